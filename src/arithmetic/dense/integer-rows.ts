import { DecimalRow, fromLimbs, LIMB, LIMB_DIGITS, vectorOf, type Row } from "../rational/decimal-row.js";
import { integerDot } from "../rational/integer-vectors.js";
import { absolute, gcd, tenTo } from "../rational/integers.js";
import type { Rational } from "../rational/rational.js";
import { primitive, type Vector } from "../rational/vectors.js";

// Exact products with a matrix of integers. One BigInt operation costs as much as a hundred in doubles, so rows that
// were read as digits stay so, and are multiplied limb by limb. No sum of limbs below passes 2⁵³, so none is rounded.

/** The integers `factor` · Σ limbₖ · LIMBᵏ, one for each entry of `digits`, and then `last`. */
export class LimbRow {
  constructor(
    readonly digits: DecimalRow,
    readonly factor: bigint,
    readonly last: bigint,
  ) {}
}

export type IntegerRow = Vector<bigint> | LimbRow;

/** Keeps the entries of a LimbRow far within the range of doubles. */
const LARGEST_FACTOR = tenTo(100);
/** For multipliers above this, BigInt is the quicker after all. */
const LONG = tenTo(50 * LIMB_DIGITS);
/** How many products of two limbs one double can sum. It is above the limit on the dimension. */
const MOST_TERMS = 9000;
/** Rows are turned into columns this many at a time, so that they stay in the cache. */
const BLOCK = 300;

/** A positive multiple of (a, −b), in integers. */
export function integerRow(a: Row, b: Rational): IntegerRow {
  if (a instanceof DecimalRow && a.length <= MOST_TERMS) {
    const factor = b.denominator * tenTo(Math.max(a.lowest, 0) * LIMB_DIGITS);
    const last = -b.numerator * tenTo(Math.max(-a.lowest, 0) * LIMB_DIGITS);
    const common = gcd(factor, last);
    if (factor < LARGEST_FACTOR) return new LimbRow(a, factor / common, last / common);
  }
  return primitive([...vectorOf(a), b.neg()]);
}

export function lastOf(row: IntegerRow): bigint {
  return row instanceof LimbRow ? row.last : row[row.length - 1];
}

export function entriesOf(row: IntegerRow): Vector<bigint> {
  if (!(row instanceof LimbRow)) return row;
  const { length, depth, limbs } = row.digits;
  return [...Array.from({ length }, (_, j) => row.factor * fromLimbs(limbs, j, length, depth)), row.last];
}

/**
 * Fills `into` with the first entries of the row. A bigint is rounded once. A LimbRow's entry is
 * within 36 roundoffs: two for each of at most 17 steps of Horner's rule, whose terms share a sign, and two for the factor.
 */
export function roundRow(row: IntegerRow, into: Float64Array): void {
  const n = into.length;
  if (!(row instanceof LimbRow)) {
    for (let j = 0; j < n; j++) into[j] = row[j] === 0n ? 0 : Number(row[j]);
    return;
  }
  const { length, depth, limbs } = row.digits;
  const factor = Number(row.factor);
  for (let j = 0; j < n; j++) {
    let sum = 0;
    for (let k = depth - 1; k >= 0; k--) sum = sum * LIMB + limbs[k * length + j];
    into[j] = sum * factor;
  }
}

/** The limbs of x from the lowest up, each with its sign. */
function toLimbs(x: bigint): number[] {
  const text = absolute(x).toString();
  const isNegative = x < 0n;
  const limbs: number[] = [];
  for (let end = text.length; end > 0; end -= LIMB_DIGITS) {
    let limb = 0;
    for (let at = Math.max(end - LIMB_DIGITS, 0); at < end; at++) limb = 10 * limb + (text.charCodeAt(at) & 15);
    limbs.push(isNegative ? 0 - limb : limb);
  }
  return limbs;
}

/** Adds an integer to place k, and carries what a limb cannot hold to the next place. */
function addCarrying(sums: Float64Array, k: number, value: number): void {
  const total = sums[k] + value;
  const carry = Math.trunc(total / LIMB);
  sums[k] = total - carry * LIMB;
  sums[k + 1] += carry;
}

/** Σ sumsₖ · LIMBᵏ, which leaves the sums 0. The last two places must be free for carries. */
function collect(sums: Float64Array): bigint {
  for (let k = 0; k + 1 < sums.length; k++) addCarrying(sums, k, 0);
  let total = sums.length % 2 === 0 ? 0n : BigInt(sums[sums.length - 1]);
  for (let k = (sums.length & ~1) - 2; k >= 0; k -= 2) {
    const pair = sums[k + 1] * LIMB + sums[k];
    if (pair !== 0 || total !== 0n) total = total * 1_000_000_000_000n + BigInt(pair);
  }
  sums.fill(0);
  return total;
}

