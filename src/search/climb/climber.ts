import { float64 } from "../../arithmetic/float64.js";
import type { Vector } from "../../arithmetic/rational/vectors.js";
import { maximize } from "./maximize.js";
import { measure, OUTSIDE, type Measure } from "./measure.js";
import { numbersOf, withNumbers, type Sketch } from "./sketch.js";
import type { Space } from "./space.js";

/** The settings of one run of the optimiser. */
interface Effort {
  readonly evaluations: number;
  /** The share of the ratio that it may give up to stay inside the hypothesis. */
  readonly margin: number;
  readonly tolerance: number;
}

const ROUGH: Effort = { evaluations: 150, margin: 2e-3, tolerance: 1e-3 };
const FINE: Effort = { evaluations: 600, margin: 1e-7, tolerance: 1e-7 };

/** A climb ends above this ratio, since further on a counterexample only gets more extreme. */
const CLEARLY_FAILS = 1.5;

/** The way into a hypothesis aims this much past its edge, in steps no longer than that, and no more than so many. */
const [OVERSHOOT, LONGEST_STEP, MOST_STEPS] = [1.2, 3, 25];

/** A sketch with its ratio in float64. */
export interface Peak extends Pick<Measure, "plainRatio" | "fails"> {
  readonly sketch: Sketch;
  readonly estimate: number;
}

/** Runs the optimiser on sketches, and counts its evaluations. */
export class Climber {
  evaluations = 0;
  spent = false;

  /** `mayGoOn` is asked before each evaluation, with the number made so far. Its first no is final. */
  constructor(
    private readonly space: Space,
    private readonly mayGoOn: (evaluations: number) => boolean,
  ) {}

  /** The sketch, moved just inside the hypothesis by Newton's method on its shortfall. Undefined if that fails. */
  enter(sketch: Sketch): Sketch | undefined {
    const fields = this.space.claim.inputs;
    let x = numbersOf(fields, sketch);
    let here = this.measure(sketch, x, ROUGH);
    for (let count = 0, share = 1; here?.ratio === -Infinity && count < MOST_STEPS; count++) {
      const slope = float64.length(here.gradient);
      if (!(slope > 0)) return undefined;
      const length = share * Math.min((OVERSHOOT * (OUTSIDE - here.value)) / slope, LONGEST_STEP);
      const y = float64.along(x, length / slope, here.gradient);
      const there = this.measure(sketch, y, ROUGH);
      if (!there || there.value > here.value) [x, here, share] = [y, there, Math.min(1, 2 * share)];
      else share /= 3;
    }
    return here && here.ratio > -Infinity ? withNumbers(fields, sketch, x) : undefined;
  }

  /** A quick climb, to tell whether a start is promising. Undefined if it never met the hypothesis. */
  explore(sketch: Sketch): Peak | undefined {
    return this.climb(this.enter(sketch) ?? sketch, ROUGH);
  }

  /** The rest of the way up. */
  polish(peak: Peak): Peak {
    const higher = this.climb(peak.sketch, FINE);
    return higher && higher.estimate > peak.estimate ? higher : peak;
  }

  private measure(sketch: Sketch, numbers: Vector<number>, { margin }: Effort): Measure | undefined {
    this.spent ||= !this.mayGoOn(this.evaluations);
    if (this.spent) return undefined;
    this.evaluations++;
    return measure(this.space, sketch, numbers, margin);
  }

  private climb(sketch: Sketch, effort: Effort): Peak | undefined {
    const fields = this.space.claim.inputs;
    const last = this.evaluations + effort.evaluations;
    let latest: Measure | undefined;
    const top = maximize(
      (numbers) =>
        this.evaluations === last || (latest && latest.ratio > CLEARLY_FAILS)
          ? undefined
          : (latest = this.measure(sketch, numbers, effort)),
      numbersOf(fields, sketch),
      effort.tolerance,
    );
    if (!top || top.at.ratio === -Infinity) return undefined;
    const { ratio, plainRatio, fails } = top.at;
    return { sketch: withNumbers(fields, sketch, top.x), estimate: ratio, plainRatio, fails };
  }
}

/** An evaluation costs this much beside the operations that the tape counts. */
const OVERHEAD = 500;

/** A climber that stops after that many operations. */
export function climberWith(space: Space, work: number): Climber {
  const end = space.tape.work + work;
  return new Climber(space, (evaluations) => space.tape.work + OVERHEAD * evaluations < end);
}
