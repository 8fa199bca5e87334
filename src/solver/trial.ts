import { ROUNDOFF } from "../arithmetic/intervals/enclosure.js";
import { toSignificant } from "../arithmetic/rational/format-rational.js";
import { Rational } from "../arithmetic/rational/rational.js";
import { axes, type Matrix, type Vector } from "../arithmetic/rational/vectors.js";
import type { Barrier } from "../barrier/barrier.js";
import { PreparedPolytope } from "../certify/prepared-polytope.js";
import { isValidCase } from "../certify/validate.js";
import type { Operation } from "./operations.js";
import { caseOf, exactly, problemFields, type Problem } from "./problem.js";

/** How much rounding is amplified around one point. Each figure is NaN if the barrier cannot reach it. */
interface Conditioning {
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

function sum(terms: Vector<number>): number {
  return terms.reduce((total, term) => total + term, 0);
}

function magnitudes<T>({ num }: Barrier<T>, y: Vector<T>): number[] {
  return y.map((entry) => Math.abs(num.toNumber(entry)));
}

/** For H = UUᵀ: the sizes of U's entries, the roots of H⁻¹'s diagonal, and κ in the units that give H a unit diagonal. */
function gramSizes<T>(barrier: Barrier<T>, U: Matrix<T>): { weights: number[][]; widths: number[]; unitKappa: number } {
  const { num } = barrier;
  const factor = num.factor(U);
  const widths = magnitudes(
    barrier,
    axes(U.length).map((axis) => factor.dualNorm(num.vector(axis))),
  );
  const weights = U.map((row) => magnitudes(barrier, row));
  const unitKappa = U.length * sum(weights.flatMap((row, j) => row.map((weight) => (weight * widths[j]) ** 2)));
  return { weights, widths, unitKappa };
}

/** σ covers every point within `reach` of x in the norm at x. Gram–Schmidt on a basis B is a solve with BᵀHB. */
function conditioningAt<T>(barrier: Barrier<T>, x: Vector<T>, reach: number, basis?: Matrix<T>): Conditioning {
  const { weights, widths, unitKappa } = gramSizes(barrier, barrier.U(x));
  const ofBasis = basis ? gramSizes(barrier, barrier.U(x, basis)).unitKappa : 0;
  const sizes = magnitudes(barrier, x).map((size, j) => size + reach * widths[j]);
  const slacks = magnitudes(barrier, barrier.slacks(x));
  const trace = sum(weights.flat().map((weight) => weight ** 2));
  const inverseTrace = sum(widths.map((width) => width ** 2));
  const cancellations = slacks.map((_, i) => 1 + sum(sizes.map((size, j) => size * weights[j][i])));
  return {
    kappa: Math.max(trace * inverseTrace, ofBasis),
    unitKappa: Math.max(unitKappa, ofBasis),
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
  readonly directions?: Matrix;
  /** About ‖v − ω‖_ω. */
  readonly epsilon: number;
  /** Whether a plain float64 solver can be held to it. */
  readonly resolvable: boolean;
  /** Whether v is a start that such a solver can be held to, whatever the polytope. */
  readonly isFairStart: boolean;
  /** Whether it is resolvable only because its allowance has no ceiling. */
  readonly fullAllowance: boolean;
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

/** Just inside the hypothesis of Theorem 1.2. A cycle is defined from further away, but a solver may rely on it. */
export const NEAR_FOR_A_CYCLE = 0.166;

/** From how far an answer can be judged. Below a decrement of 0.9, the Newton point keeps a tenth of every slack. */
export const FURTHEST = { center: Infinity, "newton-step": 0.9, cycle: NEAR_FOR_A_CYCLE, "cycle-point": Infinity };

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
  if (!operation.startsWith("cycle")) return solving;
  // F is flat at a minimum, so a line search that compares values finds it only to the root of their error. The errors
  // of its m terms may all add up, as on a repeated row. In `cycle` the theorem's own bound leaves room for that.
  const terms = operation === "cycle" ? 1 : m;
  return solving + SEARCH_SAFETY * Math.sqrt(n * terms * ROUNDOFF * (sigma + at.logs));
}

/** Rounded up to the two digits that reports show, so that the stated number is the one that is applied. */
function stated(allowance: number): number {
  return Number(toSignificant(Rational.fromDouble(allowance), 2, "up"));
}

/**
 * Undefined unless the problem is valid, v is near enough to ω for the operation, and doubles can hold an answer.
 * Problems on one polytope may share it as `own`, so that ω is found once.
 */
export function trialOf(operation: Operation, problem: Problem, own?: PreparedPolytope): Trial | undefined {
  const instance = caseOf(problem);
  const [v, directions] = [exactly(problem.v), problem.directions?.map(exactly)];
  const prepared = own ?? new PreparedPolytope(instance.polytope, v);
  if (!isValidCase(problemFields(operation), instance, prepared)) return undefined;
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
    const basis = directions?.map((d) => num.vector(d));
    const worst = worseOf(atCenter, conditioningAt(barrier, start, step, basis));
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
    const isFairStart =
      epsilon >= RESOLVABLE.leastEpsilon &&
      (!directions || epsilon <= NEAR_FOR_A_CYCLE) &&
      (epsilon < 1 || num.toNumber(barrier.f(start)) <= RESOLVABLE.potential);
    const resolvable =
      isFairStart &&
      (["kappa", "sigma", "scale"] as const).every((figure) => worst[figure] <= RESOLVABLE[figure]) &&
      problem.A.every((row) => row.some(Boolean));
    return {
      problem,
      prepared,
      v,
      directions,
      epsilon,
      resolvable,
      isFairStart,
      fullAllowance: false,
      allowance: stated(allowance),
      plainAllowance: stated(plain),
      roundingBound,
    };
  }
  return undefined;
}

/**
 * A user's polytope cannot be drawn again if it is past the limits, so it is granted all that rounding may cost.
 * Undefined if that is too much to test anything.
 */
export function withFullAllowance(trial: Trial): Trial | undefined {
  if (trial.resolvable) return trial;
  if (!trial.isFairStart || trial.roundingBound > LARGEST_ALLOWANCE) return undefined;
  const allowance = Math.max(trial.allowance, stated(trial.roundingBound));
  return { ...trial, resolvable: true, fullAllowance: true, allowance, plainAllowance: allowance };
}
