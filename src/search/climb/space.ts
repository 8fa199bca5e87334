import type { Matrix, Vector } from "../../arithmetic/rational/vectors.js";
import type { Polytope } from "../../barrier/polytope.js";
import type { PreparedPolytope } from "../../certify/prepared-polytope.js";
import type { Claim } from "../../claim/claim.js";
import type { Sketch } from "./sketch.js";
import { CenteredBarrier, centeredBarrier } from "./tape-barrier.js";
import { OrthogonalTape, Tape, type Traced } from "./tape.js";

/** Where one search looks. */
export interface Space {
  readonly claim: Claim;
  readonly tape: Tape;
  readonly mostRows: number;
  /** The largest ε of a witness; Infinity for no limit. */
  readonly epsilon: number;
  /** The polytope, if it may not move, and the method on it. */
  readonly fixed?: { readonly prepared: PreparedPolytope; readonly barrier: CenteredBarrier };
}

/** m·n², about the operations in one evaluation. */
export function costOf({ A }: Polytope): number {
  return A.length * A[0].length ** 2;
}

/** On a polytope that costs more, a climb of any use would take minutes. */
const MOST_COST = 3e6;

/** All polytopes with up to that many rows, or just that of `prepared`; undefined if it is too large or extreme. */
export function spaceFor(claim: Claim, mostRows: number, prepared?: PreparedPolytope): Space | undefined {
  const space = { claim, mostRows, epsilon: Infinity };
  if (!prepared) return { ...space, tape: new Tape() };
  if (costOf(prepared.polytope) > MOST_COST) return undefined;
  const tape = new OrthogonalTape();
  const barrier = centeredBarrier(tape, prepared);
  return barrier && { ...space, tape, fixed: { prepared, barrier } };
}

/**
 * A point that does not roam stays this far from its anchor, or an error of order ε² would keep under ten
 * digits. It gets closer afterwards, in exact numbers.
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

/** The method on the sketch's polytope. The copies are written times their number, which keeps them short. */
export function barrierOf({ tape, fixed }: Space, sketch: Sketch<Traced>): CenteredBarrier {
  if (fixed) return fixed.barrier;
  const rows = stretchedRows(tape, sketch);
  const balance = rows[0].map((_, j) => tape.neg(tape.sum(rows.map((row) => row[j]))));
  const A = [...rows, ...new Array<Vector<Traced>>(sketch.copies).fill(balance)];
  const b = new Array<Traced>(A.length).fill(tape.near(-1)).fill(tape.near(-sketch.copies), rows.length);
  return new CenteredBarrier(tape, { A, b });
}
