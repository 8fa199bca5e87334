// The pictures of the README and of docs/findings.md.
import { join } from "node:path";
import { dot, line, rect, text, type Markish } from "@observablehq/plot";
import { Rational } from "../src/arithmetic/rational/rational.js";
import type { Vector } from "../src/arithmetic/rational/vectors.js";
import { Float64Barrier } from "../src/barrier/float64-barrier.js";
import { polytopeOf } from "../src/barrier/polytope.js";
import { certify, tightestPart } from "../src/certify/certify.js";
import type { Case } from "../src/claim/case.js";
import { evaluateInFloat64 } from "../src/claim/unproved.js";
import { logAxis } from "../src/render/plots/axes.js";
import { figureFiles, figureOf } from "../src/render/plots/figure.js";
import { border, clipped, type Point } from "../src/render/plots/marks.js";
import { CORNER, PENTAGON } from "../src/render/plots/plane.js";
import { polytopePlot } from "../src/render/plots/polytope-plot.js";
import { COLOR } from "../src/render/plots/palette.js";
import { panel, type Panel } from "../src/render/plots/panel.js";
import { boundLine } from "../src/render/plots/charts.js";
import { writeAtomically } from "../src/shell/write-file.js";
import { findClaim } from "../src/statements/index.js";

const FRAME_HEIGHT = 220;

const steps = <T>(count: number, at: (k: number) => T): T[] => Array.from({ length: count }, (_, k) => at(k));
const exactly = (...entries: readonly number[]): Vector => entries.map((entry) => Rational.fromDouble(entry));
const note = (at: Point, words: string, fill: string, textAnchor: "start" | "end" = "start"): Markish =>
  text([at], { text: [words], fill, textAnchor, fontSize: 12 });
const brokenZone = (top: number): Markish =>
  rect([{}], { y1: 1, y2: top, fill: COLOR.red, fillOpacity: 0.08, render: clipped });

const barrier = new Float64Barrier(PENTAGON, CORNER);

function oneCycle(): Panel | undefined {
  const [v, first, second] = barrier.cycle([3.2, 4.4]);
  return polytopePlot(barrier, {
    title: "A polygon, its centre ω, and one cycle from v",
    description: "A pentagon with level sets of the barrier, and two line searches that end near its analytic centre",
    curves: [{ points: [v, first, second], color: COLOR.red, shape: "steps" }],
    points: [
      { at: v, label: "v", color: COLOR.red, side: "left" },
      { at: first, label: "y¹", color: COLOR.red },
      { at: second, label: "y²", color: COLOR.red, side: "left" },
      { at: barrier.center(), label: "ω", side: "right" },
    ],
  });
}

/** The point (ε, lhs/rhs) of a case, from enclosures of six digits. */
function proved(id: string, instance: Case): Point {
  const tightest = tightestPart(certify(findClaim(id), instance, { digits: 6 }));
  if (!tightest?.part.epsilon) throw new Error(`a case of ${id} has no ratio`);
  return [tightest.part.epsilon.lo, tightest.ratio];
}

/** On P = [−1, 1] with y = 0 and ξ = 1, as x moves from y towards 1. */
function falseLemma(): Panel {
  const polytope = polytopeOf({ A: [exactly(1), exactly(-1)], b: exactly(-1, -1) });
  const at = (id: string, x: number): Point =>
    proved(id, { polytope, inputs: { y: exactly(0), x: exactly(x), xi: exactly(1) } });
  const curve = (id: string): Point[] => steps(44, (k) => at(id, (k + 0.25) / 56));
  const example = at("lemma-2.3", 2 / 3);
  const top = 2;
  return panel({
    title: "Lemma 2.3 is false as printed",
    description: "The two sides of Lemma 2.3 and of its repair on an interval",
    xLabel: "ε = ‖x − y‖_{y}, on P = [−1, 1] with y = 0",
    yLabel: "left side / right side",
    x: { domain: [0, 1.1], ticks: 4 },
    y: { domain: [0, top], ticks: 4 },
    frameHeight: FRAME_HEIGHT,
    marks: [
      brokenZone(top),
      border(),
      boundLine(),
      line(curve("lemma-2.3-norm-at-x"), { stroke: COLOR.blue, strokeWidth: 2, render: clipped }),
      line(curve("lemma-2.3"), { stroke: COLOR.red, strokeWidth: 2, render: clipped }),
      dot([example], { fill: COLOR.red, r: 4 }),
      note([example[0] - 0.025, example[1] + 0.04], `x = 2/3 gives ${example[1].toFixed(2)}`, COLOR.red, "end"),
      note([0.02, 1.88], "the bound is broken", COLOR.grey),
      note([0.6, 0.66], "as printed", COLOR.red, "end"),
      note([1.08, 0.12], "repaired: ‖ξ‖_{x} on the right", COLOR.blue, "end"),
    ],
  });
}

/** On a pentagon, as v approaches ω along a line. Each v is a pair of doubles, so no input is rounded. */
function falseAlarms(): Panel {
  const { num } = barrier;
  const [omega, corner] = [barrier.center(), num.vector(CORNER)];
  const cases = steps(53, (k) => {
    const length = 10 ** (-1 - k / 4) / barrier.distanceToCenter(corner);
    return { polytope: PENTAGON, inputs: { v: exactly(...num.along(omega, length, num.difference(corner, omega))) } };
  });
  const truth = cases.map((instance) => proved("theorem-1.2", instance));
  const rounded = cases.map((instance, k) => {
    const [{ lhs, rhs }] = evaluateInFloat64(findClaim("theorem-1.2"), instance).parts;
    return [truth[k][0], lhs / rhs];
  });
  const top = 1e12;
  return panel({
    title: "Theorem 1.2 holds where float64 says it fails",
    description: "The two sides of Theorem 1.2 in float64 and as proved",
    xLabel: "ε = ‖v − ω‖_{ω}, on a pentagon",
    yLabel: "left side / right side",
    x: logAxis([1e-14, 0.1]),
    y: { ...logAxis([0, top], { within: [-4, 12], mostTicks: 5 }), insetTop: 0 },
    frameHeight: FRAME_HEIGHT,
    marks: [
      brokenZone(top),
      border(),
      boundLine(),
      line(truth, { stroke: COLOR.blue, strokeWidth: 2 }),
      dot(rounded, { stroke: COLOR.red, r: 2.4, strokeWidth: 1.2 }),
      note([0.07, 1e11], "the bound is broken", COLOR.grey, "end"),
      note([3e-11, 1e6], "float64", COLOR.red),
      note([2e-14, 5e-2], "proved", COLOR.blue),
    ],
  });
}

const figures = [
  figureOf({
    name: "overview",
    caption: "One cycle of line searches ends close to the analytic centre.",
    panels: [oneCycle()],
  }),
  figureOf({
    name: "findings",
    caption: "Lemma 2.3 is false as printed, and float64 wrongly fails Theorem 1.2 for small ε.",
    panels: [falseLemma(), falseAlarms()],
  }),
];
for (const [path, svg] of figureFiles(figures)) writeAtomically(join(process.argv[2] ?? "reports", path), svg);
