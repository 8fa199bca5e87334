import { entriesOf } from "../../arithmetic/dense/integer-rows.js";
import { nullSpace } from "../../arithmetic/rational/elimination.js";
import {
  combination,
  transposed,
  shifted,
  integerDot,
  magnitude,
  scaledDouble,
  scaledInteger,
} from "../../arithmetic/rational/integer-vectors.js";
import type { Vector } from "../../arithmetic/rational/vectors.js";
import { Frame } from "../center/frame.js";
import { wellConditioned } from "../center/well-conditioned.js";
import { exactSimplex } from "./exact-simplex.js";
import { FloatSimplex } from "./float-simplex.js";
import { guessInterior } from "./guess-interior.js";
import {
  balance,
  balancings,
  isInterior,
  origin,
  shortPoint,
  type Rows,
  type Point,
  type Balanced,
} from "./integer-system.js";

/**
 * Rows that positive multipliers sum to 0ᵀx ≥ c. With c > 0 they `conflict`. With c = 0 their slacks cancel,
 * so each is `tight` at every feasible point, if there is one.
 */
export interface Obstacle {
  readonly kind: "conflict" | "tight";
  readonly rows: readonly number[];
  /** Guesses, none of them checked, at rows that are tight together once these and the guesses before are. */
  readonly guesses?: Iterable<readonly number[]>;
}

/** What the multipliers prove: an obstacle, only a limit on the set's thickness, or nothing. */
function judge(rows: Rows, n: number, chosen: readonly number[], y: Vector<bigint>): Obstacle | "thin" | undefined {
  const sum = combination(
    y,
    chosen.map((i) => rows[i]),
    n + 1,
  );
  const used = chosen.filter((_, k) => y[k] !== 0n);
  if (used.length === 0 || y.some((entry) => entry < 0n) || sum.some((entry, j) => j < n && entry !== 0n))
    return undefined;
  return sum[n] > 0n ? "thin" : { kind: sum[n] < 0n ? "conflict" : "tight", rows: used };
}

/** Recomputes the multipliers of the proposed rows exactly. */
export function judgeRows(rows: Rows, n: number, chosen: readonly number[]): Obstacle | "thin" | undefined {
  if (chosen.length === 0) return undefined;
  const columns = transposed(
    chosen.map((i) => rows[i]),
    n,
  ).filter((column) => column.some((entry) => entry !== 0n));
  const space = nullSpace(columns, chosen.length);
  return space.free.length === 0 ? undefined : judge(rows, n, chosen, space.vector(0));
}

/** The same slacks as functions of other coordinates. */
interface View {
  readonly rows: Rows;
  /** The point with the same slacks in the original coordinates. */
  original(point: Point): Point;
}

/** Moving along a line changes no slack, so one coordinate for each line can be held at 0. */
function withoutLines(rows: Rows, n: number): View {
  const normals = rows.map((row) => row.slice(0, n));
  const held = new Set(nullSpace(normals, n).free);
  const kept = [...rows[0].keys()].filter((j) => !held.has(j));
  return {
    rows: rows.map((row) => kept.map((j) => row[j])),
    original(point) {
      const x = origin(n);
      kept.forEach((j, k) => (x[j] = point[k]));
      return x;
    },
  };
}

/** Coordinates in which no column is close to a combination of the rest. The view must have no lines. */
function straightened(view: View): View {
  const { rows } = view;
  const n = rows[0].length - 1;
  const lengths = balance(rows, n).rowShifts.map((shift) => shifted(1n, shift));
  const { frame } = wellConditioned(Frame.axes(rows, n), lengths);
  return {
    rows: frame.rows.map((row, i) => [...entriesOf(row).slice(0, n), rows[i][n]]),
    original: (point) => view.original([...frame.combine(point.slice(0, n)), point[n]]),
  };
}

/** Exactly one of the two exists (Motzkin's theorem). Both are checked in integers. */
export type Alternative = { readonly kind: "interior"; readonly point: Point } | Obstacle;

/** No proposal could be proved. These are the rows of the last. */
interface Missed {
  readonly kind: "missed";
  readonly rows: readonly number[];
}

/** Each zoom gains some nine digits. Past this many, the exact method is the cheaper. */
const MOST_ZOOMS = 128;
/** From this many variables on, the exact method is slow enough to be worth more guesses. */
const SLOW_EXACTLY = 50;
/** Bits kept of a step, below the size of the violation that it mends. */
const STEP_BITS = 60;
/** Stands for a slack too large to matter at the present zoom. */
const REMOTE = 1e100;

