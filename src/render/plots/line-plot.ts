import { dot, line, type Markish } from "@observablehq/plot";
import { DASHES, type LegendEntry } from "./legend.js";
import { border, type Point } from "./marks.js";
import { panel, type Panel, type PanelOptions } from "./panel.js";

export interface Series {
  readonly points: readonly Point[];
  readonly color: string;
  /** Its name in the legend. */
  readonly label?: string;
  /** A thin dashed line with no dots, for a bound or a worst case. */
  readonly dashed?: boolean;
}

function seriesMarks({ points, color, dashed }: Series): Markish {
  if (!dashed) return [line(points, { stroke: color }), dot(points, { fill: color, r: 2.2 })];
  if (points.length === 1) return dot(points, { stroke: color, r: 2.2, strokeWidth: 1 });
  return line(points, { stroke: color, strokeWidth: 1, strokeDasharray: DASHES });
}

/** Lines through measured points. Undefined if there are none. */
export function linePlot(series: readonly Series[], options: PanelOptions): Panel | undefined {
  const shown = series.filter(({ points }) => points.length > 0);
  if (shown.length === 0) return undefined;
  const named = shown.flatMap(({ label, color, dashed }): LegendEntry[] =>
    label ? [{ label, color, swatch: dashed ? "dashes" : "line" }] : [],
  );
  return panel({
    ...options,
    legend: [...named, ...(options.legend ?? [])],
    marks: [border(), options.marks, shown.map(seriesMarks)],
  });
}
