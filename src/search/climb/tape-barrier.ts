import { zeros, type Vector } from "../../arithmetic/rational/vectors.js";
import { Barrier } from "../../barrier/barrier.js";
import { modelAt, newtonPointOf, roughStart, type Restriction } from "../../barrier/descend.js";
import type { Rows } from "../../barrier/log-barrier.js";
import { hasCopies } from "../../barrier/polytope.js";
import type { PreparedPolytope } from "../../certify/prepared-polytope.js";
import { withEnoughPrecision } from "../../generators/rounding.js";
import type { Tape, Traced } from "./tape.js";

/** One Newton step from a decrement below this ends at the noise of doubles. */
const CONVERGED = 1e-7;

/** The differentiable method on a polytope whose ω is 0: Σ wᵢaᵢ/bᵢ = 0. */
export class CenteredBarrier extends Barrier<Traced> {
  protected override readonly remembers = true;

  private origin?: Vector<Traced>;
  private readonly knownSlacks = new WeakMap<Vector<Traced>, Vector<Traced>>();

  constructor(
    override readonly num: Tape,
    rounded: Rows<Traced>,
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
    const total = this.weights.sum(num.map(used, (t) => num.apply(t, -Math.log1p(-t.value), 1 / (1 - t.value))));
    // It is one term of a claim, and not m that nearly cancel.
    return num.apply(total, total.value, 1);
  }

  override F(x: Vector<Traced>): Traced {
    const { num } = this;
    return num.sub(this.f(x), this.weights.sum(num.map(this.b, (bound) => num.log(num.neg(bound)))));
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
    const copies = hasCopies(prepared.polytope) ? prepared.polytope.copies.map((count) => tape.near(count)) : undefined;
    return new CenteredBarrier(tape, { A, b: slacks.map((slack) => tape.near(-slack)), copies });
  });
}
