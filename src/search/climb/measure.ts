import type { Vector } from "../../arithmetic/rational/vectors.js";
import type { Part } from "../../claim/claim.js";
import { decidingComparison, isMet, type Comparison, type Condition } from "../../claim/condition.js";
import { conditionsOf, partsAt } from "../../claim/evaluate.js";
import { CONSTANT } from "./graph.js";
import type { Slope } from "./maximize.js";
import { withNumbers, type CaseParameters, type Goal } from "./parameters.js";
import { place } from "./place.js";
import { barrierOf, workingEpsilon, type Space } from "./space.js";
import type { CenteredBarrier } from "./tape-barrier.js";
import { CANCELLED, type Tape, type Traced } from "./tape.js";

/** Above this ratio the merit is its logarithm, so that a loose bound and a tight one are climbed alike. */
const TINY_RATIO = 1e-6;
/** Below the merit of any parameters that meet the hypothesis. */
export const OUTSIDE = -1e3;
/** The merit pays for its estimated rounding error this many times over, so noise is never a gain. */
const NOISE_PRICE = 10;
const MOST_NOISE = 1e-3;
/** A pushed number goes no further than this coordinate, which is about 10²⁰ or as close to an end of its range. */
export const FURTHEST_PUSH = 46;

/** Parameters in float64. `value` is their merit, or NaN if they are of no use. */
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
function ratioOf(tape: Tape, lhs: Traced, rhs: Traced, gauge: Goal["gauge"]): Traced {
  // A left side that is always 0 gives a ratio with no slope.
  if (!gauge && rhs.value > 0 && (lhs.value !== 0 || lhs.node !== CONSTANT)) return tape.div(lhs, rhs);
  if (gauge === "margin") {
    const growth = tape.add(tape.one, tape.abs(tape.sub(rhs, lhs)));
    return lhs.value > rhs.value ? growth : tape.div(tape.one, growth);
  }
  const { against, support } = balanceOf(tape, lhs, rhs);
  // While all terms have one sign, only their size can show the way.
  if (against.value === 0) return tape.neg(support);
  return support.value === 0 ? tape.add(tape.near(2), against) : tape.div(against, support);
}

/** The conditions that "and" joins. */
function conjuncts(condition: Condition<Traced>): Condition<Traced>[] {
  return "all" in condition ? condition.all.flatMap(conjuncts) : [condition];
}

/** The hypothesis of the chosen part, and the limit on the ε of every part. */
function conditionsOn(space: Space, part: Part<Traced>, parts: readonly Part<Traced>[]): Comparison<Traced>[] {
  const { tape } = space;
  const rhs = tape.near(workingEpsilon(space));
  const limited = space.epsilon < Infinity ? parts.flatMap(({ epsilon }) => epsilon ?? []) : [];
  const given = conditionsOf(part).flatMap(conjuncts);
  return [...given.map((condition) => decidingComparison(tape, condition)), ...limited.map((lhs) => ({ lhs, rhs }))];
}

/** The inequality of a conclusion that the goal attacks. An equality is two. */
function attacked(tape: Tape, conclusion: Condition<Traced>, { comparison }: Goal): Comparison<Traced> {
  const all = conjuncts(conclusion);
  const chosen = decidingComparison(tape, comparison === undefined ? conclusion : all[(comparison >> 1) % all.length]);
  const { lhs, rhs, relation } = chosen;
  const isReversed = relation === "=" && (comparison === undefined ? lhs.value < rhs.value : comparison % 2 === 1);
  return isReversed ? { lhs: rhs, rhs: lhs, relation } : chosen;
}

/** The parts of the claim on the tape. */
export function tracedParts(
  space: Space,
  parameters: CaseParameters<Traced>,
): { barrier: CenteredBarrier; parts: readonly Part<Traced>[] } {
  const { claim, tape } = space;
  const barrier = barrierOf(space, parameters);
  const inputs = place(space, parameters, { barrier, apply: (u, value, slope) => tape.apply(u, value, slope) });
  tape.branches = parameters.goal.branch === undefined ? undefined : [];
  return { barrier, parts: partsAt(claim, barrier, inputs) };
}

