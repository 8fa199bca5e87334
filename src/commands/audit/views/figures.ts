import { powerLabel } from "../../../render/plots/axes.js";
import { figureOf, type Figure } from "../../../render/plots/figure.js";
import { linePlot, type Series } from "../../../render/plots/charts.js";
import { border, tiles, type Point } from "../../../render/plots/marks.js";
import { COLOR } from "../../../render/plots/palette.js";
import { panel, type Panel } from "../../../render/plots/panel.js";
import {
  AXES,
  POLYTOPE_AXES,
  QUANTITIES,
  type AccuracyRow,
  type AuditResult,
  type Axis,
  type Comparison,
  type Digits,
  type PolytopeAxis,
  type Grid,
  type Quantity,
} from "../result.js";

const AXIS_LABELS: Readonly<Record<Axis, string>> = {
  epsilon: "ε",
  conditioning: "condition number of ∇²F(ω)",
  distance: "‖ω‖_{ω}, distance from the origin",
  dimension: "dimension n",
};

const MOST_TICKS = 8;

/** Ticks and their labels for the classes of an axis. */
function classTicks(axis: Axis, classes: readonly number[]): { ticks: number[]; tickFormat: (name: number) => string } {
  const stride = Math.ceil(classes.length / MOST_TICKS);
  return {
    ticks: classes.toSorted((a, b) => a - b).filter((_, k) => k % stride === 0),
    tickFormat: axis === "dimension" ? String : powerLabel,
  };
}

interface Shade {
  readonly label: string;
  readonly color: string;
}

interface HeatMap {
  readonly title: string;
  readonly axis: PolytopeAxis;
  readonly shades: readonly Shade[];
  /** Undefined leaves the cell blank. */
  readonly shadeAt: (row: number, column: number) => Shade | undefined;
}

const WRONG_SHARES = [
  { upTo: 0, label: "none", color: COLOR.calm },
  { upTo: 0.1, label: "≤10%", color: COLOR.warm1 },
  { upTo: 0.25, label: "≤25%", color: COLOR.warm2 },
  { upTo: 0.5, label: "≤50%", color: COLOR.warm3 },
  { upTo: 0.75, label: "≤75%", color: COLOR.warm4 },
  { upTo: 1, label: "more", color: COLOR.warm5 },
];
const WARM = [COLOR.warm1, COLOR.warm2, COLOR.warm3, COLOR.warm4];
/** What `digitsNeeded` calls float64. */
const DOUBLE_DIGITS = 16;

function heatMap({ classes }: AuditResult, { title, axis, shades, shadeAt }: HeatMap): Panel | undefined {
  const [rows, columns] = [classes[axis], classes.epsilon];
  const cells = shades.map((shade) =>
    rows.flatMap((row, i) => columns.flatMap((column, j): Point[] => (shadeAt(i, j) === shade ? [[column, row]] : []))),
  );
  if (cells.flat().length === 0) return undefined;
  const band = { type: "band", padding: 0.06, round: false } as const;
  return panel({
    title,
    description: `${title}, by ε and ${axis}`,
    xLabel: AXIS_LABELS.epsilon,
    yLabel: rows.length > 1 ? AXIS_LABELS[axis] : axis,
    x: { ...band, domain: columns.toSorted((a, b) => a - b), ...classTicks("epsilon", columns) },
    y: { ...band, domain: rows.toSorted((a, b) => b - a), ...classTicks(axis, rows) },
    legend: shades.map(({ label, color }) => ({ label, color, swatch: "box" })),
    marks: [border(), shades.map(({ color }, k) => tiles(cells[k], color))],
    frameHeight: rows.length > 1 ? 160 : 40,
  });
}

function wrongShareMap(result: AuditResult, axis: PolytopeAxis, { cases, wrong }: Grid): Panel | undefined {
  const shadeAt = (i: number, j: number): Shade | undefined =>
    cases[i][j] > 0 ? WRONG_SHARES.find(({ upTo }) => wrong[i][j] / cases[i][j] <= upTo) : undefined;
  return heatMap(result, { title: "Wrong verdicts in float64", axis, shades: WRONG_SHARES, shadeAt });
}

