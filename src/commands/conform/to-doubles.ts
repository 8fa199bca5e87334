import { absolute } from "../../arithmetic/rational/integers.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import { primitive, type Vector } from "../../arithmetic/rational/vectors.js";
import { PreparedPolytope, FINE_RUNG } from "../../certify/prepared-polytope.js";
import { startOf, type Case } from "../../claim/case.js";
import { PROBLEM_FIELDS, type Problem } from "./solver.js";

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
