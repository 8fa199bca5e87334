import { budgetFor, spending } from "../arithmetic/budget.js";
import type { Barrier } from "../barrier/barrier.js";
import { takesCopies } from "./case.js";
import type { Claim, Part } from "./claim.js";
import { decidingComparison, isMet, type Condition, type Relation, type Truth } from "./condition.js";
import { mapInputs, type Fields, type Inputs } from "./fields.js";
import { scalarsOf } from "./scalars.js";

export type Verdict = "holds" | "fails" | "not-applicable" | "undecided";

/** A part, with the comparison that decides it. */
export interface PartValues<T> {
  readonly name: string;
  readonly verdict: Verdict;
  readonly relation: Relation;
  /** Whether it was typed as rhs ≥ lhs or rhs > lhs. */
  readonly reversed: boolean;
  readonly epsilon?: T;
  readonly lhs: T;
  readonly rhs: T;
}

/** A case in one rounding arithmetic. `parts` lists those whose hypothesis seemed to be met. */
export interface Evaluation<T> {
  readonly verdict: Verdict;
  readonly parts: readonly PartValues<T>[];
  /** Why the verdict is undecided, if it is. */
  readonly reason?: string;
}

export const OUT_OF_BUDGET = "the case ran out of its budget of work";

/** Runs a claim on inputs that are already in the barrier's arithmetic. */
export function partsAt<T>(claim: Claim, barrier: Barrier<T>, inputs: Inputs<Fields, T>): readonly Part<T>[] {
  if (barrier.weights.values && !takesCopies(claim)) throw new Error(`${claim.id} needs its rows written out`);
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

/** A part's verdict, from what is known of each condition and of the conclusion. */
export function partVerdict(conditions: readonly Truth[], holds: Truth): Verdict {
  if (conditions.includes(false)) return "not-applicable";
  if (conditions.includes(undefined) || holds === undefined) return "undecided";
  return holds ? "holds" : "fails";
}

const PRECEDENCE = ["fails", "undecided", "holds"] as const;

/** One failing part fails the case; it holds only if no part is in doubt. */
export function overallVerdict(verdicts: readonly Verdict[]): Verdict {
  return PRECEDENCE.find((verdict) => verdicts.includes(verdict)) ?? "not-applicable";
}

/** A rounding arithmetic may spend as much as this many factorisations cost, and this many operations for logarithms. */
const ALLOWANCE = { factorisations: 200, operations: 100_000 };

/** A plain comparison in a rounding arithmetic, with no tolerance and no proof. A NaN makes it undecided. */
export function evaluateBare<T>(claim: Claim, barrier: Barrier<T>, inputs: Inputs): Evaluation<T> {
  const { num } = barrier;
  const budget = budgetFor({ n: barrier.n, m: barrier.listed }, ALLOWANCE.factorisations, num.cost);
  budget.left += ALLOWANCE.operations * num.cost;
  const parts: PartValues<T>[] = [];
  const judge = (part: Part<T>): Verdict => {
    const conditions = conditionsOf(part).map((condition) => isMet(num, condition));
    if (!conditions.every(Boolean)) return partVerdict(conditions, undefined);
    const deciding = decidingComparison(num, part.sides());
    const { lhs, rhs, relation = "<=", reversed = false } = deciding;
    const verdict = partVerdict(conditions, isMet(num, deciding));
    parts.push({ name: nameOf(part), verdict, relation, reversed, epsilon: part.epsilon, lhs, rhs });
    return verdict;
  };
  const verdict = overallVerdict(spending(budget, () => partsOf(claim, barrier, inputs).map(judge)));
  if (verdict !== "undecided") return { verdict, parts };
  return { verdict, parts, reason: budget.left < 0 ? OUT_OF_BUDGET : "a value is not a finite number" };
}