function digitsNeededMap(result: AuditResult, axis: PolytopeAxis): Panel | undefined {
  const shades = [
    { needed: DOUBLE_DIGITS, label: "float64", color: COLOR.calm },
    ...result.precisions.map((needed, k) => ({ needed, label: String(needed), color: WARM.at(k) ?? COLOR.warm4 })),
    { needed: null, label: "more", color: COLOR.warm5 },
  ];
  const { digitsNeeded } = result.reliability[axis];
  const shadeAt = (i: number, j: number): Shade | undefined =>
    shades.find(({ needed }) => needed === digitsNeeded[i][j]);
  return heatMap(result, { title: "Digits that gave no wrong verdict", axis, shades, shadeAt });
}

/** A pair of maps for each axis that varies. On one polytope none does, and the first pair says it all. */
export function reliabilityFigures(result: AuditResult): (Figure | undefined)[] {
  const [first, ...others] = POLYTOPE_AXES;
  const { length } = result.claims.filter(({ grid }) => grid);
  const pooled =
    length > 1 ? ` The maps pool ${length} statements, so errors begin where the most fragile one fails.` : "";
  const maps = (axis: PolytopeAxis): (Panel | undefined)[] => [
    wrongShareMap(result, axis, result.reliability[axis]),
    digitsNeededMap(result, axis),
  ];
  return [
    figureOf({
      name: "audit-reliability",
      caption:
        "The first map shows the share of cases on which float64 erred or broke down, and the second the least " +
        "precision from which on every verdict was right. Blue means that float64 never failed in the sample, and a " +
        `blank cell had no case.${pooled}`,
      panels: maps(first),
    }),
    figureOf({
      name: "audit-reliability-more",
      caption: "The same two maps, by the polytope's distance from the origin and by its dimension.",
      panels: others.filter((axis) => result.classes[axis].length > 1).flatMap(maps),
    }),
  ];
}

/** One claim's map over ε and conditioning. */
export function claimHeatMap(result: AuditResult, grid: Grid): Panel | undefined {
  return wrongShareMap(result, "conditioning", grid);
}

interface Measured {
  readonly label: string;
  readonly color: string;
  /** Leaves out the worst case, where more lines would hide the one that matters. */
  readonly medianOnly?: boolean;
  readonly rows: readonly (readonly [name: number, digits: Digits | null])[];
}

const LOOKS: Readonly<Record<Quantity, { label: string; color: string }>> = {
  center: { label: "ω", color: COLOR.ink },
  newtonPoint: { label: "x*", color: COLOR.blue },
  cyclePoint: { label: "y^{n}", color: COLOR.red },
  f: { label: "f", color: COLOR.green },
};
const MOST_DIGITS = 17;
export const LINES_KEY = "Solid lines are medians, and dashed lines the worst case in the sample.";

/** Undefined unless the axis was swept: one class makes no curve. */
export function digitsPlot(title: string, axis: Axis, measured: readonly Measured[]): Panel | undefined {
  const classes = [...new Set(measured.flatMap(({ rows }) => rows.map(([name]) => name)))];
  if (classes.length < 2) return undefined;
  const series = measured.flatMap(({ label, color, medianOnly, rows }): Series[] => {
    const points = (which: keyof Digits): Point[] =>
      rows.flatMap(([name, digits]): Point[] => (digits ? [[name, digits[which]]] : []));
    return [
      { points: medianOnly ? [] : points("worst"), color, dashed: true },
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
      `as −log₁₀ of the error in ‖·‖_ω, and of f, by its relative error. ${LINES_KEY}`,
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
      `no algorithm can win back what rounding the inputs has lost. ${LINES_KEY}`,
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
    caption: `Two ways to compute each quantity in float64, with centercheck's own in blue. Higher is better. ${LINES_KEY}`,
    panels: comparisons.map(comparisonPlot),
  });
}
