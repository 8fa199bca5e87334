import { integerDot, magnitude, scaledDouble } from "../../arithmetic/rational/integer-vectors.js";
import { absolute, floorDivide, tenTo } from "../../arithmetic/rational/integers.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import { overCommonDenominator, primitive, type Matrix, type Vector } from "../../arithmetic/rational/vectors.js";

/**
 * Ax ≥ b in homogeneous integers: the row (a, −b) stands for aᵀx ≥ b, and the point (p, q) with q > 0 for x = p/q.
 * Their product has the sign of the slack, and no step needs a gcd.
 */
export type Rows = Matrix<bigint>;
export type Point = Vector<bigint>;

export function integerRows(A: Matrix, b: Vector): Rows {
  return A.map((row, i) => primitive([...row, b[i].neg()]));
}

export function homogeneous(x: Vector): Point {
  const { numerators, denominator } = overCommonDenominator(x);
  return [...numerators, denominator];
}

export function coordinates(point: Point): Vector {
  return point.slice(0, -1).map((entry) => Rational.of(entry, point[point.length - 1]));
}

export function origin(n: number): bigint[] {
  return new Array<bigint>(n + 1).fill(0n).with(n, 1n);
}

export function isInterior(rows: Rows, point: Point): boolean {
  return rows.every((row) => integerDot(row, point) > 0n);
}

/** A in doubles: entry (i, j) is aᵢⱼ · 2^(columnShifts[j] − rowShifts[i]), and each row's largest is near 1. */
export interface Balanced {
  readonly entries: readonly Float64Array[];
  /** None is negative. */
  readonly rowShifts: readonly number[];
  /** None is negative. */
  readonly columnShifts: readonly number[];
}

/** For each row, the columns of some of its entries, and log₂ of their sizes. */
type Sizes = readonly { readonly columns: readonly number[]; readonly logs: readonly number[] }[];

const BALANCING_PASSES = 4;
/** An entry this many bits below the largest of its row, and again below the largest of its column, may be round-off. */
const ROUND_OFF_BITS = 40;

const largestOf = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), -Infinity);

/** Column scales that bring the logarithms of the entries near their row's mean (Curtis and Reid). */
function shiftsFor(sizes: Sizes, n: number): number[] {
  const shifts = new Float64Array(n);
  for (let pass = 0; pass < BALANCING_PASSES; pass++) {
    const excess = new Float64Array(n);
    const counts = new Float64Array(n);
    for (const { columns, logs } of sizes) {
      // A bound on one variable says nothing about that variable's scale.
      if (columns.length < 2) continue;
      const mean = columns.reduce((sum, j, k) => sum + logs[k] + shifts[j], 0) / columns.length;
      columns.forEach((j, k) => {
        excess[j] += logs[k] + shifts[j] - mean;
        counts[j]++;
      });
    }
    for (let j = 0; j < n; j++) if (counts[j] > 0) shifts[j] -= excess[j] / counts[j];
  }
  const least = Math.min(...shifts);
  return Array.from(shifts, (shift) => Math.round(shift - least));
}

/** A computed null space has 1e-17 where it means 0, and the logarithms of such entries would swamp the means. */
function withoutRoundOff(sizes: Sizes, n: number): Sizes {
  const tops = sizes.map(({ logs }) => largestOf(logs));
  const columnTops = new Float64Array(n).fill(-Infinity);
  sizes.forEach(({ columns, logs }, i) => {
    columns.forEach((j, k) => (columnTops[j] = Math.max(columnTops[j], logs[k] - tops[i])));
  });
  return sizes.map(({ columns, logs }, i) => {
    const isKept = (_: number, k: number): boolean => logs[k] - tops[i] > columnTops[columns[k]] - ROUND_OFF_BITS;
    return { columns: columns.filter(isKept), logs: logs.filter(isKept) };
  });
}

/** Entries that are not listed count as 0. */
function balancedBy(sizes: Sizes, rows: Rows, n: number): Balanced {
  const columnShifts = shiftsFor(sizes, n);
  const rowShifts = sizes.map(({ columns, logs }) =>
    Math.ceil(columns.reduce((most, j, k) => Math.max(most, logs[k] + columnShifts[j]), 0)),
  );
  const entries = rows.map((row, i) => {
    const scaled = new Float64Array(n);
    for (const j of sizes[i].columns) scaled[j] = scaledDouble(row[j], columnShifts[j] - rowShifts[i]);
    return scaled;
  });
  return { entries, rowShifts, columnShifts };
}

function sizesOf(rows: Rows, n: number): Sizes {
  return rows.map((row) => {
    const columns: number[] = [];
    for (let j = 0; j < n; j++) if (row[j] !== 0n) columns.push(j);
    return { columns, logs: columns.map((j) => magnitude(row[j])) };
  });
}

/** Scales the first n columns, taking every entry at its word. */
export function balance(rows: Rows, n: number): Balanced {
  return balancedBy(sizesOf(rows, n), rows, n);
}

/** Tiny entries may be round-off, or a matter of units. These are the scalings to try, the likelier first. */
export function* balancings(rows: Rows, n: number): Generator<Balanced> {
  const all = sizesOf(rows, n);
  const large = withoutRoundOff(all, n);
  if (large.some(({ columns }, i) => columns.length < all[i].columns.length)) yield balancedBy(large, rows, n);
  yield balancedBy(all, rows, n);
}

/** Rounds an interior point to the coarsest decimal grid that is sure to leave it half of every slack. */
export function shortPoint(rows: Rows, point: Point): Point {
  const n = point.length - 1;
  // A grid of spacing h changes a slack by at most ‖a‖₁h/2.
  const bits = rows.reduce((most, row) => {
    const length = row.slice(0, n).reduce((sum, entry) => (entry === 0n ? sum : sum + absolute(entry)), 0n);
    return Math.max(most, magnitude(length * point[n]) - magnitude(integerDot(row, point)));
  }, 0);
  const scale = tenTo(Math.ceil(bits * Math.log10(2)));
  const rounded = point.map((entry) => floorDivide(2n * entry * scale + point[n], 2n * point[n]));
  return isInterior(rows, rounded) ? rounded : point;
}
