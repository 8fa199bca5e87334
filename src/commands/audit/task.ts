import type { Claim } from "../../claim/claim.js";
import { revivePolytope, type StoredPolytope } from "../../shell/stored-polytope.js";
import type { Job } from "../../shell/thread.js";
import { findClaim } from "../../statements/index.js";
import { auditRun, type RunRecord } from "./audit-run.js";
import { shrinkFalseAlarm, type ShrunkAlarm } from "./false-alarm.js";
import { planRun } from "./plan.js";
import type { AlarmToShrink } from "./tally.js";

interface AuditSettings {
  readonly seed: number;
  readonly ids: readonly string[];
  readonly prepared?: StoredPolytope;
}

export default function prepare(
  { seed, ids, prepared }: AuditSettings,
  known: readonly Claim[],
): {
  run: Job<number, RunRecord>;
  shrink: Job<{ position: number; alarm?: AlarmToShrink }, ShrunkAlarm | undefined>;
} {
  const claims = ids.map((id) => findClaim(id, known));
  const own = prepared && revivePolytope(prepared);
  return {
    run: (run) => auditRun(claims, seed, run, own),
    shrink({ position, alarm }, tell) {
      if (!alarm) return undefined;
      const claim = claims[position];
      const instance = planRun(seed, alarm.run, own).draw(claim.id, claim.inputs);
      return shrinkFalseAlarm(claim, instance, alarm.grade, own, tell);
    },
  };
}
