import type { Vector } from "../../arithmetic/rational/vectors.js";
import type { Part } from "../../claim/claim.js";
import { decidingComparison, isMet, type Comparison } from "../../claim/condition.js";
import { conditionsOf, partsAt } from "../../claim/evaluate.js";
import { CONSTANT } from "./graph.js";
import type { Slope } from "./maximize.js";
import { place } from "./place.js";
import { withNumbers, type Sketch } from "./sketch.js";
import { barrierOf, workingEpsilon, type Space } from "./space.js";
import { CANCELLED, type Tape, type Traced } from "./tape.js";

/** Above this ratio the merit is its logarithm, so that a loose bound and a tight one are climbed alike. */
const TINY_RATIO = 1e-6;
/** Below the merit of any sketch that meets the hypothesis. */
export const OUTSIDE = -1e3;
/** The merit pays for its estimated rounding error this many times over, so noise is never a gain. */
const NOISE_PRICE = 10;
const MOST_NOISE = 1e-3;

/** A sketch in float64. `value` is its merit, or NaN if it is of no use. */
export interface Measure extends Slope {
  /** The ratio that is climbed, which passes 1 where the part fails; −Infinity outside the hypothesis. */
  readonly ratio: number;
  /** lhs/rhs; undefined unless rhs is positive. */
  readonly plainRatio?: number;
  /** Whether the part fails by more than rounding can explain. */
  readonly fails: boolean;
}

const USELESS: Measure = { value: NaN, gradient: [], ratio: -Infinity, fails: false };

/**
 * left ≤ right, rearranged so that all terms are positive: those that work against it, and those that work for it.
 * Their ratio measures the margin against the size of the terms, on whichever side each was written.
 */
function balanceOf(tape: Tape, left: Traced, right: Traced): { against: Traced; support: Traced } {
  const margin = tape.sub(right, left);
  const support = tape.positiveTerms(margin);
  const against = tape.sub(support, margin);
  return { against: against.value <= CANCELLED * support.value ? tape.zero : against, support };
}

/** About ln(right/left): positive where the condition is met, whatever its scale. With terms of one sign, the margin. */
function roomIn(tape: Tape, { lhs: left, rhs: right }: Comparison<Traced>): Traced {
  const { against, support } = balanceOf(tape, left, right);
  const pad = against.value > 0 && support.value > 0 ? tape.zero : tape.one;
  const share = tape.div(tape.sub(right, left), tape.add(against, pad));
  return tape.apply(share, Math.log1p(share.value), 1 / (1 + share.value));
}

/** A ratio that passes 1 exactly where lhs ≤ rhs fails. */
function ratioOf(tape: Tape, lhs: Traced, rhs: Traced, gauge: Sketch["gauge"]): Traced {
  if (!gauge && rhs.value > 0) return tape.div(lhs, rhs);
  if (gauge === "margin") {
    const growth = tape.add(tape.one, tape.abs(tape.sub(rhs, lhs)));
    return lhs.value > rhs.value ? growth : tape.div(tape.one, growth);
  }
  const { against, support } = balanceOf(tape, lhs, rhs);
  // While all terms have one sign, only their size can show the way.
  if (against.value === 0) return tape.neg(support);
  return support.value === 0 ? tape.add(tape.near(2), against) : tape.div(against, support);
}

/** The hypothesis of the chosen part, and the limit on the ε of every part. */
function conditionsOn(space: Space, part: Part<Traced>, parts: readonly Part<Traced>[]): Comparison<Traced>[] {
  const right = space.tape.near(workingEpsilon(space));
  const limited = space.epsilon < Infinity ? parts.flatMap(({ epsilon }) => epsilon ?? []) : [];
  return [
    ...conditionsOf(part).map((condition) => decidingComparison(space.tape, condition)),
    ...limited.map((lhs) => ({ lhs, rhs: right })),
  ];
}

/**
 * The merit of a sketch with those numbers. Outside the hypothesis it leads back in. Inside, it grows with lhs/rhs,
 * or with the sketch's gauge, or with the ratio of the terms if rhs is not positive. A logarithmic barrier of weight `margin`
 * keeps it from the edge of the hypothesis, at a cost of about that share of the ratio.
 */
export function measure(space: Space, shape: Sketch, numbers: Vector<number>, margin: number): Measure {
  const { claim, tape } = space;
  const variables = tape.begin(numbers);
  const sketch = withNumbers(claim.inputs, shape, variables);
  const barrier = barrierOf(space, sketch);
  const parts = partsAt(claim, barrier, place(space, barrier, sketch).inputs);
  const part = parts.at(sketch.part % parts.length);
  if (!part) return USELESS;
  const conditions = conditionsOn(space, part, parts);

  const met = conditions.map((condition) => isMet(tape, condition));
  if (!met.every(Boolean)) {
    // A later condition may have no value until the earlier ones are met.
    const rooms = conditions.filter((_, k) => met[k] === false).map((condition) => roomIn(tape, condition));
    if (rooms.length === 0) return USELESS;
    const shortfall = tape.sum(rooms);
    return {
      ...USELESS,
      value: OUTSIDE + shortfall.value,
      gradient: tape.differentiate(shortfall, variables).gradient,
    };
  }
  const { lhs, rhs, relation } = decidingComparison(tape, part.sides());
  // An equality has no slope to climb where it holds, so it is chosen only to have its hypothesis met.
  if (relation === "=") return { ...USELESS, value: 0, gradient: numbers.map(() => 0), ratio: 0 };

  const plainRatio = rhs.value > 0 ? lhs.value / rhs.value : undefined;
  const ratio = ratioOf(tape, lhs, rhs, sketch.gauge);
  const scaled = ratio.value / TINY_RATIO;
  let merit = tape.apply(ratio, Math.asinh(scaled), 1 / (TINY_RATIO * Math.hypot(1, scaled)));
  // Without this pull, the stretch of an affine invariant claim drifts on noise, and its witness gets odd units.
  merit = tape.sub(merit, tape.mul(tape.near(margin), tape.dot(sketch.stretch, sketch.stretch)));
  for (const condition of conditions) {
    // A condition on n or m alone may be met with no room at all.
    if (condition.lhs.node === CONSTANT && condition.rhs.node === CONSTANT) continue;
    const room = roomIn(tape, condition);
    // ln tanh(room/2) levels off, so that nothing is gained far from the edge.
    const repulsion = tape.apply(room, Math.log(Math.tanh(room.value / 2)), 1 / Math.sinh(room.value));
    merit = tape.add(merit, tape.mul(tape.near(margin), repulsion));
  }
  const { gradient, noise } = tape.differentiate(merit, variables);
  if (!(noise < MOST_NOISE)) return USELESS;
  const doubt = NOISE_PRICE * noise;
  return { value: merit.value - doubt, gradient, ratio: ratio.value, plainRatio, fails: ratio.value > 1 + doubt };
}
