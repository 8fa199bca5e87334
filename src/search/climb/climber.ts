import { maximize } from "./maximize.js";
import { measure, type Measure } from "./measure.js";
import { numbersOf, withNumbers, type Sketch } from "./sketch.js";
import type { Space } from "./space.js";

/** The settings of one run of the optimiser. */
interface Stage {
  readonly evaluations: number;
  /** The share of the ratio that it may give up to stay inside the hypothesis. */
  readonly margin: number;
  readonly tolerance: number;
}

const ROUGH: Stage = { evaluations: 150, margin: 2e-3, tolerance: 1e-3 };
const FINE: Stage = { evaluations: 600, margin: 1e-7, tolerance: 1e-7 };

/** A climb ends above this ratio, since further on a counterexample only gets more extreme. */
export const CLEARLY_FAILS = 1.5;

/** A sketch with its ratio in float64. */
export interface Peak {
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

  /** A quick climb, to tell whether a start is promising. Undefined if it never met the hypothesis. */
  explore(sketch: Sketch): Peak | undefined {
    return this.climb(sketch, ROUGH);
  }

  /** The rest of the way up. */
  polish(peak: Peak): Peak {
    const higher = this.climb(peak.sketch, FINE);
    return higher && higher.estimate > peak.estimate ? higher : peak;
  }

  private climb(sketch: Sketch, { evaluations, margin, tolerance }: Stage): Peak | undefined {
    const fields = this.space.claim.inputs;
    const last = this.evaluations + evaluations;
    let latest: Measure | undefined;
    const top = maximize(
      (numbers) => {
        this.spent ||= !this.mayGoOn(this.evaluations);
        if (this.spent || this.evaluations === last || (latest && latest.ratio > CLEARLY_FAILS)) return undefined;
        this.evaluations++;
        return (latest = measure(this.space, sketch, numbers, margin));
      },
      numbersOf(fields, sketch),
      tolerance,
    );
    if (!top || top.at.ratio === -Infinity) return undefined;
    return { sketch: withNumbers(fields, sketch, top.x), estimate: top.at.ratio };
  }
}
