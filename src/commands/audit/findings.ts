import { listed } from "../../render/opening.js";
import { groupOf } from "../../statements/index.js";
import { counted, grouped, printable } from "../../text.js";
import { sum } from "./collections.js";
import { frontierFindings } from "./frontier-findings.js";
import {
  classLabel,
  FACTORS,
  type AccuracyRow,
  type AuditResult,
  type ClaimAudit,
  type Comparison,
  type Factor,
} from "./result.js";

export type Figures = Omit<AuditResult, "findings">;

function breakdownCount({ breakdowns }: ClaimAudit): number {
  return breakdowns.leftPolytope + breakdowns.failedFactorization + breakdowns.notANumber;
}

/** An audit of users' claims alone is about them, and says nothing of the paper's method in its findings. */
export function isOfOwnClaims({ claims }: Figures): boolean {
  return claims.every(({ id }) => groupOf(id) === "user");
}

/** Float64's wrong answers and breakdowns. */
export function wrongCount(claim: ClaimAudit): number {
  return claim.falseAlarms + claim.falsePasses + claim.falseSkips + breakdownCount(claim);
}

/** Float64 fails at small ε, so a clean record means little without the range that it covers. */
function epsilonsCovered({ claims, classes }: Figures): string {
  const met = classes.epsilon.filter((_, j) => claims.some(({ grid }) => grid?.cases.some((row) => row[j] > 0)));
  if (met.length === 0) return "";
  const [least, most] = [Math.min(...met), Math.max(...met)].map((exponent) => classLabel("epsilon", exponent));
  return least === most ? ` at ε = ${least}` : ` with ε from ${least} to ${most}`;
}

function verdictFinding(figures: Figures): string {
  const { claims } = figures;
  const total = (count: (claim: ClaimAudit) => number): number => sum(claims.map(count));
  const cases = total((claim) => claim.cases);
  const undecided = total((claim) => claim.undecided);
  const rest = undecided > 0 ? `; the certificate left ${counted(undecided, "case")} undecided` : "";
  if (cases === 0) return `No case was certified to hold or to fail, so float64 had no verdict to match${rest}.`;
  const faults: [count: number, one: string, many?: string][] = [
    [total((claim) => claim.falseAlarms), "false alarm"],
    [total((claim) => claim.falsePasses), "false pass", "false passes"],
    [total((claim) => claim.falseSkips), "false skip"],
    [total(breakdownCount), "breakdown"],
  ];
  const met = faults.filter(([count]) => count > 0).map((fault) => counted(...fault));
  const had = met.length > 0 ? listed(met) : "no wrong verdict";
  const failures = total((claim) => claim.failures);
  const failing = failures > 0 ? ` (${failures} of them failing)` : "";
  return `In ${counted(cases, "certified case")}${epsilonsCovered(figures)}${failing}, float64 had ${had}${rest}.`;
}

function precisionFinding({ claims, precisions }: Figures): string[] {
  const cases = sum(claims.map(({ decimal }) => decimal.cases));
  if (cases === 0) return [];
  const wrong = precisions.map((_, k) => sum(claims.map(({ decimal }) => decimal.wrong[k])));
  const tooLow = wrong.findLastIndex((count) => count > 0) + 1;
  const scores = precisions.slice(0, tooLow + 1).map((digits, k) => `${wrong[k] || "none"} at ${digits} digits`);
  return [`Repeating ${counted(cases, "case")}, decimal arithmetic misjudged ${listed(scores)}.`];
}

const SETTINGS: Record<Factor, string> = {
  conditioning: "at a condition number near",
  distance: "at a distance from the origin near",
  dimension: "in dimension",
};

