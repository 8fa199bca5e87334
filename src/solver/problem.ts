import { toSignificant } from "../arithmetic/rational/format-rational.js";
import { absolute } from "../arithmetic/rational/integers.js";
import { Rational } from "../arithmetic/rational/rational.js";
import { axes, primitive, type Matrix, type Vector } from "../arithmetic/rational/vectors.js";
import { exactSlacks, polytopeOf, type Polytope } from "../barrier/polytope.js";
import { FINE_RUNG, PreparedPolytope } from "../certify/prepared-polytope.js";
import { isBounded } from "../certify/validate.js";
import { startOf, writtenOut, type Case } from "../claim/case.js";
import { basis, nearCenter, type Fields } from "../claim/fields.js";
import { JsonNumber } from "../formats/json/json.js";
import { roundWithin, withEnoughPrecision } from "../generators/rounding.js";
import { InputError } from "../input-error.js";
import type { Operation } from "./operations.js";

/** What a solver is given: the polytope Ax ≥ b and a point v inside it, all exactly these doubles. */
export interface Problem {
  readonly A: number[][];
  readonly b: number[];
  readonly v: number[];
  /** For `cycle-point` only: a basis of Rⁿ, which the solver must make conjugate in this order. */
  readonly directions?: number[][];
}

/** Placing v near ω makes it follow ω while the polytope shrinks. */
const START = { v: nearCenter({ upTo: Infinity }) };
const START_AND_BASIS = { ...START, directions: basis() };

/** The fields of an operation's problem, as a case. */
export function problemFields(operation: Operation): Fields {
  return operation === "cycle-point" ? START_AND_BASIS : START;
}

/** No double has more significant digits. */
const DIGITS_OF_A_DOUBLE = 767;

export function exactly(x: Vector<number>): Vector {
  return x.map((entry) => Rational.fromDouble(entry));
}

export function caseOf({ A, b, v, directions }: Problem): Case {
  return {
    polytope: polytopeOf({ A: A.map(exactly), b: exactly(b) }),
    inputs: { v: exactly(v), directions: directions?.map(exactly) },
  };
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
  const { A, b, v, directions } = problem;
  return {
    ...problem,
    A: A.map(spell),
    b: spell(b),
    v: spell(v),
    ...(directions && { directions: directions.map(spell) }),
  };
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

/** A row with its bound, or a direction: as it is, or else in small integers, or else rounded. Equal rows stay equal. */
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
export function toDoubles(operation: Operation, instance: Case, prepared?: PreparedPolytope): Problem | undefined {
  const { polytope } = instance;
  const start = startOf(START, instance);
  const rows = polytope.A.map((row, i) => rowInDoubles([...row, polytope.b[i]]));
  const v = pointInDoubles(start, prepared ?? new PreparedPolytope(polytope, start));
  const given = instance.inputs.directions as Matrix | undefined;
  const directions = operation === "cycle-point" ? (given ?? axes(v.length)).map(rowInDoubles) : undefined;
  if (![...rows, v, ...(directions ?? [])].flat().every(Number.isFinite)) return undefined;
  const [A, b] = [rows.map((row) => row.slice(0, -1)), rows.map((row) => row[v.length])];
  return { A, b, v, ...(directions && { directions }) };
}

/** How close to ω, in its norm, a short point must be to stand for it. */
const NEAR_CENTER = 0.01;

/** Undefined if a number overflows. */
export function nearestDoubles(x: Vector): number[] | undefined {
  const doubles = x.map((entry) => entry.toNumber());
  return doubles.every(Number.isFinite) ? doubles : undefined;
}

/** The polytope with each number as its nearest double; undefined if one overflows, or a facet moves past ω. */
export function roundPolytope(prepared: PreparedPolytope): PreparedPolytope | undefined {
  const interior = withEnoughPrecision(prepared, (barrier) =>
    roundWithin(barrier, barrier.center(), barrier.center(), NEAR_CENTER),
  );
  const rows = [prepared.polytope.b, ...prepared.polytope.A].map(nearestDoubles);
  if (!interior || !rows.every((row) => row !== undefined)) return undefined;
  const [b, ...A] = rows.map(exactly);
  const polytope = { ...prepared.polytope, A, b };
  return exactSlacks(polytope, interior).every(({ sign }) => sign > 0)
    ? new PreparedPolytope(polytope, interior)
    : undefined;
}

/** The protocol has no count of copies, so a solver gets each as a row. */
export function withRowsWrittenOut(polytope: Polytope): Polytope {
  return writtenOut({}, { polytope, inputs: {} }).polytope;
}

/** A user's polytope, as their solver is given it. */
export function ownInDoubles({
  polytope,
  interior,
}: Pick<PreparedPolytope, "polytope" | "interior">): PreparedPolytope {
  const rounded = roundPolytope(new PreparedPolytope(withRowsWrittenOut(polytope), interior));
  if (rounded && isBounded(rounded)) return rounded;
  throw new InputError("doubles cannot hold this polytope: it is too large, or too thin for its distance from 0");
}