/** A merit that leads back into the conditions; undefined if they are all met. */
function wayIn(tape: Tape, conditions: readonly Comparison<Traced>[], variables: Vector<Traced>): Measure | undefined {
  const met = conditions.map((condition) => isMet(tape, condition));
  if (met.every(Boolean)) return undefined;
  // A later condition may have no value until the earlier ones are met.
  const rooms = conditions
    .filter((_, k) => met[k] === false)
    .map(({ lhs, rhs }) => roomIn(tape, lhs.value > rhs.value ? { lhs, rhs } : { lhs: rhs, rhs: lhs }));
  // No step can mend a condition on n, or on copies that are whole.
  if (rooms.length === 0 || rooms.some(({ node }) => node === CONSTANT)) return USELESS;
  const shortfall = tape.sum(rooms);
  return { ...USELESS, value: OUTSIDE + shortfall.value, gradient: tape.differentiate(shortfall, variables).gradient };
}

/**
 * The merit of parameters with those numbers. Outside the hypothesis it leads back in. Inside, it grows with lhs/rhs, or
 * with the goal's gauge, or with the ratio of the terms if rhs is not positive. A logarithmic barrier of weight `margin`
 * keeps it from the edge of the hypothesis, at a cost of about that share of the ratio. Without a margin, all that
 * counts is to meet the hypothesis.
 */
export function measure(space: Space, shape: CaseParameters, numbers: Vector<number>, margin?: number): Measure {
  const { claim, tape, pushed } = space;
  const variables = tape.begin(numbers);
  const parameters = withNumbers(claim.inputs, shape, variables);
  const { goal, stretch } = parameters;
  const { barrier, parts } = tracedParts(space, parameters);
  const part = parts.at(goal.part % parts.length);
  if (!part) return USELESS;
  const hypothesis = conditionsOn(space, part, parts);
  const outside = wayIn(tape, hypothesis, variables);
  if (outside) return outside;
  if (margin === undefined) return { ...USELESS, value: 0, ratio: 0 };

  const { lhs, rhs, relation } = attacked(tape, part.sides(), goal);
  const added: Comparison<Traced>[] = pushed ? [{ lhs: rhs, rhs: lhs, relation: "<" }] : [];
  if (goal.branch !== undefined && tape.branches?.length) {
    const sides = tape.branches[(goal.branch >> 1) % tape.branches.length];
    added.push({ lhs: sides[goal.branch % 2], rhs: sides[1 - (goal.branch % 2)] });
  }
  const elsewhere = wayIn(tape, added, variables);
  if (elsewhere) return elsewhere;

  let merit: Traced;
  let ratio: number;
  if (pushed) {
    merit = tape.mul(tape.near(pushed.direction), parameters.inputs[pushed.name] as Traced);
    if (merit.value > FURTHEST_PUSH) return USELESS;
    ratio = Math.exp(merit.value);
  } else {
    const traced = ratioOf(tape, lhs, rhs, goal.gauge);
    const scaled = (ratio = traced.value) / TINY_RATIO;
    merit = tape.apply(traced, Math.asinh(scaled), 1 / (TINY_RATIO * Math.hypot(1, scaled)));
  }
  // Without this pull, the stretch of an affine invariant claim drifts on noise, and its witness gets odd units.
  merit = tape.sub(merit, tape.mul(tape.near(margin), tape.dot(stretch, stretch)));
  for (const condition of [...hypothesis, ...added]) {
    const room = roomIn(tape, condition);
    // A condition on n or m alone may be met with no room at all.
    if (room.node === CONSTANT || room.value === 0) continue;
    // ln tanh(room/2) levels off, so that nothing is gained far from the edge.
    const repulsion = tape.apply(room, Math.log(Math.tanh(room.value / 2)), 1 / Math.sinh(room.value));
    merit = tape.add(merit, tape.mul(tape.near(margin), repulsion));
  }
  const { gradient, noise } = tape.differentiate(merit, variables);
  // A pushed number rests on the failure alone, whose noise the barrier has scaled down by its weight.
  if (!(noise < (pushed ? margin / NOISE_PRICE : MOST_NOISE))) return USELESS;
  space.reach.add(barrier.n, barrier.m.value, part.epsilon?.value);
  const doubt = NOISE_PRICE * noise;
  const plainRatio = rhs.value > 0 && relation !== "=" ? lhs.value / rhs.value : undefined;
  return { value: merit.value - doubt, gradient, ratio, plainRatio, fails: !pushed && ratio > 1 + doubt };
}
