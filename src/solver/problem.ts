import { toSignificant } from "../arithmetic/rational/format-rational.js";
import { absolute } from "../arithmetic/rational/integers.js";
import { Rational } from "../arithmetic/rational/rational.js";
import { primitive, type Vector } from "../arithmetic/rational/vectors.js";
import { polytopeOf } from "../barrier/polytope.js";
import { FINE_RUNG, PreparedPolytope } from "../certify/prepared-polytope.js";
import { startOf, writtenOut, type Case } from "../claim/case.js";
import { nearCenter } from "../claim/fields.js";
import { isJsonObject, JsonNumber, parseJson, stringifyJson } from "../formats/json/json.js";
import { polytopeFromJson } from "../formats/json/polytope-json.js";
import { readNumber, readVector, wrongKind } from "../formats/json/values.js";
import { InputError } from "../input-error.js";
import type { Operation, Standard } from "./operations.js";

/** What a solver is given: the polytope Ax ≥ b and a point v inside it, all exactly these doubles. */
export interface Problem {
  readonly A: number[][];
  readonly b: number[];
  readonly v: number[];
}

/** A problem as a case. Placing v near ω makes it follow ω while the polytope shrinks. */
export const PROBLEM_FIELDS = { v: nearCenter({ upTo: Infinity }) };

/** No double has more significant digits. */
const DIGITS_OF_A_DOUBLE = 767;

export function exactly(x: Vector<number>): Vector {
  return x.map((entry) => Rational.fromDouble(entry));
}

export function caseOf({ A, b, v }: Problem): Case {
  return { polytope: polytopeOf({ A: A.map(exactly), b: exactly(b) }), inputs: { v: exactly(v) } };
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

/** Bits kept of a row that doubles cannot hold. */
const ROW_BITS = 20;
/** Rounding v moves it by at most this share of its distance from ω, and by less than this in its own norm. */
const SHARE = 0.2;

function isDouble(x: Rational): boolean {
  const nearest = x.toNumber();
  return Number.isFinite(nearest) && Rational.fromDouble(nearest).equals(x);
}

/** The nearest multiple of the largest power of two up to `step`. Adding 0 turns −0 into 0. */
function onGrid(x: number, step: number): number {
  const unit = 2 ** Math.floor(Math.log2(step));
  return x === 0 ? 0 : Math.round(x / unit) * unit + 0;
}

/** A row with its bound: as it is, or else in small integers, or else rounded. Equal rows stay equal. */
function rowInDoubles(row: Vector): number[] {
  const nearest = row.map((entry) => entry.toNumber());
  if (row.every(isDouble)) return nearest;
  const integers = primitive(row);
  if (integers.every((entry) => absolute(entry) < 2 ** ROW_BITS)) return integers.map(Number);
  return nearest.map((entry) => onGrid(entry, Math.abs(entry) / 2 ** ROW_BITS));
}

function pointInDoubles(v: Vector, prepared: PreparedPolytope): number[] {
  if (v.every(isDouble)) return v.map((entry) => entry.toNumber());
  const barrier = prepared.barrier(FINE_RUNG);
  const { num, n } = barrier;
  const point = num.vector(v);
  const room = (SHARE * Math.min(num.toNumber(barrier.distanceToCenter(point)), 1)) / n;
  return barrier.U(point).map((row, j) => onGrid(v[j].toNumber(), room / num.toNumber(num.length(row))));
}

/** A problem close to the case, in doubles with few bits; undefined if it does not fit. It may be invalid. */
export function toDoubles(instance: Case, prepared?: PreparedPolytope): Problem | undefined {
  const { polytope } = instance;
  const start = startOf(PROBLEM_FIELDS, instance);
  const rows = polytope.A.map((row, i) => rowInDoubles([...row, polytope.b[i]]));
  const v = pointInDoubles(start, prepared ?? new PreparedPolytope(polytope, start));
  if (![...rows.flat(), ...v].every(Number.isFinite)) return undefined;
  return { A: rows.map((row) => row.slice(0, -1)), b: rows.map((row) => row[v.length]), v };
}

/** Where an operation's violation is kept, relative to the reports. */
export function violationFile(operation: Operation): string {
  return `violations/${operation}.json`;
}

/** One line, so that the file can also be piped straight into the solver. */
export function violationToText({ operation, tolerance }: Standard, counterexample: Problem): string {
  return `${stringifyJson({ formatVersion: 1, operation, tolerance, ...spelledOut(counterexample) })}\n`;
}

function nearestDoubles(x: Vector): number[] {
  const doubles = x.map((entry) => entry.toNumber());
  if (doubles.every(Number.isFinite)) return doubles;
  throw new InputError("a number is too large for a double");
}

/** Reads a saved violation, or any {A, b, v}. Each number stands for the nearest double. */
export function violationFromText(text: string, operation: Operation): { problem: Problem; tolerance?: number } {
  const value = parseJson(text);
  if (!isJsonObject(value)) throw wrongKind(value, "a saved violation", 'an object with "A", "b" and "v"');
  if (value.operation !== undefined && value.operation !== operation) {
    throw new InputError(`it was saved for the operation ${stringifyJson(value.operation)}, not for "${operation}"`);
  }
  const { A, b } = writtenOut({}, { polytope: polytopeFromJson(value, "case"), inputs: {} }).polytope;
  const v = readVector(value.v, "v", A[0].length);
  const tolerance = value.tolerance === undefined ? undefined : readNumber(value.tolerance, "tolerance").toNumber();
  if (tolerance !== undefined && !(tolerance > 0 && tolerance <= 1)) {
    throw new InputError("tolerance must be above 0 and at most 1");
  }
  return { problem: { A: A.map(nearestDoubles), b: nearestDoubles(b), v: nearestDoubles(v) }, tolerance };
}
