import { DenseCholesky } from "../../arithmetic/dense/dense-cholesky.js";
import { DenseMatrix } from "../../arithmetic/dense/dense-matrix.js";
import { lastOf, roundRow, type IntegerRow } from "../../arithmetic/dense/integer-rows.js";
import { tenTo } from "../../arithmetic/rational/integers.js";
import { roughStep } from "../../barrier/rough-minimizer.js";
import { origin, type Point } from "./integer-system.js";

/** Rows for each variable, from which Newton steps are tried before pivots. */
const MANY_ROWS = 8;
/** Each step costs about as much as n/4 pivots of the simplex method. */
const MOST_STEPS = 12;
/** The rows are pushed out by this many times the worst violation. */
const INFLATION = 1.25;

/** The rows in doubles, each divided by ‖a‖₁. */
function unitRows(rows: readonly IntegerRow[], n: number): { A: DenseMatrix; offsets: Float64Array } {
  const A = new DenseMatrix(rows.length, n);
  const offsets = Float64Array.from(rows, (row, i) => {
    const entries = A.row(i);
    roundRow(row, entries);
    let length = 0;
    for (let j = 0; j < n; j++) length += Math.abs(entries[j]);
    for (let j = 0; j < n; j++) entries[j] /= length;
    return Number(lastOf(row)) / length;
  });
  return { A, offsets };
}

/**
 * A guess at an interior point, in short decimals: Newton steps towards the centre of the set with its rows pushed out
 * until they hold. Where the rows are many, that is much quicker than the simplex method, unless the set is thin or flat.
 */
export function inflatedCenter(rows: readonly IntegerRow[], n: number): Point | undefined {
  if (rows.every((row) => lastOf(row) > 0n)) return origin(n);
  if (rows.length < MANY_ROWS * n) return undefined;
  const { A, offsets } = unitRows(rows, n);
  // The least-squares point lies about the set, however far that is from the origin.
  const toward = DenseCholesky.of(A.gram())?.solve(A.transposeTimes(offsets));
  if (!toward) return undefined;
  let x = toward.map((entry) => -entry);
  let slacks = A.times(x).map((product, i) => product + offsets[i]);
  for (let steps = 0; steps <= MOST_STEPS; steps++) {
    const least = slacks.reduce((a, b) => Math.min(a, b));
    if (least > 0) {
      // Rounding to this grid costs each slack at most half of the least.
      const places = Math.max(Math.ceil(-Math.log10(least)), 0);
      const units = Array.from(x, (entry) => Math.round(entry * 10 ** places));
      return units.every(Number.isFinite) ? [...units.map(BigInt), tenTo(places)] : undefined;
    }
    const push = least < 0 ? -INFLATION * least : slacks.reduce((sum, slack) => sum + slack) / A.m;
    const weights = slacks.map((slack) => 1 / (slack + push));
    const d = DenseCholesky.of(A.gram(weights))?.solve(A.transposeTimes(weights));
    if (!d) return undefined;
    const change = A.times(d);
    const length = roughStep(Array.from(change, (entry, i) => entry * weights[i]));
    x = x.map((entry, j) => entry + length * d[j]);
    slacks = slacks.map((slack, i) => slack + length * change[i]);
  }
  return undefined;
}
