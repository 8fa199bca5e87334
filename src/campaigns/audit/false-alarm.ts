import type { Enclosure } from "../../arithmetic/enclosure.js";
import type { Case } from "../../cases/case.js";
import type { Claim } from "../../cases/claim.js";
import type { Evaluation, PartValues } from "../../cases/evaluate.js";
import { certify, type Certificate } from "../../certify/certify.js";
import type { Domain } from "../../certify/domain.js";
import type { CertifiedPart } from "../../certify/part-record.js";
import { caseToJson } from "../../formats/case-json.js";
import { shrinkCase } from "../../generators/shrink-case.js";
import { evaluateInFloat64 } from "../bare.js";
import type { AlarmDetails, ClaimAudit } from "./result.js";

/**
 * How little a false alarm teaches. Left alone, a shrinker heads for an exact tie, which any rounding upsets, or for
 * points that round to one double. So it may only keep to its grade or improve on it.
 */
export const GRADE = {
  /** Float64 has ε about right, and the bound holds with room to spare. */
  clear: 0,
  /** Float64 has ε about right, and the bound holds strictly. */
  narrow: 1,
  degenerate: 2,
} as const;

/** The largest true lhs/rhs of a clear false alarm. */
const ROOM = 0.9;
/** The factor within which float64 must have ε. */
const ABOUT = 1.5;
/** Enough for the sides to be shown as doubles. */
const SHOWN_DIGITS = 6;

function alarmedPart(float: Evaluation<number>, truth: Certificate): [PartValues<number>, CertifiedPart | undefined] {
  const [part] = float.parts.filter(({ verdict }) => verdict === "fails");
  return [part, truth.parts.find(({ name }) => name === part.name)];
}

/** The grade of a case that float64 fails, and that is certified to hold. */
export function gradeOf(float: Evaluation<number>, truth: Certificate): number {
  const [seen, part] = alarmedPart(float, truth);
  if (!part?.lhs || !part.rhs || !(part.lhs.hi < part.rhs.lo)) return GRADE.degenerate;
  const { epsilon, lhs, rhs } = part;
  if (epsilon && seen.epsilon !== undefined) {
    if (!(seen.epsilon * ABOUT >= epsilon.hi && seen.epsilon <= epsilon.lo * ABOUT)) return GRADE.degenerate;
  }
  return lhs.hi <= ROOM * rhs.lo ? GRADE.clear : GRADE.narrow;
}

function shown({ lo, hi }: Enclosure): number {
  return lo <= 0 && hi >= 0 ? 0 : Number(((lo + hi) / 2).toPrecision(SHOWN_DIGITS));
}

function detailsOf(claim: Claim, instance: Case, domain?: Domain): AlarmDetails {
  const truth = certify(claim, instance, { domain, digits: SHOWN_DIGITS + 1 });
  const [{ name, epsilon = null, lhs, rhs }, part] = alarmedPart(evaluateInFloat64(claim, instance), truth);
  return {
    file: `false-alarms/${claim.id}.json`,
    part: name,
    float64: { epsilon, lhs, rhs },
    certified:
      part?.lhs && part.rhs
        ? { epsilon: part.epsilon ? shown(part.epsilon) : null, lhs: shown(part.lhs), rhs: shown(part.rhs) }
        : null,
  };
}

export type ShrunkAlarm = Pick<ClaimAudit, "smallestFalseAlarm" | "alarm">;

/** Shrinks a false alarm of that grade. Given the user's `domain`, only the inputs shrink. */
export function shrinkFalseAlarm(claim: Claim, instance: Case, grade: number, domain?: Domain): ShrunkAlarm {
  const isAsGood = (candidate: Case): boolean => {
    const float = evaluateInFloat64(claim, candidate);
    if (float.verdict !== "fails") return false;
    const truth = certify(claim, candidate, { domain, hurried: true });
    return truth.verdict === "holds" && gradeOf(float, truth) <= grade;
  };
  const smallest = shrinkCase(claim.inputs, instance, isAsGood, domain);
  return { smallestFalseAlarm: caseToJson(claim, smallest), alarm: detailsOf(claim, smallest, domain) };
}
