import { DenseCholesky } from "../../arithmetic/dense/dense-cholesky.js";
import { DenseMatrix, dotAt } from "../../arithmetic/dense/dense-matrix.js";
import { lastOf, roundRow, type IntegerRow } from "../../arithmetic/dense/integer-rows.js";
import { tenTo } from "../../arithmetic/rational/integers.js";
import { origin, type Point } from "./integer-system.js";

/** Rows for each variable, from which Newton steps are tried before pivots. */
const MANY_ROWS = 8;
/** They are tried too from this many variables on, if one entry in `DENSE` is not 0, since pivots then save nothing. */
const MANY_VARIABLES = 50;
const DENSE = 5;
/** A row this many times further from the origin than most, such as one of nothing but round-off, is remote. */
const REMOTE = 1e8;
/** A smaller distance may be the round-off of 0, and gives no scale. */
const ROUND_OFF = 1e-10;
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

function suitsNewton(rows: readonly IntegerRow[], n: number): boolean {
  if (rows.length >= MANY_ROWS * n) return true;
  if (n < MANY_VARIABLES || rows.length <= n) return false;
  const entries = new Float64Array(n);
  let filled = 0;
  for (const row of rows) {
    roundRow(row, entries);
    for (const entry of entries) if (entry !== 0) filled++;
  }
  return filled * DENSE >= rows.length * n;
}

/** 0 for each remote row that the origin meets, and 1 for the others. One remote row would drag a mean far away. */
function nearRows(offsets: Float64Array): Float64Array {
  const distances = offsets.map(Math.abs).filter((distance) => distance > ROUND_OFF);
  const quartile = distances.sort().at(distances.length / 4) ?? Infinity;
  const scale = offsets.reduce((most, offset) => Math.max(most, -offset), quartile);
  return offsets.map((offset) => Number(offset <= REMOTE * scale));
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
  if (!suitsNewton(rows, n)) return undefined;
  const { A, offsets } = unitRows(rows, n);
  // The least-squares point lies about the set, however far that is from the origin.
  const near = nearRows(offsets);
  const pull = A.transposeTimes(offsets.map((entry, i) => -near[i] * entry));
  let x: Float64Array | undefined = DenseCholesky.of(A.gram(near))?.solve(pull);
  if (!x) return undefined;
  let slacks = along(offsets, 1, A.times(x));
  const least = (): number => slacks.reduce((a, b) => Math.min(a, b));
  const push = -least() || slacks.reduce((most, slack, i) => Math.max(most, near[i] * slack), 0);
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
