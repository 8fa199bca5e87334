import { FixedIntervals } from "../arithmetic/intervals/fixed-intervals.js";
import { floatIntervals } from "../arithmetic/intervals/float-intervals.js";
import type { Intervals } from "../arithmetic/intervals/intervals.js";
import { LongIntervals } from "../arithmetic/intervals/long-intervals.js";
import { pairIntervals } from "../arithmetic/intervals/pair-intervals.js";
import type { Vector } from "../arithmetic/rational/vectors.js";
import type { Polytope } from "../barrier/polytope.js";
import { evaluable, joinedRows, startOf, takesCopies, type Case } from "../claim/case.js";
import type { Claim } from "../claim/claim.js";
import { EnclosingBarrier, WarmStarts } from "./enclosing-barrier.js";

/** The precision ladder, cheapest first. What its last rung cannot decide is undecided. */
export const RUNGS: readonly Intervals<unknown>[] = [
  floatIntervals,
  pairIntervals,
  new FixedIntervals(256),
  new FixedIntervals(512),
  // Conjugate gradients in intervals lose 20 to 50 bits a step, so they need these two from about n = 20.
  new FixedIntervals(960),
  new LongIntervals(2048),
  new LongIntervals(4096),
  new LongIntervals(8704),
];

/** The first rung above float64. Its 30 digits suit work that notices when they are too few. */
export const PAIR_RUNG = 1;

/** The first rung on BigInt. Its 77 digits are ample for nearly every generated polytope. */
export const FINE_RUNG = 2;

/** How many rungs are cheap enough for a search to try on every candidate. */
export const QUICK_RUNGS = 5;

/** With fewer rows than this, looking for equal ones costs more than it saves. */
const WORTH_JOINING = 100;

/** Whether they list the very same rows, as those that are selected from one polytope may. */
function isSameListing(P: Polytope, Q: Polytope): boolean {
  return (
    P.A.length === Q.A.length &&
    P.A.every((row, i) => row === Q.A[i] && P.b[i] === Q.b[i] && P.copies[i] === Q.copies[i])
  );
}

/** A polytope with a point inside it. It keeps ω on each rung, so that cases on one polytope can share it. */
export class PreparedPolytope {
  private readonly barriers: (EnclosingBarrier<unknown> | undefined)[] = [];
  private readonly starts = new WarmStarts();
  private repeats?: boolean;
  private relisting?: PreparedPolytope;

  constructor(
    readonly polytope: Polytope,
    readonly interior: Vector,
  ) {}

  /** The method on that rung of the ladder. */
  barrier(rung: number): EnclosingBarrier<unknown> {
    return (this.barriers[rung] ??= new EnclosingBarrier(
      RUNGS[rung],
      this.polytope,
      () => this.interior,
      () => this.startsBelow(rung),
    ));
  }

  /** Whether joining equal rows would at least halve a long list. */
  get isRepetitive(): boolean {
    const { polytope } = this;
    const distinct = (): number => joinedRows({}, { polytope, inputs: {} }).polytope.A.length;
    return (this.repeats ??= polytope.A.length >= WORTH_JOINING && 2 * distinct() <= polytope.A.length);
  }

  /** The same polytope with its rows listed in another way. The latest is kept, so that cases can share its ω too. */
  relisted(polytope: Polytope): PreparedPolytope {
    if (!this.relisting || !isSameListing(this.relisting.polytope, polytope)) {
      this.relisting = new PreparedPolytope(polytope, this.interior);
    }
    return this.relisting;
  }

  /** The rungs always look for ω in rising order, so that it does not depend on who asked first. */
  private startsBelow(rung: number): WarmStarts {
    if (rung > 0) this.barrier(rung - 1).center();
    return this.starts;
  }
}

/** A case with its rows listed as suits the claim best, and their polytope. `shared` is the case's polytope. */
export function prepareCase(
  claim: Claim,
  given: Case,
  shared = new PreparedPolytope(given.polytope, startOf(claim.inputs, given)),
): { instance: Case; prepared: PreparedPolytope } {
  const instance = evaluable(
    claim,
    takesCopies(claim) && shared.isRepetitive ? joinedRows(claim.inputs, given) : given,
  );
  // A case that has been through a file may have its rows written out, though `shared` has not.
  const isAsShared = instance === given && given.polytope.A.length === shared.polytope.A.length;
  return { instance, prepared: isAsShared ? shared : shared.relisted(instance.polytope) };
}
