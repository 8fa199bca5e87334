import { ROUNDOFF } from "../arithmetic/intervals/enclosure.js";
import { toSignificant } from "../arithmetic/rational/format-rational.js";
import { Rational } from "../arithmetic/rational/rational.js";
import type { Vector } from "../arithmetic/rational/vectors.js";
import type { Barrier } from "../barrier/barrier.js";
import { PreparedPolytope } from "../certify/prepared-polytope.js";
import { isValidCase } from "../certify/validate.js";
import { startOf } from "../claim/case.js";
import type { Operation } from "./operations.js";
import { caseOf, PROBLEM_FIELDS, type Problem } from "./problem.js";

/** How much rounding is amplified around one point. Each figure is NaN if the barrier cannot reach it. */
export interface Conditioning {
  /** κ = tr H · tr H⁻¹, which bounds the condition number of H = ∇²F. */
  readonly kappa: number;
  /** κ in the units that give H a unit diagonal. Cholesky's errors do not depend on the units, so this one bounds them. */
  readonly unitKappa: number;
  /** σ, the length of the vector (1 + |aᵢ|ᵀ|x| / slackᵢ): how far the slacks cancel. It grows away from the origin. */
  readonly sigma: number;
  /** Σ |ln slackᵢ|, the size of the terms of F. */
  readonly logs: number;
  /** The largest of tr H, tr H⁻¹, the slacks and their inverses: how far the units are from 1. */
  readonly scale: number;
}

/** σ covers every point within `reach` of x in the norm at x. */
function conditioningAt<T>(barrier: Barrier<T>, x: Vector<T>, reach: number): Conditioning {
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
    unitKappa: x.length * sum(weights.flatMap((row, j) => row.map((weight) => (weight * widths[j]) ** 2))),
    sigma: Math.sqrt(sum(cancellations.map((entry) => entry ** 2))),
    logs: sum(slacks.map((slack) => Math.abs(Math.log(slack)))),
    scale: slacks.reduce((most, slack) => Math.max(most, slack, 1 / slack), Math.max(trace, inverseTrace)),
  };
}

function worseOf(a: Conditioning, b: Conditioning): Conditioning {
  return {
    kappa: Math.max(a.kappa, b.kappa),
    unitKappa: Math.max(a.unitKappa, b.unitKappa),
    sigma: Math.max(a.sigma, b.sigma),
    logs: Math.max(a.logs, b.logs),
    scale: Math.max(a.scale, b.scale),
  };
}

/** A problem that is fit to send, with what judging its answer needs. */
export interface Trial {
  readonly problem: Problem;
  readonly prepared: PreparedPolytope;
  readonly v: Vector;
  /** About ‖v − ω‖_ω. */
  readonly epsilon: number;
  /** Whether a plain float64 solver can be held to it. */
  readonly resolvable: boolean;
  /** For rounding, in the Hessian norm. */
  readonly allowance: number;
  /** The same without what doubles lose in merely holding a hard answer. Accuracy is reported against this one. */
  readonly plainAllowance: number;
  /** What rounding may really cost a correct float64 solver. Unlike the allowance it has no ceiling. */
  readonly roundingBound: number;
}

/**
 * What float64 resolves with room to spare. The normal equations keep ten digits. F is known to about 1e-13, so even a
 * search on its values gets within 1e-6. Absolute stopping rules still mean something, the gradient is not mere noise,
 * and damped Newton needs a few dozen steps.
 */
const RESOLVABLE = { kappa: 1e6, sigma: 1e3, scale: 1e5, leastEpsilon: 1e-6, potential: 20 };

/** Just inside the hypotheses. Below a decrement of 0.9, the Newton point keeps a tenth of every slack. */
export const FURTHEST = { center: Infinity, "newton-step": 0.9, cycle: 0.166 };

/** Beyond this, rounding the true answer to doubles could take it out of P. */
const LARGEST_ALLOWANCE = 0.01;

/** Covers the constants of first-order error bounds, which differ between algorithms. */
const SAFETY = 16;
/** The same for a line search: values that differ by t²/2 are told apart once that exceeds a few of their errors. */
const SEARCH_SAFETY = 3;

