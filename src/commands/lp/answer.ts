import { decimalExponent, toExactText, toSignificant, unitsOf } from "../../arithmetic/rational/format-rational.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import { dot, type Vector } from "../../arithmetic/rational/vectors.js";
import { homogeneous, integerRows } from "../../polyhedra/diagnosis/integer-system.js";
import { satisfies } from "../../polyhedra/diagnosis/relative-interior.js";
import { isDecimal } from "./short-solution.js";
import { minimized, type Problem } from "./program.js";

export interface Answer {
  /** At x, in the user's sense and with the constant. If it is no decimal, it is rounded away from the optimum. */
  readonly objective: string;
  /** Exactly feasible as it is written. */
  readonly x: readonly string[];
  /** The optimum is better than `objective` by at most this. */
  readonly gap: string;
}

/** The largest gap that will do, if the optimum has this value. */
export type Allowance = (value: Rational) => Rational;

/** An objective that must be rounded keeps more digits than a double has. */
const LEAST_DIGITS = 20;

/** A decimal in full, even where a fraction would be shorter. Four digits for each character of the fraction hold it. */
function spelled(x: Rational): string {
  return isDecimal(x) ? toSignificant(x, 4 * x.toString().length) : toExactText(x);
}

function roundedUp(x: Rational, exponent: number): Rational {
  return Rational.scientific(unitsOf(x, exponent, "up"), exponent);
}

/**
 * The answer at x, for a proved lower bound on the minimised objective. Undefined unless the gap, as it is printed, is
 * allowed. The point is checked against the user's own rows, and the objective is computed from it.
 */
export function answerAt(
  { A, b, Aeq, beq, objective }: Problem["set"],
  x: Vector,
  bound: Rational,
  allowed: Allowance,
): Answer | undefined {
  if (!satisfies(integerRows(A, b), integerRows(Aeq, beq), homogeneous(x))) {
    throw new Error("rounding has left the feasible set");
  }
  const { c, constant } = minimized(objective);
  const exact = dot(c, x).add(constant);
  // Digits enough that the gap barely grows.
  const room = exact.equals(bound) ? allowed(bound) : exact.sub(bound);
  const value = isDecimal(exact)
    ? exact
    : roundedUp(exact, Math.min(decimalExponent(exact) - LEAST_DIGITS, decimalExponent(room) - 3));
  const excess = value.sub(bound);
  if (excess.sign < 0) throw new Error("a feasible point is better than the proved bound");
  const gap = excess.sign === 0 ? excess : roundedUp(excess, decimalExponent(excess) - 1);
  // The optimum lies between these two.
  if ([bound, value].some((end) => gap.compare(allowed(end)) > 0)) return undefined;
  return {
    objective: spelled(objective.sense === "minimize" ? value : value.neg()),
    x: x.map(spelled),
    gap: spelled(gap),
  };
}
