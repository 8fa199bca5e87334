import { float64 } from "../../src/arithmetic/float64.js";
import { integerDot } from "../../src/arithmetic/rational/integer-vectors.js";
import { Rational } from "../../src/arithmetic/rational/rational.js";
import { zeros, transpose, type Vector } from "../../src/arithmetic/rational/vectors.js";
import { conjugateGradients } from "../../src/barrier/conjugate-gradients.js";
import { Float64Barrier } from "../../src/barrier/float64-barrier.js";
import type { Polytope } from "../../src/barrier/polytope.js";
import { polytopeOf } from "../../src/barrier/polytope.js";
import type { Chart } from "../../src/commands/lp/chart.js";
import { CentralPath } from "../../src/commands/lp/central-path.js";
import { programOf, type Program } from "../../src/commands/lp/program.js";
import { relativeInterior } from "../../src/polyhedra/diagnosis/relative-interior.js";
import type { Polyhedron } from "../../src/polyhedra/polyhedron.js";

export const MOST_CYCLES = 50;
const GOAL = 1 / 6;

/** The steps that each method needs to come back near the path, at one place on it. */
export type Station = Readonly<Record<"newton" | "plain" | "diagonal" | "preconditioned", number>>;

/** S(λ) around the chart's point, in the program's own axes, after λ has come half of the way down to cᵀx. */
function loweredSet({ rows, c }: Program, { x, height }: Chart): Polytope {
  const n = c.length;
  const walls = rows.map((row) => row.slice(0, n).map((entry) => Rational.of(entry * x[n], integerDot(row, x))));
  const ceiling = c.map((entry) => Rational.of(-2n * entry).div(height));
  const A = [...walls, ...walls.map(() => ceiling)];
  return polytopeOf({ A, b: A.map(() => Rational.of(-1)) });
}

/** The same set with each axis scaled so that the Hessian at 0 has a unit diagonal. */
function withUnitDiagonal({ A, b }: Polytope): Polytope {
  const lengths = transpose(A).map((column) => Rational.fromDouble(float64.length(float64.vector(column))));
  return polytopeOf({ A: A.map((row) => row.map((entry, j) => entry.div(lengths[j]))), b });
}

/** Line searches until an iterate is within 1/6 of the centre, restarting after each n. Infinity if none gets there. */
function searchesNeeded(set: Polytope, preconditioned: boolean): number {
  const barrier = new Float64Barrier(set, zeros(set.A[0].length));
  let v: Vector<number> = set.A[0].map(() => 0);
  if (!Number.isFinite(barrier.distanceToCenter(v))) throw new Error("doubles cannot find the centre of a level set");
  for (let cycle = 0; cycle < MOST_CYCLES; cycle++) {
    const iterates = conjugateGradients(barrier, v, { rule: "polak-ribiere", preconditioned });
    const reached = iterates.findIndex((z) => barrier.distanceToCenter(z) <= GOAL);
    if (reached >= 0) return cycle * barrier.n + reached;
    v = iterates[iterates.length - 1];
  }
  return Infinity;
}

/** Newton steps, each with a line search, that do the same. */
function newtonStepsNeeded(set: Polytope): number {
  const barrier = new Float64Barrier(set, zeros(set.A[0].length));
  let steps = 0;
  for (let v: Vector<number> = set.A[0].map(() => 0); barrier.distanceToCenter(v) > GOAL; steps++) {
    v = barrier.minimizer({ point: v, basis: [float64.difference(barrier.newtonPoint(v), v)] });
  }
  return steps;
}

/** What one re-centring costs, after λ − cᵀx has fallen by each of these factors in turn. */
export function recenteringCosts(
  polyhedron: Polyhedron,
  factors: readonly number[],
): { n: number; stations: Station[] } {
  const reduced = relativeInterior(polyhedron);
  if (reduced.status === "empty" || !polyhedron.objective) throw new Error("the program has no central path");
  const program = programOf(reduced, polyhedron.objective);
  const options = { method: "newton", step: "adaptive", maxIterations: Infinity } as const;
  const path = new CentralPath(program, reduced.point, options);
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
