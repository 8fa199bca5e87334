import type { Vector } from "../arithmetic/rational-vectors.js";
import type { Barrier } from "../barrier/barrier.js";
import type { Subspace } from "../barrier/polytope.js";
import type { Inputs, Placement } from "../cases/fields.js";

/** The point that a placement measures from: ω, an earlier point, or the minimiser over an earlier subspace. */
export function anchorOf<T>(barrier: Barrier<T>, placement: Placement | undefined, inputs: Inputs): Vector<T> {
  if (placement?.anchor === undefined) return barrier.center();
  const { num } = barrier;
  const value = inputs[placement.anchor] as Vector | Subspace;
  if (!("point" in value)) return num.vector(value);
  return barrier.minimizer({ point: num.vector(value.point), basis: value.basis.map((d) => num.vector(d)) });
}
