import { figureOf, type Figure } from "../../../render/plots/figure.js";
import { border, tiles, type Point } from "../../../render/plots/marks.js";
import { COLOR } from "../../../render/plots/palette.js";
import { panel, type Panel } from "../../../render/plots/panel.js";
import { FACTORS, type AuditResult, type Factor, type Grid } from "../result.js";
import { AXIS_LABELS, classTicks } from "./class-axis.js";

interface Shade {
  readonly label: string;
  readonly color: string;
}

interface HeatMap {
  readonly title: string;
  readonly factor: Factor;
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

function heatMap({ classes }: AuditResult, { title, factor, shades, shadeAt }: HeatMap): Panel | undefined {
  const [rows, columns] = [classes[factor], classes.epsilon];
  const cells = shades.map((shade) =>
    rows.flatMap((row, i) => columns.flatMap((column, j): Point[] => (shadeAt(i, j) === shade ? [[column, row]] : []))),
  );
  if (cells.flat().length === 0) return undefined;
  const band = { type: "band", padding: 0.06, round: false } as const;
  return panel({
    title,
    description: `${title}, by ε and ${factor}`,
    xLabel: AXIS_LABELS.epsilon,
    yLabel: rows.length > 1 ? AXIS_LABELS[factor] : factor,
    x: { ...band, domain: columns.toSorted((a, b) => a - b), ...classTicks("epsilon", columns) },
    y: { ...band, domain: rows.toSorted((a, b) => b - a), ...classTicks(factor, rows) },
    legend: shades.map(({ label, color }) => ({ label, color, swatch: "box" })),
    marks: [border(), shades.map(({ color }, k) => tiles(cells[k], color))],
    frameHeight: rows.length > 1 ? 160 : 40,
  });
}

function wrongShareMap(result: AuditResult, factor: Factor, { cases, wrong }: Grid): Panel | undefined {
  const shadeAt = (i: number, j: number): Shade | undefined =>
    cases[i][j] > 0 ? WRONG_SHARES.find(({ upTo }) => wrong[i][j] / cases[i][j] <= upTo) : undefined;
  return heatMap(result, { title: "Wrong verdicts in float64", factor, shades: WRONG_SHARES, shadeAt });
}

function digitsNeededMap(result: AuditResult, factor: Factor): Panel | undefined {
  const shades = [
    { needed: DOUBLE_DIGITS, label: "float64", color: COLOR.calm },
    ...result.precisions.map((needed, k) => ({ needed, label: String(needed), color: WARM.at(k) ?? COLOR.warm4 })),
    { needed: null, label: "more", color: COLOR.warm5 },
  ];
  const { digitsNeeded } = result.reliability[factor];
  const shadeAt = (i: number, j: number): Shade | undefined =>
    shades.find(({ needed }) => needed === digitsNeeded[i][j]);
  return heatMap(result, { title: "Digits that gave no wrong verdict", factor, shades, shadeAt });
}

/** A pair of maps for each factor that varies. On one polytope none does, and the first pair says it all. */
export function reliabilityFigures(result: AuditResult): (Figure | undefined)[] {
  const [first, ...others] = FACTORS;
  const maps = (factor: Factor): (Panel | undefined)[] => [
    wrongShareMap(result, factor, result.reliability[factor]),
    digitsNeededMap(result, factor),
  ];
  return [
    figureOf({
      name: "audit-reliability",
      caption:
        "The first map shows the share of cases on which float64 erred or broke down, and the second the least " +
        "precision from which on every verdict was right. Blue means that float64 never failed in the sample, and a " +
        "blank cell had no case.",
      panels: maps(first),
    }),
    figureOf({
      name: "audit-reliability-more",
      caption: "The same two maps, by the polytope's distance from the origin and by its dimension.",
      panels: others.filter((factor) => result.classes[factor].length > 1).flatMap(maps),
    }),
  ];
}

/** One claim's map over ε and conditioning. */
export function claimHeatMap(result: AuditResult, grid: Grid): Panel | undefined {
  return wrongShareMap(result, "conditioning", grid);
}
