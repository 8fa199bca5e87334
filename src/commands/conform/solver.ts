import { toSignificant } from "../../arithmetic/rational/format-rational.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import type { Vector } from "../../arithmetic/rational/vectors.js";
import type { Case } from "../../claim/case.js";
import { nearCenter } from "../../claim/fields.js";
import { JsonNumber } from "../../formats/json/json.js";
import { counted } from "../../text.js";

/** What a solver is given: the polytope Ax ≥ b and a point v inside it, all exactly these doubles. */
export interface Problem {
  readonly A: number[][];
  readonly b: number[];
  readonly v: number[];
}

/** A reply that is no point of Rⁿ. */
export interface Failure {
  readonly kind:
    "crash" | "timeout" | "junk" | "extra-output" | "endless-output" | "exception" | "wrong-shape" | "not-finite";
  /** What the solver did, as the rest of a sentence that starts "The solver". */
  readonly message: string;
  /** The end of what a program had written to standard error. */
  readonly stderr?: string;
}

export type Reply = { readonly x: number[] } | { readonly failure: Failure };

export interface Solver {
  ask(problem: Problem): Promise<Reply>;
  /** Ends the conversation. It fails if answers are left over, since earlier ones may then have been mismatched. */
  finish?(): Promise<Failure | undefined>;
}

/** Whether the solver had to be stopped, so that asking again would start it again. */
export function isFatal(failure: Failure | null): boolean {
  return failure !== null && !["exception", "wrong-shape", "not-finite"].includes(failure.kind);
}

/** Checks that x is n finite numbers. JSON writers spell NaN as null. */
export function toReply(x: unknown, n: number): Reply {
  const fail = (kind: Failure["kind"], message: string): Reply => ({ failure: { kind, message } });
  if (!Array.isArray(x)) return fail("wrong-shape", `gave no x that is an array of ${counted(n, "number")}`);
  if (x.length !== n) return fail("wrong-shape", `gave an x of length ${x.length} in dimension ${n}`);
  const j = x.findIndex((entry) => !Number.isFinite(entry));
  if (j < 0) return { x: x.slice() as number[] };
  return x[j] === null || typeof x[j] === "number"
    ? fail("not-finite", `gave NaN or an infinity for x[${j}]`)
    : fail("wrong-shape", `gave an x[${j}] that is not a plain number`);
}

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
