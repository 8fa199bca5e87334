import { Rational } from "../../src/arithmetic/rational/rational.js";
import { Float64Barrier } from "../../src/barrier/float64-barrier.js";
import { CentralPath, type PathOptions, type Step } from "../../src/commands/lp/central-path.js";
import { coordinates, homogeneous, integerRows } from "../../src/polyhedra/diagnosis/integer-system.js";
import type { Figure } from "../../src/render/plots/figure.js";
import { CORNER, PENTAGON } from "../../src/render/plots/plane.js";
import { COLOR } from "../../src/render/plots/palette.js";
import { polytopePlot } from "../../src/render/plots/polytope-plot.js";

const C = [1n, 6n];
const FALL = 1e-3;
const START = [Rational.of(8), Rational.of(4)];

/** The points near ω_λ that a run visits. */
function visited(step: Step): number[][] {
  const points: number[][] = [];
  const observe: PathOptions["observe"] = (event, path) => {
    if (event === "centered") points.push(coordinates(path.here().x).map((entry) => entry.toNumber()));
  };
  const program = { rows: integerRows(PENTAGON.A, PENTAGON.b), c: C, unit: Rational.ONE, offset: Rational.ZERO };
  const path = new CentralPath(program, homogeneous(START), {
    method: "newton",
    step,
    maxIterations: Infinity,
    observe,
  });
  path.center();
  path.follow(FALL);
  return points;
}

function panel(step: Step, color: string): Figure["panels"][number] | undefined {
  const points = visited(step);
  const barrier = new Float64Barrier(PENTAGON, CORNER);
  return polytopePlot(barrier, {
    title: `${points.length - 1} ${step} steps`,
    description: "The central path of a linear program on a pentagon",
    levels: [],
    curves: [{ points, color, shape: "steps" }],
    points: [{ at: barrier.center(), label: "ω", side: "above" }],
  });
}

export function planePicture(): Figure {
  return {
    name: "central-path",
    caption:
      `Minimising x₁ + 6x₂ with Newton's method, until λ − cᵀx is ${FALL} of its first value. Each dot is near ω_λ. ` +
      "As λ grows without bound, the path goes back to the centre ω of the pentagon.",
    panels: [panel("short", COLOR.blue), panel("adaptive", COLOR.red)].filter((drawn) => drawn !== undefined),
  };
}
