import type { Vector } from "../../arithmetic/rational-vectors.js";
import type { Barrier } from "../../barrier/barrier.js";

/** How much rounding is amplified around one point. Each figure is NaN if the barrier cannot reach it. */
export interface Conditioning {
  /** κ = tr H · tr H⁻¹, which bounds the condition number of H = ∇²F. */
  readonly kappa: number;
  /** σ, the length of the vector (1 + |aᵢ|ᵀ|x| / slackᵢ): how far the slacks cancel. It grows away from the origin. */
  readonly sigma: number;
  /** Σ |ln slackᵢ|, the size of the terms of F. */
  readonly logs: number;
  /** The largest of tr H, tr H⁻¹, the slacks and their inverses: how far the units are from 1. */
  readonly scale: number;
}

/** σ covers every point within `reach` of x in the norm at x. */
export function conditioningAt<T>(barrier: Barrier<T>, x: Vector<T>, reach: number): Conditioning {
  const { num } = barrier;
  const sum = (terms: Vector<number>): number => terms.reduce((total, term) => total + term, 0);
  const magnitudes = (y: Vector<T>): number[] => y.map((entry) => Math.abs(num.toNumber(entry)));
  const U = barrier.U(x);
  const factor = num.factor(U);
  const widths = magnitudes(x.map((_, j) => factor.dualNorm(x.map((_, k) => (k === j ? num.one : num.zero)))));
  const sizes = magnitudes(x).map((size, j) => size + reach * widths[j]);
  const [weights, slacks] = [U.map(magnitudes), magnitudes(barrier.slacks(x))];
  const trace = sum(weights.flat().map((weight) => weight ** 2));
  const inverseTrace = sum(widths.map((width) => width ** 2));
  const cancellations = slacks.map((_, i) => 1 + sum(sizes.map((size, j) => size * weights[j][i])));
  return {
    kappa: trace * inverseTrace,
    sigma: Math.sqrt(sum(cancellations.map((entry) => entry ** 2))),
    logs: sum(slacks.map((slack) => Math.abs(Math.log(slack)))),
    scale: slacks.reduce((most, slack) => Math.max(most, slack, 1 / slack), Math.max(trace, inverseTrace)),
  };
}

export function worseOf(a: Conditioning, b: Conditioning): Conditioning {
  return {
    kappa: Math.max(a.kappa, b.kappa),
    sigma: Math.max(a.sigma, b.sigma),
    logs: Math.max(a.logs, b.logs),
    scale: Math.max(a.scale, b.scale),
  };
}
