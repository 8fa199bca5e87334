import type { Matrix, Vector } from "../../arithmetic/rational/vectors.js";
import { hasCopies, type Polytope } from "../../barrier/polytope.js";
import type { PreparedPolytope } from "../../certify/prepared-polytope.js";
import { takesCopies } from "../../claim/case.js";
import type { Claim } from "../../claim/claim.js";
import { SEARCH_LIMITS } from "../../limits.js";
import { Reach } from "../reach.js";
import { copiesOf, mapParameters, type CaseParameters, type Copies } from "./parameters.js";
import type { Pushed } from "./push.js";
import { CenteredBarrier, centeredBarrier } from "./tape-barrier.js";
import { OrthogonalTape, Tape, type Traced } from "./tape.js";

/** Where one search looks. */
export interface Space {
  readonly claim: Claim;
  readonly tape: Tape;
  /** The largest m, which counts every copy. */
  readonly mostRows: number;
  /** The largest ε of a witness; Infinity for no limit. */
  readonly epsilon: number;
  /** The polytope, if it may not move, and the method on it. */
  readonly fixed?: { readonly prepared: PreparedPolytope; readonly barrier: CenteredBarrier };
  /** If this is set, climbs keep to where the claim fails, and push that number. */
  readonly pushed?: Pushed;
  /** How far the climbs in this space have gone. */
  readonly reach: Reach;
}

/** All polytopes with up to that many rows. By default that is as many as the claim can afford, in dimension n. */
export function spaceOf(claim: Claim, mostRows?: number, n = 0): Space {
  const rows = takesCopies(claim)
    ? (mostRows ?? SEARCH_LIMITS.rows)
    : Math.min(mostRows ?? Math.max(SEARCH_LIMITS.rowsWrittenOut, 8 * (n + 1)), SEARCH_LIMITS.mostRowsWrittenOut);
  return { claim, tape: new Tape(), mostRows: rows, epsilon: Infinity, reach: new Reach() };
}

/** The listed rows times n², about the operations in one evaluation. */
export function costOf({ A }: Polytope): number {
  return A.length * A[0].length ** 2;
}

/** On a polytope that costs more, a climb of any use would take minutes. */
const MOST_COST = 3e6;

/** Just that polytope; undefined if it is too large or extreme. */
export function spaceOn(claim: Claim, prepared: PreparedPolytope): Space | undefined {
  const { polytope } = prepared;
  if (costOf(polytope) > MOST_COST || (hasCopies(polytope) && !takesCopies(claim))) return undefined;
  const tape = new OrthogonalTape();
  const barrier = centeredBarrier(tape, prepared);
  return barrier && { ...spaceOf(claim), tape, fixed: { prepared, barrier } };
}

/**
 * A point that follows its hint stays this far from its anchor, or an error of order ε² would keep under ten digits.
 * It gets closer afterwards, in exact numbers.
 */
export const SHORTEST_STEP = 1e-3;

/** The limit on ε while the search is in float64. */
export function workingEpsilon({ epsilon }: Space): number {
  return Math.max(epsilon, SHORTEST_STEP);
}

export function constantsOf({ claim, tape }: Space, parameters: CaseParameters): CaseParameters<Traced> {
  return mapParameters(claim.inputs, parameters, (x) => x.map((entry) => tape.near(entry)));
}

/** How many rows are left once each row has its whole copies, or one. */
function spareRows({ mostRows }: Space, copies: readonly Copies<unknown>[]): number {
  return copies.reduce<number>((left, count) => left - (typeof count === "number" ? count : 1), mostRows);
}

/** Each row's copies as a real number. Those that move share the spare rows, and approach their count smoothly. */
function weightsOf(space: Space, parameters: CaseParameters<Traced>): Vector<Traced> {
  const { claim, tape } = space;
  const copies = copiesOf(claim.inputs, parameters);
  const wanted = copies.map((count) => (typeof count === "number" ? tape.zero : tape.exp(count.log)));
  const spare = tape.near(Math.max(spareRows(space, copies), 0));
  const granted = tape.div(spare, tape.add(spare, tape.sum(wanted)));
  return copies.map((count, i) => {
    if (typeof count === "number") return count === 1 ? tape.one : tape.near(count);
    return tape.add(tape.one, tape.mul(granted, wanted[i]));
  });
}

/** Each row's copies, rounded so that their sum is rounded too. The heavier rows take up the error. */
export function wholeCopies(space: Space, parameters: CaseParameters): number[] {
  const weights = weightsOf(space, constantsOf(space, parameters)).map(({ value }) => value);
  const whole = [...weights];
  let [sum, rounded] = [0, 0];
  for (const i of [...weights.keys()].sort((a, b) => weights[a] - weights[b])) {
    sum += weights[i];
    rounded += whole[i] = Math.max(Math.round(sum) - rounded, 1);
  }
  return whole;
}

export function withWholeCopies(space: Space, parameters: CaseParameters): CaseParameters {
  return { ...parameters, copies: wholeCopies(space, parameters) };
}

/** Copies that ask for this many times the spare rows get nearly all of them. */
const GREEDY = 1e3;

/** The same copies, scaled down if the space has fewer rows. They may move again if the claim takes copies. */
export function withCopiesToMove(space: Space, parameters: CaseParameters, copies: readonly number[]): CaseParameters {
  const spare = space.mostRows - copies.length;
  const extra = copies.reduce((sum, count) => sum + count - 1, 0);
  const factor = Math.min(extra < spare ? spare / (spare - extra) : Infinity, (GREEDY * spare) / extra);
  const moving = copies.map((count) => (count === 1 || spare <= 0 ? 1 : { log: Math.log((count - 1) * factor) }));
  const moved = { ...parameters, copies: moving };
  return takesCopies(space.claim) ? moved : withWholeCopies(space, moved);
}

/** For each row of the barrier, its position among the parameters' rows. A claim in JavaScript gets each copy listed. */
export function rowPositions({ claim, fixed }: Space, { copies }: CaseParameters<unknown>): number[] {
  if (fixed) return [...fixed.barrier.b.keys()];
  if (takesCopies(claim)) return [...copies.keys()];
  return copies.flatMap((count, i) => new Array<number>(typeof count === "number" ? count : 1).fill(i));
}

/** The free rows after stretching. */
export function stretchedRows(tape: Tape, { rows, stretch }: CaseParameters<Traced>): Matrix<Traced> {
  const factors = stretch.map((power) => tape.exp(power));
  return rows.map((row) => tape.products(row, factors));
}

/** The method on the parameters' polytope. */
export function barrierOf(space: Space, parameters: CaseParameters<Traced>): CenteredBarrier {
  const { claim, tape, fixed } = space;
  if (fixed) return fixed.barrier;
  const free = stretchedRows(tape, parameters);
  const balance = free[0].map((_, j) => tape.neg(tape.sum(free.map((row) => row[j]))));
  const weights = weightsOf(space, parameters);
  const listed = [...free, balance].map((row, i) =>
    weights[i] === tape.one ? row : row.map((entry) => tape.div(entry, weights[i])),
  );
  const A = rowPositions(space, parameters).map((i) => listed[i]);
  const b = new Array<Traced>(A.length).fill(tape.near(-1));
  const isWeighted = takesCopies(claim) && weights.some((weight) => weight !== tape.one);
  return new CenteredBarrier(tape, { A, b, copies: isWeighted ? weights : undefined });
}
