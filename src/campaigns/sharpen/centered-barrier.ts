import { zeros, type Matrix, type Vector } from "../../arithmetic/rational-vectors.js";
import { Barrier } from "../../barrier/barrier.js";
import { relativeChanges, roughStart, type Restriction } from "../../barrier/descend.js";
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
    const z = roughStart(num, restriction);
    const U = relativeChanges(num, restriction, z);
    const pull = U.map((row) => num.sum(row));
    const step = num.factor(U).solve(pull);
    return num.dot(step, pull).value < CONVERGED ** 2 ? num.along(z, num.one, step) : z.map(() => num.unknown);
  }
}
