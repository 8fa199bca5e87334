import type { Vector } from "../../arithmetic/rational/vectors.js";
import type { Barrier } from "../../barrier/barrier.js";
import { Float64Barrier } from "../../barrier/float64-barrier.js";
import type { Figure } from "./figure.js";
import { COLOR } from "./palette.js";
import type { Panel } from "./panel.js";
import { CORNER, ellipse, levelSet, PENTAGON } from "./plane.js";
import { polytopePlot, type Curve } from "./polytope-plot.js";

/** The largest ε of Theorem 1.2 and Lemma 2.6. */
const EPSILON = 1 / 6;
const NEWTON_STEPS = 6;
const CYCLES = 2;

/** The paths of both methods from v. */
function paths(barrier: Barrier<number>, v: Vector<number>, newtonSteps: number, cycles: number): Curve[] {
  const [newton, conjugate] = [[v], [v]];
  for (let k = 0; k < newtonSteps; k++) newton.push(barrier.newtonPoint(newton[k]));
  for (let k = 0; k < cycles; k++) conjugate.push(...barrier.cycle(conjugate[k * barrier.n]).slice(1));
  return [
    { points: conjugate, color: COLOR.red, shape: "steps", label: "conjugate directions" },
    { points: newton, color: COLOR.blue, shape: "steps", label: "Newton" },
  ];
}

function wholeView(barrier: Barrier<number>): Panel | undefined {
  const [v, omega] = [barrier.num.vector(CORNER), barrier.center()];
  return polytopePlot(barrier, {
    title: "From a corner",
    description: "A pentagon with level sets of f, and the paths of Newton's method and of conjugate directions",
    curves: [
      ...paths(barrier, v, NEWTON_STEPS, CYCLES),
      { points: ellipse(barrier, omega, EPSILON), color: COLOR.ink, shape: "loop", label: "E(1/6)" },
    ],
    points: [{ at: v, label: "v", side: "below" }],
  });
}

function closeView(barrier: Barrier<number>): Panel | undefined {
  const { num } = barrier;
  const omega = barrier.center();
  const corner = num.vector(CORNER);
  const v = num.along(omega, EPSILON / barrier.distanceToCenter(corner), num.difference(corner, omega));
  const outer = ellipse(barrier, omega, Math.SQRT2 * EPSILON);
  const [, first, second] = barrier.cycle(v);
  return polytopePlot(barrier, {
    title: "From ε = 1/6",
    description: "The two ellipses and the level set of Lemma 2.6, with one Newton step and one cycle",
    levels: [],
    around: outer,
    curves: [
      { points: ellipse(barrier, omega, EPSILON), color: COLOR.ink, shape: "loop", label: "E(ε)" },
      { points: levelSet(barrier, (2 * EPSILON ** 2) / 3), color: COLOR.green, shape: "loop", label: "L(2ε²/3)" },
      { points: outer, color: COLOR.ink, shape: "loop", dashed: true, label: "E(√2 ε)" },
      ...paths(barrier, v, 1, 1).map((path) => ({ ...path, label: undefined })),
    ],
    points: [
      { at: v, label: "v", side: "below" },
      { at: first, label: "y¹", color: COLOR.red, side: "below" },
      { at: second, label: "y²", color: COLOR.red, side: "right" },
      { at: barrier.newtonPoint(v), label: "x*", color: COLOR.blue, side: "left" },
      { at: omega, label: "ω" },
    ],
  });
}

/** The objects of the paper on one fixed polygon, computed in float64. */
export function methodFigure(): Figure {
  const barrier = new Float64Barrier(PENTAGON, CORNER);
  return {
    name: "method",
    caption:
      `First: a pentagon with level sets of f, ${NEWTON_STEPS} Newton steps and ${CYCLES} conjugate-direction cycles. ` +
      "Theorem 1.2 applies inside the small ellipse E(1/6) around the centre ω. " +
      "Second: that ellipse enlarged. The level set lies between the two ellipses, as Lemma 2.6 says, " +
      "and both Newton's point x* and the end y² of one cycle land close to ω.",
    panels: [wholeView(barrier), closeView(barrier)].filter((view) => view !== undefined),
  };
}
