import { parseRational } from "../../arithmetic/rational/parse-rational.js";
import type { Vector } from "../../arithmetic/rational/vectors.js";
import type { Polytope } from "../../barrier/polytope.js";
import { Domain } from "../../certify/domain.js";
import { loadClaims } from "../../shell/load-claims.js";
import { findClaim } from "../../statements/index.js";
import { auditRun, type RunRecord } from "./audit-run.js";
import { shrinkFalseAlarm, type ShrunkAlarm } from "./false-alarm.js";
import { planRun } from "./plan.js";
import type { AlarmLead } from "./tally/claim-tally.js";

/** The user's polytope with its numbers as text, to pass between threads. */
export interface OwnPolytope extends Polytope<string> {
  readonly interior: Vector<string>;
}

export interface AuditSettings {
  readonly seed: number;
  readonly ids: readonly string[];
  readonly claims?: string;
  readonly own?: OwnPolytope;
}

/** A run to make, which gives a RunRecord; or a claim's position and its false alarm to shrink, if it has one. */
export type AuditItem = number | { readonly claim: number; readonly lead?: AlarmLead };
export type AuditReply = RunRecord | ShrunkAlarm | undefined;

function domainOf({ A, b, interior }: OwnPolytope): Domain {
  const read = (x: Vector<string>): Vector => x.map((entry) => parseRational(entry));
  return new Domain({ A: A.map(read), b: read(b) }, read(interior));
}

export default async function prepare(settings: AuditSettings): Promise<(item: AuditItem) => AuditReply> {
  const known = await loadClaims(settings.claims);
  const claims = settings.ids.map((id) => findClaim(id, known));
  const own = settings.own && domainOf(settings.own);
  return (item) => {
    if (typeof item === "number") return auditRun(claims, settings.seed, item, own);
    if (!item.lead) return undefined;
    const claim = claims[item.claim];
    const instance = planRun(settings.seed, item.lead.run, own).draw(claim.id, claim.inputs);
    return shrinkFalseAlarm(claim, instance, item.lead.grade, own);
  };
}
