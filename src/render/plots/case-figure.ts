import { line, ruleX } from "@observablehq/plot";
import type { Vector } from "../../arithmetic/rational/vectors.js";
import type { Barrier } from "../../barrier/barrier.js";
import { Float64Barrier } from "../../barrier/float64-barrier.js";
import { pointsOf, startOf } from "../../claim/case.js";
import type { Claim } from "../../claim/claim.js";
import type { ClaimedCase } from "../../formats/cases/case-json.js";
import { coordinateOf, shownCase } from "../worked.js";
import { notationFor } from "../worked/steps.js";
import { linearAxis } from "./axes.js";
import { figureOf, type Figure } from "./figure.js";
import { border, clipped } from "./marks.js";
import { COLOR } from "./palette.js";
import { panel, type Panel } from "./panel.js";
import { ellipse, outline, reach } from "./plane.js";
import { pointMarks, polytopePlot, type Curve, type NamedPoint } from "./polytope-plot.js";

/** More would make a page slow, and a picture no clearer. */
const MOST_ROWS = 500;
const COLORS = [COLOR.red, COLOR.green, COLOR.purple, COLOR.amber];
/** Points this close in ‖·‖_ω would hide each other's labels. */
const TOO_CLOSE = 0.03;
const GRAPH_STEPS = 120;
/** A picture shows no more of a lopsided P than this far beyond its points, in ‖·‖_ω, or they would be specks. */
const SURROUNDINGS = 6;

/** The case's points and ω. Those that the picture cannot separate share one label. */
function namedPoints(barrier: Barrier<number>, { claim, instance }: ClaimedCase): NamedPoint[] {
  const omega = barrier.center();
  const own = pointsOf(claim.inputs, instance).map(({ name, point }, k) => ({
    label: notationFor(claim).name(name.replace(/\.point$/, "")).text + (name.endsWith(".point") ? "’s point" : ""),
    at: barrier.num.vector(point),
    color: COLORS[k % COLORS.length],
  }));
  const groups: NamedPoint[] = [];
  for (const point of [...own, { label: "ω", at: omega }]) {
    const k = groups.findIndex(({ at }) => barrier.distance(at, point.at, omega) < TOO_CLOSE);
    if (k >= 0) groups[k] = { ...groups[k], label: `${groups[k].label} ≈ ${point.label}` };
    else groups.push({ ...point, side: groups.length % 2 === 0 ? "above" : "below" });
  }
  return groups;
}

function viewRadius(barrier: Barrier<number>, points: readonly NamedPoint[]): number {
  return SURROUNDINGS + Math.max(...points.map(({ at }) => barrier.distanceToCenter(at)));
}

/** The graph of f over an interval, with each point's unit ball as a bar through it. */
function intervalPlot(barrier: Barrier<number>, points: readonly NamedPoint[], claim: Claim): Panel | undefined {
  const letter = coordinateOf(claim);
  const [omega] = barrier.center();
  const ends = [omega - reach(barrier, [-1]), omega + reach(barrier, [1])];
  const radius = viewRadius(barrier, points) / barrier.norm([1], [omega]);
  const [left, right] = [Math.max(ends[0], omega - radius), Math.min(ends[1], omega + radius)];
  // Unlike the sum of log1p terms, this stays finite at a point that all but touches the boundary.
  const f = (x: Vector<number>): number => barrier.F(x) - barrier.F([omega]);
  const onGraph = ([x]: Vector<number>): Vector<number> => [x, f([x])];
  const top = 1.3 * Math.max(1, ...points.map(({ at }) => f(at)));
  const [x, y] = [linearAxis([left, right]), linearAxis([-top / 6, top])];
  if (!x || !y) return undefined;
  // Cosine spacing crowds the samples at the ends, where f is steep.
  const shares = Array.from({ length: GRAPH_STEPS }, (_, k) => (1 - Math.cos((Math.PI * (k + 0.5)) / GRAPH_STEPS)) / 2);
  const graph = shares.map((share) => onGraph([left + share * (right - left)]));
  const balls = points.filter(({ color }) => color);
  const bar = ({ at }: NamedPoint): Vector<number>[] =>
    [-1, 1].map((sign) => [at[0] + sign / barrier.norm([1], at), f(at)]);
  return panel({
    description: `The graph of f, with the points of the case for ${claim.id}`,
    xLabel: letter,
    yLabel: `f(${letter})`,
    x: { ...x, inset: 8 },
    y,
    legend: balls.map(({ label, color = COLOR.ink }) => ({ label: `unit ball at ${label}`, color, swatch: "line" })),
    marks: [
      border(),
      ruleX(
        ends.filter((end) => end >= left && end <= right),
        { strokeWidth: 1.2 },
      ),
      line(graph, { stroke: COLOR.grey, render: clipped }),
      balls.map((point) => line(bar(point), { stroke: point.color })),
      points.map((point) => pointMarks({ ...point, at: onGraph(point.at), side: "above" })),
    ],
  });
}

function casePlot(claimed: ClaimedCase): Panel | undefined {
  const { claim } = claimed;
  const instance = shownCase(claim, claimed.instance);
  const { A } = instance.polytope;
  if (A[0].length > 2 || A.length > MOST_ROWS) return undefined;
  const barrier = new Float64Barrier(instance.polytope, startOf(claim.inputs, instance));
  const points = namedPoints(barrier, claimed);
  if (barrier.n === 1) return intervalPlot(barrier, points, claim);
  const curves = points.flatMap(({ at, label, color }): Curve[] =>
    color ? [{ points: ellipse(barrier, at, 1), color, shape: "loop", label: `unit ball at ${label}` }] : [],
  );
  const description = `The polytope and points of the case for ${claim.id}`;
  const radius = viewRadius(barrier, points);
  const fits = outline(barrier).every((vertex) => barrier.distanceToCenter(vertex) <= radius);
  const around = fits ? undefined : ellipse(barrier, barrier.center(), radius - SURROUNDINGS / 2);
  const letter = coordinateOf(claim);
  return polytopePlot(barrier, { description, curves, points, around, axisLabels: [`${letter}_{1}`, `${letter}_{2}`] });
}

/** A picture of a counterexample with n ≤ 2. Commands share a folder, so each names its files by a `prefix` of its own. */
export function caseFigure(claimed: ClaimedCase, prefix = "counterexample"): Figure | undefined {
  const isInterval = claimed.instance.polytope.A[0].length === 1;
  return figureOf({
    name: `${prefix}-${claimed.claim.id}`,
    caption: isInterval
      ? "The graph of f = F − F(ω), with the ends of P as upright lines. The bar through a point is the unit ball of the Hessian norm there."
      : "P with level sets of F. The ellipse around a point is the unit ball of the Hessian norm there.",
    panels: [casePlot(claimed)],
  });
}
