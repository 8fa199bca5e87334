import { decimalExponent } from "../../arithmetic/rational/format-rational.js";
import { certify, type Certificate } from "../../certify/certify.js";
import { log10Condition } from "../../certify/conditioning.js";
import type { EnclosingBarrier } from "../../certify/enclosing-barrier.js";
import { FINE_RUNG, type PreparedPolytope } from "../../certify/prepared-polytope.js";
import type { Case } from "../../claim/case.js";
import type { Claim } from "../../claim/claim.js";
import { evaluateBare, type Verdict } from "../../claim/evaluate.js";
import type { Field } from "../../claim/fields.js";
import { evaluateInFloat64 } from "../../claim/unproved.js";
import { withEnoughPrecision } from "../../generators/rounding.js";
import { sizeOf, type Size } from "../../generators/shrink/size.js";
import { oncePer } from "./collections.js";
import { gradeOf } from "./false-alarm.js";
import { breakdownOf, type Breakdown } from "./measure/breakdown.js";
import { measureLosses, type Losses } from "./measure/cancellation.js";
import type { DigitSample } from "./measure/correct-digits.js";
import { measureMethod, type MethodRecord, type Barriers } from "./measure/method.js";
import { measureSides, type Side } from "./measure/sides.js";
import { planRun, type RunPlan } from "./plan.js";
import { EPSILONS, type Axis, type PolytopeAxis } from "./result.js";

export type Float64Outcome = "right" | "falseAlarm" | "falsePass" | "falseSkip" | Breakdown;

/** A case that was certified to hold or to fail. */
export interface JudgedCase {
  readonly outcome: Float64Outcome;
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
  /** Measured on plain polytopes only, where the formula is to blame and not the polytope. */
  readonly losses?: Losses;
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

function outcomeOf(claim: Claim, instance: Case, seen: Verdict, truth: Verdict): Float64Outcome {
  if (seen === truth) return "right";
  if (seen === "undecided") return breakdownOf(claim, instance);
  return seen === "fails" ? "falseAlarm" : seen === "holds" ? "falsePass" : "falseSkip";
}

/** Draws the run's case of a claim, and holds float64 against its certificate; decimals too, given `barriers`. */
export function auditCase(claim: Claim, plan: RunPlan, barriers?: Barriers): CaseRecord {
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
  if (!barriers) return judged;

  const decimal = barriers.decimal.map((barrier) => evaluateBare(claim, barrier, instance.inputs));
  const names = truth.parts.map(({ name }) => name);
  return {
    ...judged,
    decimalIsRight: decimal.map(({ verdict }) => verdict === truth.verdict),
    sides: measureSides(claim, instance.inputs, names, barriers, { float64, decimal }),
    losses: plan.isPlain ? measureLosses(claim, instance, names, barriers.exact) : undefined,
  };
}

/** All that one run found, as plain data. */
export interface RunRecord {
  readonly run: number;
  /** The class of the run on each axis. Those of the polytope are measured. */
  readonly classes: Readonly<Record<Axis, number>>;
  /** One for each claim. */
  readonly cases: readonly CaseRecord[];
  readonly method?: MethodRecord;
}

const DECADES_PER_CLASS = { conditioning: 4, distance: 3 };

/** log₁₀ ‖ω‖_ω, rounded down; 0 if the origin is nearer than 1. */
function distanceDecade<T>(barrier: EnclosingBarrier<T>): number | undefined {
  const { num } = barrier;
  const omega = barrier.center();
  const distance = num.enclosure(num.max(num.one, barrier.norm(omega, omega)));
  return distance && distance.lo > distance.hi / 2 ? decimalExponent(distance.bounds(1)[1]) : undefined;
}

export const classesOf = oncePer((prepared: PreparedPolytope): Record<PolytopeAxis, number> => {
  const nearest = (exponent: number, step: number): number => step * Math.round(Math.max(exponent, 0) / step);
  return {
    conditioning: nearest(log10Condition(prepared), DECADES_PER_CLASS.conditioning),
    distance: nearest(withEnoughPrecision(prepared, distanceDecade) ?? 0, DECADES_PER_CLASS.distance),
    dimension: prepared.interior.length,
  };
});

/** One run. It depends on the seed and its number alone, so threads may share the runs out in any way. */
export function auditRun(claims: readonly Claim[], seed: number, run: number, own?: PreparedPolytope): RunRecord {
  const plan = planRun(seed, run, own);
  const measured = plan.measuresDigits ? measureMethod(plan) : undefined;
  return {
    run,
    cases: claims.map((claim) => auditCase(claim, plan, measured?.barriers)),
    classes: { epsilon: plan.epsilon, ...classesOf(plan.prepared) },
    method: measured?.record,
  };
}
