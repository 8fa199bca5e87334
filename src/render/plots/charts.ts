import { dot, line, ruleY, type Markish, type ScaleOptions } from "@observablehq/plot";
import { logAxis } from "./axes.js";
import { border, cloud, type Point } from "./marks.js";
import { COLOR } from "./palette.js";
import { DASHES, panel, type LegendEntry, type Panel, type PanelOptions } from "./panel.js";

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

const LINEAR_RANGE = [0.2, 3];

/** The line lhs/rhs = 1, above which a bound is broken. */
export function boundLine(): Markish {
  return ruleY([1], { stroke: COLOR.ink, strokeDasharray: DASHES });
}

/** A scale for lhs/rhs that always shows 1: linear if that spreads the values well, and else logarithmic. */
export function ratioAxis(ratios: readonly number[]): ScaleOptions {
  const largest = ratios.reduce((a, b) => Math.max(a, b), 0);
  if (largest >= LINEAR_RANGE[0] && largest <= LINEAR_RANGE[1]) {
    return { domain: [0, Math.max(1, largest)], ticks: 4, tickFormat: String, insetBottom: 4, insetTop: 8 };
  }
  // Extreme ratios would flatten what happens near 1, which is what matters.
  return { ...logAxis([...ratios, 1], { within: [-4, 4], mostTicks: 9 }), insetTop: 8 };
}

/** lhs/rhs against ε for one claim. Undefined if there is nothing to show. */
export function ratioPlot(
  id: string,
  samples: readonly { epsilon: number; ratio: number; fails: boolean }[],
): Panel | undefined {
  // A case that fails where its right side is not positive has no ratio that shows it.
  const shown = samples.filter(({ epsilon, ratio, fails }) => epsilon > 0 && ratio >= (fails ? 1 : 0));
  if (shown.length === 0) return undefined;
  const points = (fails: boolean): Point[] =>
    shown.filter((sample) => sample.fails === fails).map(({ epsilon, ratio }) => [epsilon, ratio]);
  const [epsilons, ratios] = [shown.map(({ epsilon }) => epsilon), shown.map(({ ratio }) => ratio)];
  return panel({
    description: `lhs/rhs against ε for ${id}`,
    xLabel: "ε",
    yLabel: "lhs / rhs",
    x: logAxis(epsilons, { within: [-20, 4] }),
    y: ratioAxis(ratios),
    marks: [border(), cloud(points(false), COLOR.blue), cloud(points(true), COLOR.red, 4.2), boundLine()],
    frameHeight: 160,
  });
}
