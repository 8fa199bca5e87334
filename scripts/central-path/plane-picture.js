import { Rational } from "../../dist/arithmetic/rational/rational.js";
import { Float64Barrier } from "../../dist/barrier/float64-barrier.js";
import { CentralPath } from "../../dist/commands/lp/central-path.js";
import { coordinates, homogeneous, integerRows } from "../../dist/polyhedra/diagnosis/integer-system.js";
import { CORNER, PENTAGON } from "../../dist/render/plots/method-figure.js";
import { COLOR } from "../../dist/render/plots/palette.js";
import { polytopePlot } from "../../dist/render/plots/polytope-plot.js";

const C = [1n, 6n];
const FALL = 1e-3;
const START = [Rational.of(8), Rational.of(4)];

/** The points near ω_λ that a run visits. */
function visited(method, step) {
  const points = [];
  const observe = (event, path) => {
    if (event === "centered") points.push(coordinates(path.here().x).map((entry) => entry.toNumber()));
  };
  const program = { rows: integerRows(PENTAGON.A, PENTAGON.b), c: C, unit: Rational.ONE, offset: Rational.ZERO };
  const path = new CentralPath(program, homogeneous(START), { method, step, maxIterations: Infinity, observe });
  path.center();
  path.follow(FALL);
  return points;
}

function panel(step, color) {
  const points = visited("newton", step);
  const barrier = new Float64Barrier(PENTAGON, CORNER);
  return polytopePlot(barrier, {
    title: `${points.length - 1} ${step} steps`,
    description: "The central path of a linear program on a pentagon",
    levels: [],
    curves: [{ points, color, shape: "steps" }],
    points: [{ at: barrier.center(), label: "ω", side: "above" }],
  });
}

export function planePicture() {
  return {
    name: "central-path",
    caption:
      `Minimising x₁ + 6x₂ with Newton's method, until λ − cᵀx is ${FALL} of its first value. Each dot is near ω_λ. ` +
      "As λ grows without bound, the path goes back to the centre ω of the pentagon.",
    panels: [panel("short", COLOR.blue), panel("adaptive", COLOR.red)],
  };
}
