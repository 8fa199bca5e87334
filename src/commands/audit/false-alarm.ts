import type { Random } from "fast-check";
import type { Enclosure } from "../../arithmetic/intervals/enclosure.js";
import { certify, type Certificate } from "../../certify/certify.js";
import type { PreparedPolytope } from "../../certify/prepared-polytope.js";
import type { CertifiedPart } from "../../certify/part-record.js";
import type { Case } from "../../claim/case.js";
import type { Claim } from "../../claim/claim.js";
import type { Evaluation, PartValues } from "../../claim/evaluate.js";
import { evaluateInFloat64 } from "../../claim/unproved.js";
import { caseToJson } from "../../formats/cases/case-json.js";
import { drawOnce, logUniform, seedFrom } from "../../generators/draws.js";
import { shrinkCase } from "../../generators/shrink/shrink-case.js";
import { drawInputsAt, drawSweptPolytope } from "../../generators/sweep.js";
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
/** As many as the middle of an enclosure keeps in doubles. */
const SHOWN_DIGITS = 15;
const INTERVAL_DRAWS = 500;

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

function detailsOf(claim: Claim, instance: Case, prepared?: PreparedPolytope): AlarmDetails {
  const truth = certify(claim, instance, { prepared, digits: SHOWN_DIGITS + 1 });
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

/** The grade of a case; Infinity unless it is a false alarm. */
function gradeAfresh(claim: Claim, instance: Case, prepared?: PreparedPolytope): number {
  const float = evaluateInFloat64(claim, instance);
  if (float.verdict !== "fails") return Infinity;
  const truth = certify(claim, instance, { prepared, hurried: true });
  return truth.verdict === "holds" ? gradeOf(float, truth) : Infinity;
}

/**
 * A false alarm in one dimension, from a fixed list of draws. Rounding errors are erratic, so a slice of a false
 * alarm is seldom one, and the shrinker cannot be relied on to get there.
 */
function alarmOnInterval(claim: Claim, grade: number): Case | undefined {
  const draw = (random: Random): Case => {
    const prepared = drawSweptPolytope(random, { dimension: 1, conditioning: 0, distance: random.nextInt(0, 1) });
    const epsilon = logUniform(random, 1e-16, 1e-12);
    return { polytope: prepared.polytope, inputs: drawInputsAt(random, claim.inputs, prepared, epsilon) };
  };
  for (let k = 0; k < INTERVAL_DRAWS; k++) {
    const instance = drawOnce(draw, seedFrom("interval", k));
    if (gradeAfresh(claim, instance) <= grade) return instance;
  }
  return undefined;
}

/** Shrinks a false alarm of that grade. Given the user's polytope, only the inputs shrink. `onKnown` hears each step. */
export function shrinkFalseAlarm(
  claim: Claim,
  instance: Case,
  grade: number,
  prepared?: PreparedPolytope,
  onKnown?: (alarm: ShrunkAlarm) => void,
): ShrunkAlarm {
  const described = (alarm: Case): ShrunkAlarm => ({
    smallestFalseAlarm: caseToJson(claim, alarm),
    alarm: detailsOf(claim, alarm, prepared),
  });
  const onStep = (alarm: Case): void => onKnown?.(described(alarm));
  onStep(instance);
  // A degenerate alarm is traded for any better one, even of the same size.
  const wanted = Math.min(grade, GRADE.narrow);
  const mayImprove = !prepared && (instance.polytope.A[0].length > 1 || grade > wanted);
  const simpler = mayImprove ? alarmOnInterval(claim, wanted) : undefined;
  const isAsGood = (candidate: Case): boolean => gradeAfresh(claim, candidate, prepared) <= (simpler ? wanted : grade);
  return described(shrinkCase(claim.inputs, simpler ?? instance, isAsGood, { prepared, onStep }));
}