/** Solves in doubles around `point`, in units of its worst violation, so that neither distance nor thinness is lost. */
function zoom(rows: Rows, balanced: Balanced, point: Point, variant: number): { proposal: FloatSimplex; next: Point } {
  const { entries, rowShifts, columnShifts } = balanced;
  const slacks = rows.map((row) => integerDot(row, point));
  const sizes = slacks.map((slack, i) => Math.ceil(magnitude(slack)) - rowShifts[i]);
  const worst = sizes.reduce((most, size, i) => (slacks[i] < 0n ? Math.max(most, size) : most), -Infinity);
  const nearest = sizes.reduce((least, size, i) => (slacks[i] > 0n ? Math.min(least, size) : least), Infinity);
  const unit = [worst, nearest].find(Number.isFinite) ?? 0;
  const scaled = slacks.map((slack, i) => Math.min(scaledDouble(slack, -rowShifts[i] - unit), REMOTE));
  const proposal = new FloatSimplex(entries, scaled, columnShifts.length, { variant });
  const lift = Math.max(STEP_BITS - unit, 0);
  const steps = Array.from(proposal.x, (x, j) =>
    Number.isFinite(x) ? scaledInteger(x, columnShifts[j] + unit + lift) : 0n,
  );
  return { proposal, next: point.map((entry, j) => shifted(entry, lift) + (steps.at(j) ?? 0n)) };
}

/** The exact method's answer. Its conflicts are irreducible, because they come from a basis. */
export function decideExactly(rows: Rows, n: number, suggested: readonly number[]): Alternative {
  const { point, multipliers } = exactSimplex(rows, n, balance(rows, n).rowShifts, suggested);
  if (point[n] > 0n && isInterior(rows, point)) return { kind: "interior", point };
  const verdict = judge(rows, n, [...rows.keys()], multipliers);
  if (typeof verdict !== "object") throw new Error("the exact simplex method ended without a certificate");
  return verdict;
}

/**
 * Zooms in until a proposal is proved, and otherwise gives the rows of the last one. Multipliers are the same in all
 * coordinates, so they are solved for in `rows`, and a point is checked there too.
 */
function decideByZooming(rows: Rows, n: number, view: View, balanced: Balanced): Alternative | Missed {
  const width = balanced.columnShifts.length;
  const knownThin = new Set<string>();
  let point: Point = origin(width);
  let active: number[] = [];
  // A second look, from closer by, often mends a wrong proposal. Later ones try other vertices.
  const looks = n < SLOW_EXACTLY ? 2 : 6;
  for (let zooms = 0, misses = 0; zooms < MOST_ZOOMS && misses < looks; zooms++) {
    const { proposal, next } = zoom(view.rows, balanced, point, Math.max(misses, 1));
    point = next;
    const original = view.original(point);
    if (isInterior(rows, original)) return { kind: "interior", point: original };
    const { support } = proposal;
    active = [...proposal.active.keys()];
    const key = support.toSorted((a, b) => a - b).join();
    if (knownThin.has(key)) continue;
    const verdict =
      judgeRows(rows, n, support) ?? (support.length < active.length ? judgeRows(rows, n, active) : undefined);
    if (typeof verdict === "object") return { ...verdict, guesses: proposal.laterSupports() };
    if (verdict === "thin") knownThin.add(key);
    else misses++;
  }
  return { kind: "missed", rows: active };
}

/** Zooms in each scaling of the view, until one decides. */
function decideIn(rows: Rows, n: number, view: View): Alternative | Missed {
  let found: Alternative | Missed = { kind: "missed", rows: [] };
  for (const balanced of balancings(view.rows, view.rows[0].length - 1)) {
    found = decideByZooming(rows, n, view, balanced);
    if (found.kind !== "missed") break;
  }
  return found;
}

/** Straightening takes a round for every 20 bits or so that the entries span, and the exact method a few pivots a column. */
function isWorthStraightening(rows: Rows, n: number): boolean {
  return rows.every((row) => row.every((entry, j) => j === n || magnitude(entry) < 200 * n * n));
}

/** A point in short decimals where every slack is positive, or the rows that forbid one. Doubles propose; integers decide. */
export function findInterior(rows: Rows, n: number): Alternative {
  const guess = guessInterior(rows, n);
  if (guess && isInterior(rows, guess)) return { kind: "interior", point: guess };
  const plain = rows.length < n ? withoutLines(rows, n) : { rows, original: (point: Point) => point };
  let found = decideIn(rows, n, plain);
  if (found.kind === "missed" && isWorthStraightening(rows, n)) {
    found = decideIn(rows, n, straightened(withoutLines(rows, n)));
  }
  if (found.kind === "missed") found = decideExactly(rows, n, found.rows);
  return found.kind === "interior" ? { kind: "interior", point: shortPoint(rows, found.point) } : found;
}
