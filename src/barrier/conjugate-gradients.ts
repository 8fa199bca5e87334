import type { Matrix, Vector } from "../arithmetic/rational/vectors.js";
import type { Barrier } from "./barrier.js";

export interface ConjugateGradientOptions {
  readonly rule: "fletcher-reeves" | "polak-ribiere";
  /** Whether to precondition with ∇²F(v). Default: no. */
  readonly preconditioned?: boolean;
}

/** v, then the iterates of n steps of nonlinear conjugate gradients with exact line searches; fewer if one is ω. */
export function conjugateGradients<T>(barrier: Barrier<T>, v: Vector<T>, options: ConjugateGradientOptions): Matrix<T> {
  const { num } = barrier;
  const factor = options.preconditioned ? barrier.hessianFactor(v) : undefined;
  const iterates = [v];
  let slacks = barrier.slacks(v);
  let before: { g: Vector<T>; d: Vector<T>; square: T } | undefined;
  for (let k = 0; k < barrier.n; k++) {
    const g = barrier.gradientAtSlacks(slacks);
    if (g.every((entry) => num.compare(entry, num.zero) === 0)) break;
    const z = factor ? factor.solve(g) : g;
    const square = num.dot(g, z);
    let d: Vector<T> = z.map((entry) => num.neg(entry));
    if (before) {
      const top = options.rule === "fletcher-reeves" ? square : num.dot(num.difference(g, before.g), z);
      d = num.along(d, num.div(top, before.square), before.d);
    }
    const change = barrier.changes(d);
    const nu = barrier.stepLength(slacks, change);
    // Intervals lose the direction when an iterate may be ω itself. But no later step can raise F.
    if (Number.isNaN(num.toNumber(nu))) return [...iterates, barrier.anyPointBelow(iterates[k])];
    slacks = num.along(slacks, nu, change);
    iterates.push(num.along(iterates[k], nu, d));
    before = { g, d, square };
  }
  return iterates;
}
