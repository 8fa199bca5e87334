import { toSignificant } from "../../arithmetic/format-rational.js";
import { Rational } from "../../arithmetic/rational.js";
import type { Vector } from "../../arithmetic/rational-vectors.js";
import type { Case } from "../../cases/case.js";
import { nearCenter } from "../../cases/fields.js";
import { JsonNumber } from "../../formats/json.js";
import type { Problem } from "./solver.js";

/** A problem as a case. Placing v near ω makes it follow ω while the polytope shrinks. */
export const PROBLEM_FIELDS = { v: nearCenter({ upTo: Infinity }) };

/** No double has more significant digits. */
const DIGITS_OF_A_DOUBLE = 767;

export function exactly(x: Vector<number>): Vector {
  return x.map((entry) => Rational.fromDouble(entry));
}

export function caseOf({ A, b, v }: Problem): Case {
  return { polytope: { A: A.map(exactly), b: exactly(b) }, inputs: { v: exactly(v) } };
}

/** JavaScript's shortest spelling only identifies a double. This one equals it, so exact and float readers agree. */
export function spellDouble(x: number): string {
  if (Number.isSafeInteger(x)) return String(x);
  const text = toSignificant(Rational.fromDouble(x), DIGITS_OF_A_DOUBLE);
  // Readers that keep integers apart would overflow on this one.
  return /[.e]/.test(text) ? text : `${text}.0`;
}

/** The problem, with any further fields, ready for `stringifyJson`. */
export function spelledOut(problem: Problem): object {
  const spell = (x: Vector<number>): JsonNumber[] => x.map((entry) => new JsonNumber(spellDouble(entry)));
  return { ...problem, A: problem.A.map(spell), b: spell(problem.b), v: spell(problem.v) };
}
