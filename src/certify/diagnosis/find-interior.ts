import {
  combination,
  integerDot,
  magnitude,
  scaledDouble,
  scaledInteger,
  shifted,
  transposed,
} from "../../arithmetic/integer-vectors.js";
import { nullSpace } from "../../arithmetic/rational-elimination.js";
import type { Vector } from "../../arithmetic/rational-vectors.js";
import { exactSimplex } from "./exact-simplex.js";
import { floatSimplex, NEGLIGIBLE, type Proposal } from "./float-simplex.js";
import { balance, isInterior, origin, type Balanced, type Point, type Rows } from "./integer-system.js";

/**
 * Rows that positive multipliers sum to 0ᵀx ≥ c. With c > 0 they `conflict`. With c = 0 their slacks cancel,
 * so each is `tight` at every feasible point, if there is one.
 */
export interface Obstacle {
  readonly kind: "conflict" | "tight";
  readonly rows: readonly number[];
}

/** Exactly one of the two exists (Motzkin's theorem). Both are checked in integers. */
export type Alternative = { readonly kind: "interior"; readonly point: Point } | Obstacle;

/** Each zoom gains some nine digits. Past this many, the exact method is the cheaper. */
const MOST_ZOOMS = 128;
/** Bits kept of a step, below the size of the violation that it mends. */
const STEP_BITS = 60;
/** Stands for a slack too large to matter at the present zoom. */
const REMOTE = 1e100;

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
function judgeRows(rows: Rows, n: number, chosen: readonly number[]): Obstacle | "thin" | undefined {
  if (chosen.length === 0) return undefined;
  const y = nullSpace(
    transposed(
      chosen.map((i) => rows[i]),
      n,
    ),
    chosen.length,
  ).vectors.at(0);
  return y && judge(rows, n, chosen, y);
}

/** Solves in doubles around `point`, in units of its worst violation, so that neither distance nor thinness is lost. */
function zoom(rows: Rows, balanced: Balanced, point: Point): { proposal: Proposal; next: Point } {
  const { entries, rowShifts, columnShifts } = balanced;
  const slacks = rows.map((row) => integerDot(row, point));
  const sizes = slacks.map((slack, i) => Math.ceil(magnitude(slack)) - rowShifts[i]);
  const worst = sizes.reduce((most, size, i) => (slacks[i] < 0n ? Math.max(most, size) : most), -Infinity);
  const nearest = sizes.reduce((least, size, i) => (slacks[i] > 0n ? Math.min(least, size) : least), Infinity);
  const unit = [worst, nearest].find(Number.isFinite) ?? 0;
  const scaled = slacks.map((slack, i) => Math.min(scaledDouble(slack, -rowShifts[i] - unit), REMOTE));
  const proposal = floatSimplex(entries, scaled, columnShifts.length);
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

/** A point where every slack is positive, or the rows that forbid one. Doubles propose; integers decide. */
export function findInterior(rows: Rows, n: number): Alternative {
  let point: Point = origin(n);
  if (isInterior(rows, point)) return { kind: "interior", point };
  const balanced = balance(rows, n);
  const knownThin = new Set<string>();
  let suggested: number[] = [];
  // A second look, from closer by, often mends a wrong proposal. A third seldom does.
  for (let zooms = 0, misses = 0; zooms < MOST_ZOOMS && misses < 2; zooms++) {
    const { proposal, next } = zoom(rows, balanced, point);
    point = next;
    if (isInterior(rows, point)) return { kind: "interior", point };
    suggested = proposal.active.map(({ row }) => row);
    const support = proposal.active.filter(({ multiplier }) => multiplier > NEGLIGIBLE).map(({ row }) => row);
    const key = support.toSorted((a, b) => a - b).join();
    if (knownThin.has(key)) continue;
    const verdict =
      judgeRows(rows, n, support) ?? (support.length < suggested.length ? judgeRows(rows, n, suggested) : undefined);
    if (typeof verdict === "object") return verdict;
    if (verdict === "thin") knownThin.add(key);
    else misses++;
  }
  return decideExactly(rows, n, suggested);
}
