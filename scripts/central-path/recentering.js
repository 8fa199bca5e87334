import { float64 } from "../../dist/arithmetic/float64.js";
import { integerDot } from "../../dist/arithmetic/rational/integer-vectors.js";
import { Rational } from "../../dist/arithmetic/rational/rational.js";
import { zeros, transpose } from "../../dist/arithmetic/rational/vectors.js";
import { conjugateGradients } from "../../dist/barrier/conjugate-gradients.js";
import { Float64Barrier } from "../../dist/barrier/float64-barrier.js";
import { CentralPath } from "../../dist/commands/lp/central-path.js";
import { programOf } from "../../dist/commands/lp/program.js";
import { homogeneous } from "../../dist/polyhedra/diagnosis/integer-system.js";
import { relativeInterior } from "../../dist/polyhedra/diagnosis/relative-interior.js";

export const MOST_CYCLES = 50;
const GOAL = 1 / 6;

/** S(λ) around the chart's point, in the program's own axes, after λ has come half of the way down to cᵀx. */
function loweredSet({ rows, c }, { x, height }) {
  const n = c.length;
  const walls = rows.map((row) => row.slice(0, n).map((entry) => Rational.of(entry * x[n], integerDot(row, x))));
  const ceiling = c.map((entry) => Rational.of(-2n * entry).div(height));
  const A = [...walls, ...walls.map(() => ceiling)];
  return { A, b: A.map(() => Rational.of(-1)) };
}

/** The same set with each axis scaled so that the Hessian at 0 has a unit diagonal. */
function withUnitDiagonal({ A, b }) {
  const lengths = transpose(A).map((column) => Rational.fromDouble(float64.length(float64.vector(column))));
  return { A: A.map((row) => row.map((entry, j) => entry.div(lengths[j]))), b };
}

/** Line searches until an iterate is within 1/6 of the centre, restarting after each n. Infinity if none gets there. */
function searchesNeeded(set, preconditioned) {
  const barrier = new Float64Barrier(set, zeros(set.A[0].length));
  let v = set.A[0].map(() => 0);
  if (!Number.isFinite(barrier.distanceToCenter(v))) throw new Error("doubles cannot find the centre of a level set");
  for (let cycle = 0; cycle < MOST_CYCLES; cycle++) {
    const iterates = conjugateGradients(barrier, v, { rule: "polak-ribiere", preconditioned });
    const reached = iterates.findIndex((z) => barrier.distanceToCenter(z) <= GOAL);
    if (reached >= 0) return cycle * barrier.n + reached;
    v = iterates.at(-1);
  }
  return Infinity;
}

/** Newton steps, each with a line search, that do the same. */
function newtonStepsNeeded(set) {
  const barrier = new Float64Barrier(set, zeros(set.A[0].length));
  let steps = 0;
  for (let v = set.A[0].map(() => 0); barrier.distanceToCenter(v) > GOAL; steps++) {
    v = barrier.minimizer({ point: v, basis: [float64.difference(barrier.newtonPoint(v), v)] });
  }
  return steps;
}

/** What one re-centring costs, after λ − cᵀx has fallen by each of these factors in turn. */
export function recenteringCosts(polyhedron, factors) {
  const reduced = relativeInterior(polyhedron);
  const program = programOf(reduced, polyhedron.objective);
  const options = { method: "newton", step: "adaptive", maxIterations: Infinity };
  const path = new CentralPath(program, homogeneous(reduced.interior), options);
  path.center();
  const stations = factors.map((factor) => {
    path.follow(factor);
    const set = loweredSet(program, path.here());
    return {
      newton: newtonStepsNeeded(set),
      plain: searchesNeeded(set, false),
      diagonal: searchesNeeded(withUnitDiagonal(set), false),
      preconditioned: searchesNeeded(set, true),
    };
  });
  return { n: reduced.dimension, stations };
}
