import { certify, type Certificate } from "../../certify/certify.js";
import { FINE_RUNG } from "../../certify/prepared-polytope.js";
import type { Case } from "../../claim/case.js";
import type { Claim } from "../../claim/claim.js";
import { evaluateBare, type Verdict } from "../../claim/evaluate.js";
import type { Field } from "../../claim/fields.js";
import { evaluateInFloat64 } from "../../claim/unproved.js";
import { sizeOf, type Size } from "../../generators/shrink/size.js";
import { gradeOf } from "./false-alarm.js";
import { breakdownOf, type Breakdown } from "./measure/breakdown.js";
import type { DigitSample } from "./measure/correct-digits.js";
import type { Yardsticks } from "./measure/method.js";
import { measureSides, type Side } from "./measure/sides.js";
import type { Plan } from "./plan.js";
import { EPSILONS } from "./result.js";

export type Outcome = "right" | "falseAlarm" | "falsePass" | "falseSkip" | Breakdown;

/** A case that was certified to hold or to fail. */
export interface JudgedCase {
  readonly outcome: Outcome;
  readonly fails: boolean;
  /** Such a case is hard for a reason that no grid has an axis for, so it counts only in the totals. */
  readonly isNearFacet: boolean;
  /** The class of ε, if the claim measures one. */
  readonly epsilon?: number;
  /** For a false alarm, its grade and size. The least is shrunk. */
  readonly alarm?: { readonly grade: number; readonly size: Size };
  /** Whether each decimal precision gave the certified verdict. Only a run that measures digits has it, and `sides`. */
  readonly decimalIsRight?: readonly boolean[];
  readonly sides?: Readonly<Record<Side, readonly DigitSample[]>>;
}

export type CaseRecord = JudgedCase | "not-applicable" | "undecided";

function clamp(x: number, least: number, most: number): number {
  return Math.min(Math.max(x, least), most);
}

/** The claim's own ε decides. Its enclosure is only as narrow as the verdict needed, so the aim settles any doubt. */
function epsilonClass({ parts }: Certificate, aim: number): number | undefined {
  const epsilon = parts.find((part) => part.epsilon)?.epsilon;
  if (!epsilon) return undefined;
  const [lo, hi] = [epsilon.lo, epsilon.hi].map((end) => Math.round(Math.log10(Math.max(end, 0))));
  return clamp(clamp(aim, lo, hi), Math.min(...EPSILONS), Math.max(...EPSILONS));
}

function holdsFreePoint(field: Field): boolean {
  return field.kind === "subspace" || (field.kind === "point" && !field.near);
}

function outcomeOf(claim: Claim, instance: Case, seen: Verdict, truth: Verdict): Outcome {
  if (seen === truth) return "right";
  if (seen === "undecided") return breakdownOf(claim, instance);
  return seen === "fails" ? "falseAlarm" : seen === "holds" ? "falsePass" : "falseSkip";
}

/** Draws the run's case of a claim, and holds float64 against its certificate; decimals too, given `yardsticks`. */
export function auditCase(claim: Claim, plan: Plan, yardsticks?: Yardsticks): CaseRecord {
  const instance = plan.draw(claim.id, claim.inputs);
  // The slow rungs cost more than all else together, so only a polytope that is beyond the quick ones gets them.
  const truth = certify(claim, instance, {
    prepared: plan.prepared,
    hurried: plan.prepared.barrier(FINE_RUNG).hasCenter(),
  });
  if (truth.verdict === "not-applicable" || truth.verdict === "undecided") return truth.verdict;
  const float64 = evaluateInFloat64(claim, instance);
  const outcome = outcomeOf(claim, instance, float64.verdict, truth.verdict);
  const alarm =
    outcome === "falseAlarm" ? { grade: gradeOf(float64, truth), size: sizeOf(claim.inputs, instance) } : undefined;
  const isNearFacet = plan.nearFacet && Object.values(claim.inputs).some(holdsFreePoint);
  const judged = {
    outcome,
    fails: truth.verdict === "fails",
    isNearFacet,
    epsilon: epsilonClass(truth, plan.epsilon),
    alarm,
  };
  if (!yardsticks) return judged;

  const decimal = yardsticks.decimal.map((barrier) => evaluateBare(claim, barrier, instance.inputs));
  const names = truth.parts.map(({ name }) => name);
  return {
    ...judged,
    decimalIsRight: decimal.map(({ verdict }) => verdict === truth.verdict),
    sides: measureSides(claim, instance.inputs, names, yardsticks, { float64, decimal }),
  };
}
