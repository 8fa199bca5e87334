import { FixedIntervals } from "../arithmetic/intervals/fixed-intervals.js";
import { floatIntervals } from "../arithmetic/intervals/float-intervals.js";
import type { Intervals } from "../arithmetic/intervals/intervals.js";
import { LongIntervals } from "../arithmetic/intervals/long-intervals.js";
import { pairIntervals } from "../arithmetic/intervals/pair-intervals.js";
import type { Vector } from "../arithmetic/rational/vectors.js";
import type { Polytope } from "../barrier/polytope.js";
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

/** A polytope with a point inside it. It keeps ω on each rung, so that cases on one polytope can share it. */
export class PreparedPolytope {
  private readonly barriers: (EnclosingBarrier<unknown> | undefined)[] = [];
  private readonly starts = new WarmStarts();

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

  /** The rungs always look for ω in rising order, so that it does not depend on who asked first. */
  private startsBelow(rung: number): WarmStarts {
    if (rung > 0) this.barrier(rung - 1).center();
    return this.starts;
  }
}
