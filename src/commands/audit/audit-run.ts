import { decimalExponent } from "../../arithmetic/rational/format-rational.js";
import { log10Condition } from "../../certify/conditioning.js";
import type { PreparedPolytope } from "../../certify/prepared-polytope.js";
import type { EnclosingBarrier } from "../../certify/enclosing-barrier.js";
import type { Claim } from "../../claim/claim.js";
import { withEnoughPrecision } from "../../generators/rounding.js";
import { auditCase, type CaseRecord } from "./audit-case.js";
import { oncePer } from "./collections.js";
import { measureMethod, type MethodRecord } from "./measure/method.js";
import { planRun } from "./plan.js";
import type { Axis, Factor } from "./result.js";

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

export const classesOf = oncePer((prepared: PreparedPolytope): Record<Factor, number> => {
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
    cases: claims.map((claim) => auditCase(claim, plan, measured?.yardsticks)),
    classes: { epsilon: plan.epsilon, ...classesOf(plan.prepared) },
    method: measured?.record,
  };
}
