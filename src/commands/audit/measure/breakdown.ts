import type { Factor } from "../../../arithmetic/arithmetic.js";
import { Float64 } from "../../../arithmetic/float64.js";
import type { Matrix, Vector } from "../../../arithmetic/rational/vectors.js";
import type { Restriction } from "../../../barrier/descend.js";
import { Float64Barrier } from "../../../barrier/float64-barrier.js";
import type { Polytope } from "../../../barrier/polytope.js";
import { startOf, type Case } from "../../../claim/case.js";
import type { Claim } from "../../../claim/claim.js";
import { evaluateBare } from "../../../claim/evaluate.js";
import type { Breakdowns } from "../result.js";

export type Breakdown = keyof Breakdowns;

function isFiniteVector(x: Vector<number>): boolean {
  return x.every(Number.isFinite);
}

class WatchedFloat64 extends Float64 {
  constructor(private readonly faults: Breakdown[]) {
    super();
  }

  override factor(U: Matrix<number>): Factor<number> {
    const factor = super.factor(U);
    // Unless something failed before, U lacks an entry only because an iterate lost a slack.
    if (!U.every(isFiniteVector)) this.faults.push("leftPolytope");
    else if (!isFiniteVector(factor.solve(U.map(() => 1)))) this.faults.push("failedFactorization");
    return factor;
  }
}

/** Computes exactly as Float64Barrier does, and notes each thing that goes wrong. */
class WatchedBarrier extends Float64Barrier {
  constructor(
    polytope: Polytope,
    start: Vector,
    private readonly faults: Breakdown[],
  ) {
    super(polytope, start, new WatchedFloat64(faults));
  }

  override slacks(x: Vector<number>): Vector<number> {
    const slacks = super.slacks(x);
    if (!isFiniteVector(slacks)) {
      this.faults.push(isFiniteVector(this.num.difference(this.changes(x), this.b)) ? "leftPolytope" : "notANumber");
    }
    return slacks;
  }

  protected override minimize(restriction: Restriction<number>): Vector<number> {
    const earlier = this.faults.length;
    const z = super.minimize(restriction);
    // A guess that lay outside is no fault if the search recovered from it.
    if (isFiniteVector(z)) this.faults.splice(earlier);
    else this.faults.push("notANumber");
    return z;
  }
}

/** The first thing that goes wrong on a case that float64 leaves undecided. */
export function breakdownOf(claim: Claim, instance: Case): Breakdown {
  const faults: Breakdown[] = [];
  evaluateBare(claim, new WatchedBarrier(instance.polytope, startOf(claim.inputs, instance), faults), instance.inputs);
  return faults.at(0) ?? "notANumber";
}
