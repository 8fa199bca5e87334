import { zeros, transpose, type Matrix, type Vector } from "../../arithmetic/rational/vectors.js";
import { Barrier } from "../../barrier/barrier.js";
import { modelAt, newtonPointOf, roughStart, type Restriction } from "../../barrier/descend.js";
import type { Domain } from "../../certify/domain.js";
import type { Claim } from "../../claim/claim.js";
import { withEnoughPrecision } from "../../generators/rounding.js";
import type { Sketch } from "./sketch.js";
import type { Tape, Traced } from "./tape.js";

/** One Newton step from a decrement below this ends at the noise of doubles. */
const CONVERGED = 1e-7;

/** The differentiable method on {x : Ax ≥ −1}, where the rows of A sum to 0, so that ω = 0. */
export class CenteredBarrier extends Barrier<Traced> {
  constructor(
    override readonly num: Tape,
    A: Matrix<Traced>,
  ) {
    super(num, { rounded: { A, b: new Array<Traced>(A.length).fill(num.near(-1)) } }, () => zeros(A[0].length));
  }

  override center(): Vector<Traced> {
    return this.A[0].map(() => this.num.zero);
  }

  /** A sum of log1p terms, which keeps the digits that F(x) − F(ω) cancels. */
  override f(x: Vector<Traced>): Traced {
    const { num } = this;
    return num.sum(this.changes(x).map((t) => num.apply(t, -Math.log1p(t.value), -1 / (1 + t.value))));
  }

  /** Solves off the tape. One Newton step from the solution has its derivative, by the implicit function theorem. */
  protected minimize(restriction: Restriction<Traced>): Vector<Traced> {
    const { num } = this;
    const model = modelAt(num, restriction, roughStart(num, restriction));
    return model.decrement.value < CONVERGED ? newtonPointOf(num, model) : model.z.map(() => num.unknown);
  }
}

/** The rows of the polytope once ω is moved to 0 and b is scaled to −1; undefined if ω is out of reach. */
export function centeredRows(domain: Domain): Matrix<number> | undefined {
  return withEnoughPrecision(domain, (barrier) => {
    const U = barrier.U(barrier.center()).map((row) => row.map((entry) => barrier.num.toNumber(entry)));
    return U.flat().some(Number.isNaN) ? undefined : transpose(U);
  });
}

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
