import { dot, line, ruleX, ruleY } from "@observablehq/plot";
import { logAxis } from "../../../render/plots/axes.js";
import { figureOf, type Figure } from "../../../render/plots/figure.js";
import { DASHES, FONT_SIZE, labelWidth, panel, titled, type Panel } from "../../../render/plots/panel.js";
import { boundLine, linePlot, ratioAxis } from "../../../render/plots/charts.js";
import { border, type Point } from "../../../render/plots/marks.js";
import { COLOR } from "../../../render/plots/palette.js";
import type { SharpenedClaim } from "../result.js";

const ROW_HEIGHT = 17;
const LONGEST_ID = 26;
/** Where counterexamples stand, however large their ratios. */
const BEYOND = 1.2;

function colorOf({ refutes }: SharpenedClaim): string {
  return refutes ? COLOR.red : COLOR.blue;
}

export function dimensionAxis(dimensions: readonly number[]): { inset: number; ticks: number[]; tickFormat: "d" } {
  const stride = Math.ceil(dimensions.length / 10);
  return { inset: 10, ticks: dimensions.filter((_, k) => k % stride === 0), tickFormat: "d" };
}

function shortened(id: string): string {
  return id.length > LONGEST_ID ? `${id.slice(0, LONGEST_ID - 1)}…` : id;
}

/** The best ratio of each claim, in a row of its own. One claim needs no picture. */
export function ratiosFigure(name: string, claims: readonly SharpenedClaim[]): Figure | undefined {
  const rows = claims
    .flatMap((claim) =>
      claim.ratio === null
        ? []
        : [{ id: claim.id, ratio: claim.ratio, place: claim.refutes ? BEYOND : claim.ratio, color: colorOf(claim) }],
    )
    .sort((a, b) => b.ratio - a.ratio);
  if (rows.length < 2) return undefined;
  const ids = rows.map(({ id }) => id);
  const tickLabel = (place: number): string => (place === BEYOND ? ">1" : String(place));
  const chart = panel({
    description: "The largest lhs/rhs found for each claim",
    xLabel: "largest lhs / rhs found",
    marginLeft: 10 + Math.max(...ids.map((id) => labelWidth(shortened(id), FONT_SIZE))),
    x: { domain: [0, BEYOND], inset: 8, ticks: [0, 0.5, 1, BEYOND], tickFormat: tickLabel },
    y: { type: "point", domain: ids, tickFormat: shortened, tickSize: 0 },
    frameHeight: ROW_HEIGHT * rows.length,
    marks: [
      border(),
      ruleY(ids, { stroke: COLOR.faint }),
      ruleX([1], { strokeDasharray: DASHES }),
      dot(rows, { x: "place", y: "id", fill: "color", r: 3.5 }),
    ],
  });
  const caption =
    "How close each bound comes to breaking. A dot at the dashed line leaves almost no room for a better " +
    "constant, one further left may leave some, and an orange one is a proved counterexample.";
  return { name, caption, panels: [chart] };
}

/** The best ratio in each dimension, if there are several. */
export function dimensionPlot(claim: SharpenedClaim): Panel | undefined {
  const points = claim.byDimension.map(({ n, ratio }): Point => [n, ratio]);
  if (points.length < 2) return undefined;
  return linePlot([{ points, color: colorOf(claim) }], {
    description: `The largest lhs/rhs in each dimension for ${claim.id}`,
    xLabel: "dimension n",
    yLabel: "largest lhs / rhs",
    x: dimensionAxis(points.map(([n]) => n)),
    y: ratioAxis(points.map(([, ratio]) => ratio)),
    marks: [boundLine()],
    frameHeight: 120,
  });
}

/** The best ratio as the search went on: a curve that still rises calls for a longer search. */
export function progressPlot(claim: SharpenedClaim): Panel | undefined {
  const rises = claim.history.map(({ evaluations, ratio }): Point => [Math.max(evaluations, 1), ratio]);
  const last = rises.at(-1);
  if (!last) return undefined;
  const steps: Point[] = [...rises, [Math.max(claim.evaluations, last[0]), last[1]]];
  return panel({
    description: `The largest lhs/rhs as the search went on for ${claim.id}`,
    xLabel: "evaluations",
    yLabel: "largest lhs / rhs so far",
    x: logAxis(steps.map(([evaluations]) => evaluations)),
    y: ratioAxis(steps.map(([, ratio]) => ratio)),
    marks: [border(), boundLine(), line(steps, { stroke: colorOf(claim), curve: "step-after" })],
    frameHeight: 120,
  });
}

/** Each claim's `dimensionPlot`, under its id. */
export function dimensionsFigure(name: string, plots: ReadonlyMap<string, Panel | undefined>): Figure | undefined {
  return figureOf({
    name,
    caption: "The largest proved lhs/rhs that the search found in each dimension. Above the dashed line a claim fails.",
    panels: [...plots].map(([id, plot]) => plot && titled(id, plot)),
    columns: 3,
  });
}
