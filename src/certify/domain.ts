import { FixedIntervals } from "../arithmetic/intervals/fixed-intervals.js";
import { floatIntervals } from "../arithmetic/intervals/float-intervals.js";
import type { Intervals } from "../arithmetic/intervals/intervals.js";
import { LongIntervals } from "../arithmetic/intervals/long-intervals.js";
import type { Vector } from "../arithmetic/rational/vectors.js";
import type { Polytope } from "../barrier/polytope.js";
import { EnclosingBarrier } from "./enclosing-barrier.js";

/** The precision ladder, cheapest first. What its last rung cannot decide is undecided. */
export const RUNGS: readonly Intervals<unknown>[] = [
  floatIntervals,
  new FixedIntervals(256),
  new FixedIntervals(512),
  // Conjugate gradients in intervals lose 20 to 50 bits a step, so they need these two from about n = 20.
  new FixedIntervals(960),
  new LongIntervals(2048),
  new LongIntervals(4096),
  new LongIntervals(8704),
];

/** How many rungs are cheap enough for a search to try on every candidate. */
export const QUICK_RUNGS = 4;

/** A polytope with a point inside it. It keeps ω on each rung, so that cases on one polytope can share it. */
export class Domain {
  private readonly barriers: (EnclosingBarrier<unknown> | undefined)[] = [];

  constructor(
    readonly polytope: Polytope,
    readonly interior: Vector,
  ) {}

  /** The method on that rung of the ladder. */
  barrier(rung: number): EnclosingBarrier<unknown> {
    return (this.barriers[rung] ??= new EnclosingBarrier(RUNGS[rung], this.polytope, () => this.start(rung)));
  }

  /** The rung below has usually done most of the work. Above float64 that is worth its conversion to rationals. */
  private start(rung: number): Vector {
    if (rung < 2) return this.interior;
    const below = this.barrier(rung - 1);
    const omega = below.center();
    // Only a box that lies inside P is sure to have its corner there.
    const inside = below.slacks(omega).every((slack) => below.num.enclosure(slack));
    const corner = omega.map((entry) => below.num.enclosure(entry)?.bounds(0)[0]);
    return inside && corner.every((entry) => entry !== undefined) ? corner : this.interior;
  }
}