/** The function that takes a row of n decimals to its dot product with x, before the row's factor. */
function limbDot(x: Vector<bigint>, n: number): (digits: DecimalRow) => bigint {
  const split = x.slice(0, n).map(toLimbs);
  // Four limbs of x are taken in each pass over the row, and lie side by side.
  const passes = Math.ceil(Math.max(...split.map(({ length }) => length)) / 4);
  const table = new Float64Array(4 * passes * n);
  split.forEach((limbs, j) => {
    limbs.forEach((limb, l) => (table[4 * ((l >> 2) * n + j) + (l & 3)] = limb));
  });
  const sumsByDepth: (Float64Array | undefined)[] = [];
  return (digits) => {
    const sums = (sumsByDepth[digits.depth] ??= new Float64Array(4 * passes + digits.depth + 2));
    for (let k = 0; k < digits.depth; k++)
      for (let pass = 0; pass < passes; pass++) addPass(sums, digits, k, table, pass);
    return collect(sums);
  };
}

/** Adds the dot products of limb k of the row with four limbs of x. */
function addPass(
  sums: Float64Array,
  { length, limbs }: DecimalRow,
  k: number,
  table: Float64Array,
  pass: number,
): void {
  // prettier-ignore
  let s0 = 0, s1 = 0, s2 = 0, s3 = 0;
  for (let j = k * length, at = 4 * pass * length, end = j + length; j < end; j++, at += 4) {
    const limb = limbs[j];
    s0 += limb * table[at];
    s1 += limb * table[at + 1];
    s2 += limb * table[at + 2];
    s3 += limb * table[at + 3];
  }
  addCarrying(sums, k + 4 * pass, s0);
  addCarrying(sums, k + 4 * pass + 1, s1);
  addCarrying(sums, k + 4 * pass + 2, s2);
  addCarrying(sums, k + 4 * pass + 3, s3);
}

const isShort = (x: Vector<bigint>): boolean => x.every((entry) => absolute(entry) < LONG);

/** Each row times x. A LimbRow's `last` counts if x has an entry for it. */
export function rowProducts(rows: readonly IntegerRow[], x: Vector<bigint>): bigint[] {
  const inLimbs = isShort(x);
  let dot: ((digits: DecimalRow) => bigint) | undefined;
  return rows.map((row) => {
    if (!(inLimbs && row instanceof LimbRow)) return integerDot(x, entriesOf(row));
    const n = row.digits.length;
    return row.factor * (dot ??= limbDot(x, n))(row.digits) + row.last * (x.at(n) ?? 0n);
  });
}

/** The columns of rows of n digits, with the lowest limbs of all rows in line. */
function columnsOf(block: readonly LimbRow[], n: number): DecimalRow[] {
  const m = block.length;
  const deepest = Math.max(...block.map(({ digits }) => digits.depth));
  const size = m * deepest;
  const all = new Int32Array(n * size);
  block.forEach(({ digits: { depth, limbs } }, i) => {
    for (let k = 0; k < depth; k++) for (let j = 0; j < n; j++) all[j * size + k * m + i] = limbs[k * n + j];
  });
  return Array.from({ length: n }, (_, j) => new DecimalRow(m, deepest, 0, all.subarray(j * size, (j + 1) * size)));
}

/** Σ weightsᵢ · rowsᵢ, without the entries from n on. A LimbRow must have n digits. */
export function rowCombination(weights: Vector<bigint>, rows: readonly IntegerRow[], n: number): bigint[] {
  const inLimbs = isShort(weights);
  const total = new Array<bigint>(n).fill(0n);
  let [block, factors]: [LimbRow[], bigint[]] = [[], []];
  rows.forEach((row, i) => {
    if (inLimbs && row instanceof LimbRow) {
      block.push(row);
      factors.push(weights[i] * row.factor);
    } else {
      const entries = entriesOf(row);
      for (let j = 0; j < n; j++) if (entries[j] !== 0n) total[j] += weights[i] * entries[j];
    }
    if (block.length === 0 || (block.length < BLOCK && i + 1 < rows.length)) return;
    const dot = limbDot(factors, block.length);
    columnsOf(block, n).forEach((column, j) => (total[j] += dot(column)));
    [block, factors] = [[], []];
  });
  return total;
}
