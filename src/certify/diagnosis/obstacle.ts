import { combination, transposed } from "../../arithmetic/integer-vectors.js";
import { nullSpace } from "../../arithmetic/rational-elimination.js";
import type { Vector } from "../../arithmetic/rational-vectors.js";
import type { Rows } from "./integer-system.js";

/**
 * Rows that positive multipliers sum to 0ᵀx ≥ c. With c > 0 they `conflict`. With c = 0 their slacks cancel,
 * so each is `tight` at every feasible point, if there is one.
 */
export interface Obstacle {
  readonly kind: "conflict" | "tight";
  readonly rows: readonly number[];
}

/** What the multipliers prove: an obstacle, only a limit on the set's thickness, or nothing. */
export function judge(
  rows: Rows,
  n: number,
  chosen: readonly number[],
  y: Vector<bigint>,
): Obstacle | "thin" | undefined {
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
  const y = nullSpace(
    transposed(
      chosen.map((i) => rows[i]),
      n,
    ),
    chosen.length,
  ).vectors.at(0);
  return y && judge(rows, n, chosen, y);
}
