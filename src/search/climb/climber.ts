import { float64 } from "../../arithmetic/float64.js";
import type { Vector } from "../../arithmetic/rational/vectors.js";
import { maximize } from "./maximize.js";
import { measure, OUTSIDE, type Measure } from "./measure.js";
import { hasMovingCopies, numbersOf, withNumbers, type CaseParameters } from "./parameters.js";
import { withWholeCopies, type Space } from "./space.js";

/** The settings of one run of the optimiser. */
interface Effort {
  readonly evaluations: number;
  /** The share of the ratio that it may give up to stay inside the hypothesis. */
  readonly margin: number;
  readonly tolerance: number;
  /** The multiples of the margin with which a pushed number is climbed, in turn. */
  readonly widerMargins: readonly number[];
}

const ROUGH: Effort = { evaluations: 150, margin: 2e-3, tolerance: 1e-3, widerMargins: [40, 6, 1] };
const FINE: Effort = { evaluations: 600, margin: 1e-7, tolerance: 1e-7, widerMargins: [1500, 60, 2] };

/** A climb ends above this ratio, since further on a counterexample only gets more extreme. */
const CLEARLY_FAILS = 1.5;

/** The way into a hypothesis aims this much past its edge, in steps no longer than that, and no more than so many. */
const [OVERSHOOT, LONGEST_STEP, MOST_STEPS] = [1.2, 3, 25];

/** Parameters with their ratio in float64. */
export interface Peak extends Pick<Measure, "plainRatio" | "fails"> {
  readonly parameters: CaseParameters;
  readonly estimate: number;
}

/** Runs the optimiser on parameters, and counts its evaluations. */
export class Climber {
  evaluations = 0;
  /** The operations of those evaluations. */
  work = 0;
  spent = false;

  /** `mayGoOn` is asked before each evaluation, with the number made so far. Its first no is final. */
  constructor(
    private readonly space: Space,
    private readonly mayGoOn: (evaluations: number) => boolean,
  ) {}

  /**
   * The parameters, moved just inside the hypothesis by Newton's method on its shortfall; undefined if that fails. Given
   * an effort, they also meet what the goal adds to it.
   */
  enter(parameters: CaseParameters, effort?: Effort): CaseParameters | undefined {
    const fields = this.space.claim.inputs;
    const isMoving = hasMovingCopies(parameters);
    let x = numbersOf(fields, parameters);
    let here = this.measure(parameters, x, effort);
    for (let count = 0, share = 1; here?.ratio === -Infinity && count < MOST_STEPS / (isMoving ? 2 : 1); count++) {
      const slope = float64.length(here.gradient);
      if (!(slope > 0)) return undefined;
      const length = share * Math.min((OVERSHOOT * (OUTSIDE - here.value)) / slope, LONGEST_STEP);
      const y = float64.along(x, length / slope, here.gradient);
      const there = this.measure(parameters, y, effort);
      if (!there || there.value > here.value) [x, here, share] = [y, there, Math.min(1, 2 * share)];
      else share /= 3;
    }
    const moved = withNumbers(fields, parameters, x);
    if (!here || here.ratio > -Infinity) return here && moved;
    // Copies that move only approach 1, which is too many for a hypothesis such as m ≤ n + 1.
    return isMoving ? this.enter(withWholeCopies(this.space, moved), effort) : undefined;
  }

  /** The start that is highest as it stands. Where a climb is costly, looking at several first is worth more. */
  highestOf(starts: readonly CaseParameters[]): CaseParameters {
    if (starts.length === 1) return starts[0];
    const fields = this.space.claim.inputs;
    const values = starts.map((start) => this.measure(start, numbersOf(fields, start), ROUGH)?.value || -Infinity);
    return starts[values.indexOf(Math.max(...values))];
  }

  /** A quick climb, to tell whether a start is promising. Undefined if it never met the hypothesis. */
  explore(start: CaseParameters, evaluations = ROUGH.evaluations): Peak | undefined {
    const peak = this.climb(start, { ...ROUGH, evaluations });
    return peak?.fails ? this.rounded(peak, ROUGH) : peak;
  }

  /** The rest of the way up, to whole copies. */
  polish(peak: Peak): Peak {
    const higher = this.climb(peak.parameters, FINE);
    return this.rounded(higher && higher.estimate > peak.estimate ? higher : peak, FINE);
  }

  /** Rounding the copies moves the top and the edge of the hypothesis, so the other numbers climb once more. */
  private rounded(peak: Peak, effort: Effort): Peak {
    if (!hasMovingCopies(peak.parameters)) return peak;
    return this.climb(withWholeCopies(this.space, peak.parameters), effort) ?? peak;
  }

  /** Undefined if it never met the hypothesis. */
  private climb(start: CaseParameters, effort: Effort): Peak | undefined {
    if (!this.space.pushed) return this.climbOnce(start, effort);
    // A pushed number always ends on an edge, along which only a wide margin lets it slide far. So the margin narrows.
    let peak: Peak | undefined;
    for (const factor of effort.widerMargins) {
      const [margin, evaluations] = [factor * effort.margin, effort.evaluations / 2];
      const next = this.climbOnce(peak?.parameters ?? start, { ...effort, margin, evaluations, tolerance: margin / 2 });
      if (!next) break;
      peak = next;
    }
    return peak;
  }

  private climbOnce(start: CaseParameters, effort: Effort): Peak | undefined {
    const fields = this.space.claim.inputs;
    const inside = this.enter(start, effort);
    const parameters = inside ?? start;
    const last = this.evaluations + effort.evaluations / (inside ? 1 : 2);
    let latest: Measure | undefined;
    const top = maximize(
      (numbers) =>
        this.evaluations >= last || (latest?.fails && latest.ratio > CLEARLY_FAILS)
          ? undefined
          : (latest = this.measure(parameters, numbers, effort)),
      numbersOf(fields, parameters),
      effort.tolerance,
    );
    if (!top || top.at.ratio === -Infinity) return undefined;
    const { ratio, plainRatio, fails } = top.at;
    return { parameters: withNumbers(fields, parameters, top.x), estimate: ratio, plainRatio, fails };
  }

  private measure(parameters: CaseParameters, numbers: Vector<number>, effort?: Effort): Measure | undefined {
    this.spent ||= !this.mayGoOn(this.evaluations);
    if (this.spent) return undefined;
    this.evaluations++;
    const before = this.space.tape.work;
    const found = measure(this.space, parameters, numbers, effort?.margin);
    this.work += this.space.tape.work - before;
    return found;
  }
}

/** An evaluation costs this much beside the operations that the tape counts. */
const OVERHEAD = 500;

/** A climber that stops after that many operations. */
export function climberWith(space: Space, work: number): Climber {
  const climber: Climber = new Climber(space, (evaluations) => climber.work + OVERHEAD * evaluations < work);
  return climber;
}
