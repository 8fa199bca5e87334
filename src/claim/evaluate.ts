import type { Arithmetic } from "../arithmetic/arithmetic.js";
import type { Barrier } from "../barrier/barrier.js";
import type { Claim, Part } from "./claim.js";
import { mapInputs, type Fields, type Inputs } from "./fields.js";
import { scalarsOf, type Condition } from "./scalars.js";

export type Verdict = "holds" | "fails" | "not-applicable" | "undecided";

export interface PartValues<T> {
  readonly name: string;
  readonly verdict: Verdict;
  readonly epsilon?: T;
  readonly lhs: T;
  readonly rhs: T;
}

/** A case in one rounding arithmetic. `parts` lists those whose hypothesis seemed to be met. */
export interface Evaluation<T> {
  readonly verdict: Verdict;
  readonly parts: readonly PartValues<T>[];
}

/** Runs a claim on inputs that are already in the barrier's arithmetic. */
export function partsAt<T>(claim: Claim, barrier: Barrier<T>, inputs: Inputs<Fields, T>): readonly Part<T>[] {
  const parts = claim.evaluate({ barrier, num: scalarsOf(barrier.num) }, inputs);
  return "length" in parts ? parts : [parts];
}

/** Runs a claim on exact inputs. */
export function partsOf<T>(claim: Claim, barrier: Barrier<T>, inputs: Inputs): readonly Part<T>[] {
  return partsAt(
    claim,
    barrier,
    mapInputs(claim.inputs, inputs, (x) => barrier.num.vector(x)),
  );
}

export function nameOf(part: Part<unknown>): string {
  return part.name ?? "bound";
}

export function conditionsOf<T>({ given = [] }: Part<T>): readonly Condition<T>[] {
  return "length" in given ? given : [given];
}

/** Undefined if the arithmetic cannot tell. */
export function isMet<T>(num: Arithmetic<T>, { left, right, strict }: Condition<T>): boolean | undefined {
  const order = num.compare(left, right);
  return order === undefined ? undefined : strict ? order < 0 : order <= 0;
}

/** A part's verdict, from what is known of each condition and of lhs ≤ rhs. */
export function partVerdict(conditions: readonly (boolean | undefined)[], holds: boolean | undefined): Verdict {
  if (conditions.includes(false)) return "not-applicable";
  if (conditions.includes(undefined) || holds === undefined) return "undecided";
  return holds ? "holds" : "fails";
}

const PRECEDENCE = ["fails", "undecided", "holds"] as const;

/** One failing part fails the case; it holds only if no part is in doubt. */
export function overallVerdict(verdicts: readonly Verdict[]): Verdict {
  return PRECEDENCE.find((verdict) => verdicts.includes(verdict)) ?? "not-applicable";
}

/** The bare comparison, with no tolerance and no proof. A NaN makes it undecided. */
export function evaluateBare<T>(claim: Claim, barrier: Barrier<T>, inputs: Inputs): Evaluation<T> {
  const { num } = barrier;
  const parts: PartValues<T>[] = [];
  const verdicts = partsOf(claim, barrier, inputs).map((part) => {
    const conditions = conditionsOf(part).map((condition) => isMet(num, condition));
    if (!conditions.every(Boolean)) return partVerdict(conditions, undefined);
    const { lhs, rhs } = part.sides();
    const verdict = partVerdict(conditions, isMet(num, { left: lhs, right: rhs, strict: false }));
    parts.push({ name: nameOf(part), verdict, epsilon: part.epsilon, lhs, rhs });
    return verdict;
  });
  return { verdict: overallVerdict(verdicts), parts };
}
