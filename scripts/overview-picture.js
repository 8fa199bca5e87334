// The picture that opens the README. Usage: node scripts/overview-picture.js OUTDIR
import { join } from "node:path";
import { dot, line, rect, text } from "@observablehq/plot";
import { Rational } from "../dist/arithmetic/rational/rational.js";
import { Float64Barrier } from "../dist/barrier/float64-barrier.js";
import { certify, tightestPart } from "../dist/certify/certify.js";
import { evaluateInFloat64 } from "../dist/claim/unproved.js";
import { logAxis } from "../dist/render/plots/axes.js";
import { figureSvg } from "../dist/render/plots/figure.js";
import { border, clipped } from "../dist/render/plots/marks.js";
import { CORNER, PENTAGON } from "../dist/render/plots/method-figure.js";
import { COLOR } from "../dist/render/plots/palette.js";
import { panel } from "../dist/render/plots/panel.js";
import { boundLine } from "../dist/render/plots/ratio-plot.js";
import { writeAtomically } from "../dist/shell/write-file.js";
import { findClaim } from "../dist/statements/index.js";

const FRAME_HEIGHT = 220;

const steps = (count, at) => Array.from({ length: count }, (_, k) => at(k));
const exactly = (...entries) => entries.map((entry) => Rational.fromDouble(entry));
const note = (at, words, fill, textAnchor = "start") => text([at], { text: [words], fill, textAnchor, fontSize: 12 });
const brokenZone = (top) => rect([{}], { y1: 1, y2: top, fill: COLOR.red, fillOpacity: 0.08, render: clipped });

/** The point (ε, lhs/rhs) of a case, from enclosures of six digits. */
function proved(id, instance) {
  const { part, ratio } = tightestPart(certify(findClaim(id), instance, { digits: 6 }));
  return [part.epsilon.lo, ratio];
}

/** On P = [0, 5] with y = 2 and ξ = 1, as x moves from y towards 0. */
function falseLemma() {
  const polytope = { A: [exactly(1), exactly(-1)], b: exactly(0, -5) };
  const at = (id, x) => proved(id, { polytope, inputs: { y: exactly(2), x: exactly(x), xi: exactly(1) } });
  const curve = (id) => steps(44, (k) => at(id, 2 - (k + 0.25) / 32));
  const example = at("lemma-2.3", 1);
  const top = 2;
  return panel({
    title: "Lemma 2.3 is false as printed",
    description: "The two sides of Lemma 2.3 and of its repair on an interval",
    xLabel: "ε = ‖x − y‖_{y}, on P = [0, 5] with y = 2",
    yLabel: "left side / right side",
    x: { domain: [0, 0.8], ticks: 4 },
    y: { domain: [0, top], ticks: 4 },
    frameHeight: FRAME_HEIGHT,
    marks: [
      brokenZone(top),
      border(),
      boundLine(),
      line(curve("lemma-2.3-norm-at-x"), { stroke: COLOR.blue, strokeWidth: 2, render: clipped }),
      line(curve("lemma-2.3"), { stroke: COLOR.red, strokeWidth: 2, render: clipped }),
      dot([example], { fill: COLOR.red, r: 4 }),
      note([example[0] - 0.025, example[1] + 0.04], `x = 1 gives ${example[1].toFixed(2)}`, COLOR.red, "end"),
      note([0.02, 1.88], "the bound is broken", COLOR.grey),
      note([0.3, 0.8], "as printed", COLOR.red, "end"),
      note([0.78, 0.27], "repaired: ‖ξ‖_{x} on the right", COLOR.blue, "end"),
    ],
  });
}

/** On a pentagon, as v approaches ω along a line. Each v is a pair of doubles, so no input is rounded. */
function falseAlarms() {
  const barrier = new Float64Barrier(PENTAGON, CORNER);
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

const figure = {
  name: "overview",
  caption: "Lemma 2.3 is false as printed, and float64 wrongly fails Theorem 1.2 for small ε.",
  panels: [falseLemma(), falseAlarms()],
};
writeAtomically(join(process.argv[2] ?? "reports", "overview.svg"), figureSvg(figure));
