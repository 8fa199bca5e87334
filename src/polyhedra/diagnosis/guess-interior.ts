import { DenseCholesky } from "../../arithmetic/dense/dense-cholesky.js";
import { DenseMatrix, dotAt } from "../../arithmetic/dense/dense-matrix.js";
import { lastOf, roundRow, type IntegerRow } from "../../arithmetic/dense/integer-rows.js";
import { tenTo } from "../../arithmetic/rational/integers.js";
import { origin, type Point } from "./integer-system.js";

/** Rows for each variable, from which Newton steps are tried before pivots. */
const MANY_ROWS = 8;
/** Each step costs about as much as n/4 pivots of the simplex method. */
const MOST_STEPS = 30;
/** A step goes at most this share of the way to where a slack or a multiplier would vanish. */
const SHARE = 0.9;

/** The rows in doubles, each divided by ‖a‖₁. */
function unitRows(rows: readonly IntegerRow[], n: number): { A: DenseMatrix; offsets: Float64Array } {
  const A = new DenseMatrix(rows.length, n);
  const offsets = new Float64Array(rows.length);
  rows.forEach((row, i) => {
    const entries = A.row(i);
    roundRow(row, entries);
    let length = 0;
    for (let j = 0; j < n; j++) length += Math.abs(entries[j]);
    for (let j = 0; j < n; j++) entries[j] /= length;
    offsets[i] = Number(lastOf(row)) / length;
  });
  return { A, offsets };
}

/** The longest step, up to 1, that takes no more than `share` of any entry of v. */
function stepWithin(v: Float64Array, change: Float64Array, share: number): number {
  let step = 1;
  for (let i = 0; i < v.length; i++) if (change[i] < 0) step = Math.min(step, (-share * v[i]) / change[i]);
  return step;
}

const along = (v: Float64Array, t: number, d: Float64Array): Float64Array => v.map((entry, i) => entry + t * d[i]);

/** x on a decimal grid so fine that rounding costs each slack at most half of the least. */
function inShortDecimals(x: Float64Array, least: number): Point | undefined {
  const places = Math.max(Math.ceil(-Math.log10(least)), 0);
  const units = Array.from(x, (entry) => Math.round(entry * 10 ** places));
  return units.every(Number.isFinite) ? [...units.map(BigInt), tenTo(places)] : undefined;
}

/**
 * A guess at an interior point, in short decimals. The centre solves Ax − b = s, Aᵀy = 0 and sᵢyᵢ = 1 with s, y > 0,
 * and Newton's method on those equations, unlike the paper's methods, can start outside the set. Where the rows are
 * many, it gets inside much sooner than the simplex method, unless the set is very thin or flat.
 */
export function guessInterior(rows: readonly IntegerRow[], n: number): Point | undefined {
  if (rows.every((row) => lastOf(row) > 0n)) return origin(n);
  if (rows.length < MANY_ROWS * n) return undefined;
  const { A, offsets } = unitRows(rows, n);
  // The least-squares point lies about the set, however far that is from the origin.
  let x: Float64Array | undefined = DenseCholesky.of(A.gram())?.solve(A.transposeTimes(offsets.map((entry) => -entry)));
  if (!x) return undefined;
  let slacks = along(offsets, 1, A.times(x));
  const least = (): number => slacks.reduce((a, b) => Math.min(a, b));
  const push = -least() || slacks.reduce((a, b) => Math.max(a, b));
  let s: Float64Array = slacks.map((slack) => Math.max(slack, 0) + push);
  let y: Float64Array = s.map((entry) => 1 / entry);
  for (let steps = 0; !(least() > 0); steps++) {
    const factor = steps < MOST_STEPS && DenseCholesky.of(A.gram(y.map((entry, i) => Math.sqrt(entry / s[i]))));
    if (!factor) return undefined;
    const towards = (products: Float64Array): Record<"dx" | "ds" | "dy", Float64Array> => {
      const dx = factor.solve(A.transposeTimes(products.map((aim, i) => (aim + y[i] * (s[i] - slacks[i])) / s[i])));
      const ds = A.times(dx).map((change, i) => change + slacks[i] - s[i]);
      return { dx, ds, dy: ds.map((change, i) => (products[i] - y[i] * (s[i] + change)) / s[i]) };
    };
    // A second solve allows for the products ds·dy that the first leaves out (Mehrotra's corrector).
    const first = towards(s.map(() => 1));
    const [primal, dual] = [stepWithin(s, first.ds, 1), stepWithin(y, first.dy, 1)];
    const second = towards(first.ds.map((change, i) => 1 - primal * dual * change * first.dy[i]));
    const { dx, ds, dy } = stepWithin(s, second.ds, 1) >= primal ? second : first;
    const [step, dualStep] = [stepWithin(s, ds, SHARE), stepWithin(y, dy, SHARE)];
    [x, s, y] = [along(x, step, dx), along(s, step, ds), along(y, dualStep, dy)];
    slacks = along(offsets, 1, A.times(x));
    // A full step makes Aᵀy = 0, so this sum of slacks is the same everywhere.
    if (dualStep === 1 && !(dotAt(y, 0, slacks, 0, A.m) > 0)) return undefined;
  }
  return inShortDecimals(x, least());
}
