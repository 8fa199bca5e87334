import type { Vector } from "../../arithmetic/rational/vectors.js";
import type { Part } from "../../claim/claim.js";
import { conditionsOf, isMet, partsAt } from "../../claim/evaluate.js";
import type { Condition } from "../../claim/scalars.js";
import { CONSTANT } from "./graph.js";
import type { Slope } from "./maximize.js";
import { place } from "./place.js";
import { withNumbers, type Sketch } from "./sketch.js";
import { barrierOf, workingEpsilon, type Space } from "./space.js";
import type { Tape, Traced } from "./tape.js";

/** Above this ratio the merit is its logarithm, so that a loose bound and a tight one are climbed alike. */
const TINY_RATIO = 1e-6;
/** Below the merit of any sketch that meets the hypothesis. */
const OUTSIDE = -1e3;
/** The merit pays for its estimated rounding error this many times over, so noise is never a gain. */
const NOISE_PRICE = 10;
const MOST_NOISE = 1e-3;

/** A sketch in float64. `value` is its merit, or NaN if it is of no use. */
export interface Measure extends Slope {
  /** lhs/rhs; −Infinity outside the hypothesis. */
  readonly ratio: number;
}

const USELESS: Measure = { value: NaN, gradient: [], ratio: -Infinity };

/** (right − left) / (|left| + |right|): positive where the condition is met, whatever its scale. */
function roomIn(tape: Tape, { left, right }: Condition<Traced>): Traced {
  return tape.div(tape.sub(right, left), tape.add(tape.abs(left), tape.abs(right)));
}

/** lhs/rhs, continued to rhs ≤ 0 so that it passes 1 exactly where the part fails. */
function ratioOf(tape: Tape, part: Part<Traced>): Traced {
  const { lhs, rhs } = part.sides();
  if (rhs.value > 0) return tape.div(lhs, rhs);
  return tape.add(tape.one, tape.div(tape.sub(lhs, rhs), rhs.value === 0 ? tape.one : tape.neg(rhs)));
}

/** The hypothesis of the chosen part, and the limit on the ε of every part. */
function conditionsOn(space: Space, part: Part<Traced>, parts: readonly Part<Traced>[]): Condition<Traced>[] {
  const right = space.tape.near(workingEpsilon(space));
  const limited = space.epsilon < Infinity ? parts.flatMap(({ epsilon }) => epsilon ?? []) : [];
  return [...conditionsOf(part), ...limited.map((left) => ({ left, right, strict: false }))];
}

/**
 * The merit of a sketch with those numbers. Outside the hypothesis it leads back in. Inside, it grows with lhs/rhs,
 * and a logarithmic barrier of weight `margin` keeps it from the edge, at a cost of about that share of the ratio.
 */
export function measure(space: Space, shape: Sketch, numbers: Vector<number>, margin: number): Measure {
  const { claim, tape } = space;
  const variables = tape.begin(numbers);
  const sketch = withNumbers(claim.inputs, shape, variables);
  const barrier = barrierOf(space, sketch);
  const parts = partsAt(claim, barrier, place(space, barrier, sketch).inputs);
  if (parts.length === 0) return USELESS;
  const part = parts[sketch.part % parts.length];
  const conditions = conditionsOn(space, part, parts);

  const broken = conditions.filter((condition) => !isMet(tape, condition));
  if (broken.length > 0) {
    const shortfall = tape.sum(broken.map((condition) => roomIn(tape, condition)));
    return {
      ...USELESS,
      value: OUTSIDE + shortfall.value,
      gradient: tape.differentiate(shortfall, variables).gradient,
    };
  }

  const ratio = ratioOf(tape, part);
  const scaled = ratio.value / TINY_RATIO;
  let merit = tape.apply(ratio, Math.asinh(scaled), 1 / (TINY_RATIO * Math.hypot(1, scaled)));
  // Without this pull, the stretch of an affine invariant claim drifts on noise, and its witness gets odd units.
  merit = tape.sub(merit, tape.mul(tape.near(margin), tape.dot(sketch.stretch, sketch.stretch)));
  for (const condition of conditions) {
    // A condition on n or m alone may be met with no room at all.
    if (condition.left.node === CONSTANT && condition.right.node === CONSTANT) continue;
    merit = tape.add(merit, tape.mul(tape.near(margin), tape.log(roomIn(tape, condition))));
  }
  const { gradient, noise } = tape.differentiate(merit, variables);
  if (!(noise < MOST_NOISE)) return USELESS;
  return { value: merit.value - NOISE_PRICE * noise, gradient, ratio: ratio.value };
}
