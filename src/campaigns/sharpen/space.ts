import type { Matrix, Vector } from "../../arithmetic/rational-vectors.js";
import type { Claim } from "../../cases/claim.js";
import type { Domain } from "../../certify/domain.js";
import { CenteredBarrier } from "./centered-barrier.js";
import type { Sketch } from "./sketch.js";
import type { Tape, Traced } from "./tape.js";

/** Where one search looks. */
export interface Space {
  readonly claim: Claim;
  readonly tape: Tape;
  readonly mostRows: number;
  /** The largest ε of a witness; Infinity for no limit. */
  readonly epsilon: number;
  /** The polytope, if it may not move, and its rows with ω moved to 0 and b scaled to −1. */
  readonly fixed?: { readonly domain: Domain; readonly rows: Matrix<number> };
}

/**
 * Float64 searches no closer to an anchor than about this: an error of order ε² would keep under ten digits.
 * Points get closer afterwards, in exact numbers.
 */
export const SHORTEST_STEP = 1e-3;

/** The limit on ε while the search is in float64. */
export function workingEpsilon({ epsilon }: Space): number {
  return Math.max(epsilon, SHORTEST_STEP);
}

/** The free rows after stretching. */
export function stretchedRows(tape: Tape, { rows, stretch }: Sketch<Traced>): Matrix<Traced> {
  const factors = stretch.map((power) => tape.apply(power, Math.exp(power.value), Math.exp(power.value)));
  return rows.map((row) => row.map((entry, j) => tape.mul(entry, factors[j])));
}

/** The method on the sketch's polytope. */
export function barrierOf({ tape, fixed }: Space, sketch: Sketch<Traced>): CenteredBarrier {
  if (fixed) {
    const constants = fixed.rows.map((row) => row.map((entry) => tape.near(entry)));
    return new CenteredBarrier(tape, constants);
  }
  const rows = stretchedRows(tape, sketch);
  const balance = rows[0].map((_, j) => tape.div(tape.sum(rows.map((row) => row[j])), tape.near(-sketch.copies)));
  return new CenteredBarrier(tape, [...rows, ...new Array<Vector<Traced>>(sketch.copies).fill(balance)]);
}
