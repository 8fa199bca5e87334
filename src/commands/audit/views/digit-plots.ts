import { figureOf, type Figure } from "../../../render/plots/figure.js";
import { linePlot, type Series } from "../../../render/plots/line-plot.js";
import type { Point } from "../../../render/plots/marks.js";
import { COLOR } from "../../../render/plots/palette.js";
import type { Panel } from "../../../render/plots/panel.js";
import {
  AXES,
  QUANTITIES,
  type AccuracyRow,
  type AuditResult,
  type Axis,
  type Comparison,
  type Digits,
  type Quantity,
} from "../result.js";
import { AXIS_LABELS, classTicks } from "./class-axis.js";

interface Measured {
  readonly label: string;
  readonly color: string;
  readonly rows: readonly (readonly [name: number, digits: Digits | null])[];
}

const LOOKS: Readonly<Record<Quantity, { label: string; color: string }>> = {
  center: { label: "ω", color: COLOR.ink },
  newtonPoint: { label: "x*", color: COLOR.blue },
  cyclePoint: { label: "y^{n}", color: COLOR.red },
  f: { label: "f", color: COLOR.green },
};
const MOST_DIGITS = 17;
const KEY = "Solid lines are medians, and dashed lines the worst case in the sample.";

/** Undefined unless the axis was swept: one class makes no curve. */
function digitsPlot(title: string, axis: Axis, measured: readonly Measured[]): Panel | undefined {
  const classes = [...new Set(measured.flatMap(({ rows }) => rows.map(([name]) => name)))];
  if (classes.length < 2) return undefined;
  const series = measured.flatMap(({ label, color, rows }): Series[] => {
    const points = (which: keyof Digits): Point[] =>
      rows.flatMap(([name, digits]): Point[] => (digits ? [[name, digits[which]]] : []));
    return [
      { points: points("worst"), color, dashed: true },
      { points: points("median"), color, label },
    ];
  });
  return linePlot(series, {
    title,
    description: `${title}: correct digits against ${axis}`,
    xLabel: AXIS_LABELS[axis],
    yLabel: "correct digits",
    x: { inset: 8, ...classTicks(axis, classes) },
    y: { domain: [0, MOST_DIGITS], ticks: [0, 4, 8, 12, 16], inset: 6, clamp: true, grid: true },
    frameHeight: 160,
  });
}

function column(rows: readonly AccuracyRow[], pick: (row: AccuracyRow) => Digits | null): Measured["rows"] {
  return rows.map((row) => [row.class, pick(row)]);
}

export function digitsFigure({ sweeps }: AuditResult): Figure | undefined {
  return figureOf({
    name: "audit-digits",
    caption:
      "Correct digits in float64 of the centre ω, the Newton point x* and the end yⁿ of a cycle, " +
      `as −log₁₀ of the error in ‖·‖_ω, and of f, by its relative error. ${KEY}`,
    panels: AXES.map((axis) =>
      digitsPlot(
        `Float64 against ${axis === "epsilon" ? "ε" : axis}`,
        axis,
        QUANTITIES.map((name) => ({ ...LOOKS[name], rows: column(sweeps[axis], (row) => row[name].float64) })),
      ),
    ),
  });
}

export function errorSourcesFigure({ sweeps }: AuditResult): Figure | undefined {
  return figureOf({
    name: "audit-error-sources",
    caption:
      "The two sources of error in the Newton point, each on its own. The lower curve is the one that limits float64; " +
      `no algorithm can win back what rounding the inputs has lost. ${KEY}`,
    panels: (["conditioning", "distance"] as const).map((axis) =>
      digitsPlot(`The Newton point against ${axis}`, axis, [
        { label: "rounding the inputs", color: COLOR.amber, rows: column(sweeps[axis], (r) => r.newtonPoint.inputs) },
        { label: "the arithmetic", color: COLOR.blue, rows: column(sweeps[axis], (r) => r.newtonPoint.arithmetic) },
      ]),
    ),
  });
}

function comparisonPlot({ options, quantity, axis, rows }: Comparison): Panel | undefined {
  const measured = options.map((label, k): Measured => ({
    label,
    color: k === 0 ? COLOR.blue : COLOR.red,
    rows: rows.map((row) => [row.class, row.digits[k]]),
  }));
  return digitsPlot(`Digits of ${quantity}`, axis, measured);
}

export function comparisonsFigure({ comparisons }: AuditResult): Figure | undefined {
  return figureOf({
    name: "audit-comparisons",
    caption: `Two ways to compute each quantity in float64, with centercheck's own in blue. Higher is better. ${KEY}`,
    panels: comparisons.map(comparisonPlot),
  });
}
