import { counted, printable } from "../../formats/text.js";
import { classLabel } from "./class-label.js";
import { sum } from "./collections.js";
import { frontierFindings, listed } from "./frontier-findings.js";
import type { AuditResult, ClaimAudit, Comparison, Factor } from "./result.js";

export type Figures = Omit<AuditResult, "findings">;

export function breakdownCount({ breakdowns }: ClaimAudit): number {
  return breakdowns.leftPolytope + breakdowns.failedFactorization + breakdowns.notANumber;
}

function verdictFinding({ claims }: Figures): string {
  const total = (count: (claim: ClaimAudit) => number): number => sum(claims.map(count));
  const cases = total((claim) => claim.cases);
  if (cases === 0) return "No case was certified to hold or to fail, so there is no verdict to compare with float64.";
  const faults: [count: number, one: string, many?: string][] = [
    [total((claim) => claim.falseAlarms), "false alarm"],
    [total((claim) => claim.falsePasses), "false pass", "false passes"],
    [total((claim) => claim.falseSkips), "false skip"],
    [total(breakdownCount), "breakdown"],
  ];
  const met = faults.filter(([count]) => count > 0).map((fault) => counted(...fault));
  return `In ${counted(cases, "certified case")}, float64 had ${met.length > 0 ? listed(met) : "no wrong verdict"}.`;
}

function precisionFinding({ claims, precisions }: Figures): string[] {
  const cases = sum(claims.map(({ decimal }) => decimal.cases));
  if (cases === 0) return [];
  const wrong = precisions.map((_, k) => sum(claims.map(({ decimal }) => decimal.wrong[k])));
  const tooLow = wrong.findLastIndex((count) => count > 0) + 1;
  const scores = precisions.slice(0, tooLow + 1).map((digits, k) => `${wrong[k] || "none"} at ${digits} digits`);
  return [`Of ${counted(cases, "case")} repeated in decimal arithmetic, it misjudged ${listed(scores)}.`];
}

const SPANS: Record<Factor, string> = {
  conditioning: "the condition number goes",
  distance: "the distance from the origin goes",
  dimension: "the dimension goes",
};

function sweepFinding({ sweeps }: Figures): string[] {
  const changes = (Object.keys(SPANS) as Factor[]).flatMap((factor) => {
    const ends = sweeps[factor].filter((_, i, rows) => i === 0 || i === rows.length - 1);
    if (ends.length < 2) return [];
    const digits = ends.map(({ center }) => center.float64?.median.toFixed(1)).join(" to ");
    return `from ${digits} as ${SPANS[factor]} from ${ends.map((row) => classLabel(factor, row.class)).join(" to ")}`;
  });
  return changes.length > 0 ? [`The median correct digits of float64's centre go ${listed(changes)}.`] : [];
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

/** The closing sentences. One is left out if the sample has nothing to say on its subject. */
export function findingsOf(figures: Figures): string[] {
  return [
    ...frontierFindings(figures),
    verdictFinding(figures),
    ...precisionFinding(figures),
    ...sweepFinding(figures),
    ...sourceFinding(figures),
    ...figures.comparisons.filter(({ samples }) => samples > 0).map(comparisonFinding),
    caveat(figures),
  ];
}