/** The centre on the plainest polytopes, and at the far end of each sweep. */
function centerFinding({ sweeps, polytope }: Figures): string[] {
  const digitsIn = ({ center }: AccuracyRow): string => (center.float64?.median ?? 0).toFixed(1);
  const plainest = sweeps.conditioning.at(0);
  if (!plainest) return [];
  const opening = `Float64's centre has a median of ${digitsIn(plainest)} correct digits`;
  const setting = (factor: Factor, row: AccuracyRow): string => `${SETTINGS[factor]} ${classLabel(factor, row.class)}`;
  const hardest = FACTORS.flatMap((factor) => {
    const row = sweeps[factor].slice(1).at(-1);
    return row ? `${digitsIn(row)} ${setting(factor, row)}` : [];
  });
  const first = `${opening}${polytope === null ? "" : " here,"} ${setting("conditioning", plainest)}`;
  return [`${listed([first, ...hardest])}.`];
}

function sourceFinding({ accuracy }: Figures): string[] {
  const { inputs, arithmetic } = accuracy.newtonPoint;
  if (!inputs || !arithmetic) return [];
  return [
    `Rounding the inputs to doubles alone leaves the Newton point a median of ${inputs.median.toFixed(1)} correct ` +
      `digits, and float64's arithmetic alone leaves ${arithmetic.median.toFixed(1)}.`,
  ];
}

function comparisonFinding({ options, quantity, samples, wins, breakdowns, better }: Comparison): string {
  const [first, second] = better === options[1] ? [1, 0] : [0, 1];
  const verdict =
    better === null
      ? `the sample shows no clear winner between ${options[first]} and ${options[second]}`
      : `${options[first]} beats ${options[second]}`;
  const score = `wins ${wins[first]} to ${wins[second]} in ${counted(samples, "trial")}`;
  const broken = sum(breakdowns) > 0 ? `, breakdowns ${breakdowns[first]} to ${breakdowns[second]}` : "";
  return `For ${quantity}, ${verdict} (${score}${broken}).`;
}

function caveat({ runs, seed, polytope }: Figures): string {
  const where = polytope === null ? "" : ` on ${printable(polytope)}`;
  return `These figures are sampled, from ${counted(runs, "run")}${where} with seed ${seed}; they are not bounds.`;
}

/** How many findings lead a report. */
export const MAIN_FINDINGS = 3;

/** The most important first. One is left out if the sample has nothing to say on its subject. */
export function findingsOf(figures: Figures): string[] {
  const frontiers = frontierFindings(figures);
  const onMethod = [
    ...centerFinding(figures),
    ...sourceFinding(figures),
    ...figures.comparisons.filter(({ samples }) => samples > 0).map(comparisonFinding),
  ];
  return [
    ...frontiers.slice(0, 1),
    verdictFinding(figures),
    ...precisionFinding(figures),
    ...frontiers.slice(1),
    ...(isOfOwnClaims(figures) ? [] : onMethod),
    caveat(figures),
  ];
}

/** What was audited, in a few words. */
function subjectOf(figures: Figures): string {
  const { claims } = figures;
  return claims.length <= 2 ? listed(claims.map(({ id }) => id)) : `${claims.length} statements`;
}

export function titleOf(figures: Figures): string {
  return `When does float64 lie${figures.claims.length <= 2 ? ` about ${subjectOf(figures)}` : ""}?`;
}

/** The answer, for a reader who knows no notation. */
export function answerOf(figures: Figures): string {
  return errorsOf(figures) + (figures.interrupted ? " The audit was interrupted, so these are the cases so far." : "");
}

function errorsOf(figures: Figures): string {
  const { claims } = figures;
  const [cases, wrong] = [sum(claims.map((claim) => claim.cases)), sum(claims.map(wrongCount))];
  const sample = `${counted(cases, "case")} of ${subjectOf(figures)}`;
  if (cases === 0)
    return `No case of ${subjectOf(figures)} could be decided, so there is nothing to hold float64 against.`;
  if (wrong === 0) return `Ordinary floating point (float64) agreed with the proved verdict throughout ${sample}.`;
  return `Rounding made ordinary floating point (float64) give the wrong verdict, or none, in ${grouped(wrong, cases)} of ${sample}.`;
}