/**
 * A first-order bound on what float64 costs, in the Hessian norm. Slacks are off by about nuσ of themselves, the
 * gradient by mu√(mκ), and solving with H spoils (m + n)uκ of a step.
 */
function allowanceFor(operation: Operation, m: number, n: number, step: number, at: Conditioning): number {
  const { kappa, sigma } = at;
  const solving = SAFETY * (m + n) * ROUNDOFF * (sigma + Math.sqrt(m * kappa) + kappa * step);
  // F is flat at a minimum, so a line search that compares values finds it only to the root of their error.
  const searching = operation === "cycle" ? SEARCH_SAFETY * Math.sqrt(n * ROUNDOFF * (sigma + at.logs)) : 0;
  return solving + searching;
}

/** Rounded up to the two digits that reports show, so that the stated number is the one that is applied. */
function stated(allowance: number): number {
  return Number(toSignificant(Rational.fromDouble(allowance), 2, "up"));
}

/** Undefined unless the problem is valid, v is near enough to ω for the operation, and doubles can hold an answer. */
export function trialOf(operation: Operation, problem: Problem): Trial | undefined {
  const instance = caseOf(problem);
  const v = startOf(PROBLEM_FIELDS, instance);
  const prepared = new PreparedPolytope(instance.polytope, v);
  if (!isValidCase(PROBLEM_FIELDS, instance, prepared)) return undefined;
  // Float64 intervals are enough for every resolvable problem. An unbounded one gets NaN from each rung.
  for (const rung of [0, 1, 2]) {
    const barrier = prepared.barrier(rung);
    const { num, listed: m, n } = barrier;
    const start = num.vector(v);
    const distance = num.enclosure(barrier.distanceToCenter(start));
    if (!distance || distance.hi - distance.lo > RESOLVABLE.leastEpsilon / 10) continue;
    const epsilon = distance.hi;
    const decrement = operation === "newton-step" ? num.toNumber(barrier.newtonDecrement(start)) : 0;
    if (Math.max(epsilon, decrement) > FURTHEST[operation]) return undefined;

    // A step is at most about 3ε long. The centre is found by a last step of no length, wherever v was.
    const step = operation === "center" ? 0 : Math.min(4 * epsilon, 1);
    const atCenter = conditioningAt(barrier, barrier.center(), step);
    const worst = worseOf(atCenter, conditioningAt(barrier, start, step));
    if (Number.isNaN(worst.kappa + decrement)) continue;
    const atAnswer = operation === "center" ? atCenter : worst;
    // Conditioning past the resolvable earns no more.
    const [kappa, sigma] = [Math.min(atAnswer.kappa, RESOLVABLE.kappa), Math.min(atAnswer.sigma, RESOLVABLE.sigma)];
    const plain = allowanceFor(operation, m, n, step, { ...atAnswer, kappa, sigma });
    // Where a solve at v keeps no digit, a solver may never get as far as the answer.
    const isLost = SAFETY * (m + n) * ROUNDOFF * worst.unitKappa >= 1;
    const roundingBound = isLost
      ? Infinity
      : allowanceFor(operation, m, n, step, { ...atAnswer, kappa: atAnswer.unitKappa });
    // Even an exact solver must round its answer, which moves it by up to uσ.
    const allowance = plain + 2 * ROUNDOFF * atAnswer.sigma;
    if (!(allowance <= LARGEST_ALLOWANCE)) return undefined;
    const resolvable =
      (["kappa", "sigma", "scale"] as const).every((figure) => worst[figure] <= RESOLVABLE[figure]) &&
      epsilon >= RESOLVABLE.leastEpsilon &&
      (epsilon < 1 || num.toNumber(barrier.f(start)) <= RESOLVABLE.potential) &&
      problem.A.every((row) => row.some(Boolean));
    return {
      problem,
      prepared,
      v,
      epsilon,
      resolvable,
      allowance: stated(allowance),
      plainAllowance: stated(plain),
      roundingBound,
    };
  }
  return undefined;
}
