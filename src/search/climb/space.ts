import { zeros, type Matrix, type Vector } from "../../arithmetic/rational/vectors.js";
import { Barrier } from "../../barrier/barrier.js";
import { modelAt, newtonPointOf, roughStart, type Restriction } from "../../barrier/descend.js";
import type { Polytope } from "../../barrier/polytope.js";
import type { PreparedPolytope } from "../../certify/prepared-polytope.js";
import type { Claim } from "../../claim/claim.js";
import { withEnoughPrecision } from "../../generators/rounding.js";
import type { Sketch } from "./sketch.js";
import { OrthogonalTape, Tape, type Traced } from "./tape.js";

/** One Newton step from a decrement below this ends at the noise of doubles. */
const CONVERGED = 1e-7;

/** The differentiable method on a polytope whose ω is 0: its rows aᵢ/bᵢ sum to 0. */
export class CenteredBarrier extends Barrier<Traced> {
  protected override readonly remembers = true;

  private origin?: Vector<Traced>;
  private readonly knownSlacks = new WeakMap<Vector<Traced>, Vector<Traced>>();

  constructor(
    override readonly num: Tape,
    rounded: Polytope<Traced>,
  ) {
    super(num, { rounded }, () => zeros(rounded.A[0].length));
  }

  override center(): Vector<Traced> {
    return (this.origin ??= this.A[0].map(() => this.num.zero));
  }

  override slacks(x: Vector<Traced>): Vector<Traced> {
    const { num } = this;
    const slacks =
      this.knownSlacks.get(x) ?? (x === this.origin ? num.map(this.b, (b) => num.neg(b)) : super.slacks(x));
    this.knownSlacks.set(x, slacks);
    return slacks;
  }

  /** A sum of log1p terms, which keeps the digits that F(x) − F(ω) cancels. */
  override f(x: Vector<Traced>): Traced {
    const { num } = this;
    const used = num.quotients(this.changes(x), this.b);
    const total = num.sum(num.map(used, (t) => num.apply(t, -Math.log1p(-t.value), 1 / (1 - t.value))));
    // It is one term of a claim, and not m that nearly cancel.
    return num.apply(total, total.value, 1);
  }

  override F(x: Vector<Traced>): Traced {
    const { num } = this;
    return num.sub(this.f(x), num.sum(num.map(this.b, (bound) => num.log(num.neg(bound)))));
  }

  /** Solves off the tape. One Newton step from the solution has its derivative, by the implicit function theorem. */
  protected minimize(restriction: Restriction<Traced>): Vector<Traced> {
    const { num } = this;
    const model = modelAt(num, restriction, roughStart(num, restriction));
    return model.decrement.value < CONVERGED ? newtonPointOf(num, model) : model.z.map(() => num.unknown);
  }
}

/** Rows on a larger or smaller scale than this would overflow when squared. */
const WIDEST_SCALE = 1e100;

/** The method on that polytope with ω moved to 0; undefined if ω is out of reach. Rows keep their scale if they can. */
export function centeredBarrier(tape: Tape, prepared: PreparedPolytope): CenteredBarrier | undefined {
  return withEnoughPrecision(prepared, (barrier) => {
    const omega = barrier.center();
    const doubles = (x: Vector<(typeof omega)[number]>): number[] => x.map((entry) => barrier.num.toNumber(entry));
    const U = barrier.U(omega).map(doubles);
    if (U.flat().some(Number.isNaN)) return undefined;
    const slacks = doubles(barrier.slacks(omega)).map((s) => (s < WIDEST_SCALE && s > 1 / WIDEST_SCALE ? s : 1));
    const A = slacks.map((slack, i) => U.map((column) => tape.near(slack * column[i])));
    return new CenteredBarrier(tape, { A, b: slacks.map((slack) => tape.near(-slack)) });
  });
}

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
