import { groupOf } from "../../statements/index.js";
import { theorem12 } from "../../statements/theorem-1.2.js";
import { counted, grouped, listed, printable } from "../../text.js";
import { sum } from "./collections.js";
import {
  classLabel,
  EPSILONS,
  POLYTOPE_AXES,
  type AccuracyRow,
  type AuditResult,
  type ClaimAudit,
  type Comparison,
  type PolytopeAxis,
} from "./result.js";

/** A claim's verdicts on the plainest polytopes of the sample, by ε. */
interface PlainRow {
  readonly claim: ClaimAudit;
  readonly cases: readonly number[];
  readonly wrong: readonly number[];
  readonly frontier: number | null;
}

function plainRow(claim: ClaimAudit): PlainRow | [] {
  const { grid, frontier } = claim;
  if (!grid || sum(grid.cases.at(0) ?? []) === 0) return [];
  return { claim, cases: grid.cases[0], wrong: grid.wrong[0], frontier: frontier.conditioning[0] };
}

function place({ classes, polytope }: Measurements): string {
  if (polytope !== null) return "On this polytope";
  const [least] = classes.conditioning;
  if (least === 0) return "On well-conditioned polytopes near the origin";
  return `At a condition number of ${classLabel("conditioning", least)}`;
}

function atEpsilon(epsilon: number): string {
  return `ε = ${classLabel("epsilon", epsilon)}`;
}

function leadFinding(measurements: Measurements, { claim, cases, wrong, frontier }: PlainRow): string {
  if (frontier === null) {
    const least = EPSILONS[cases.findLastIndex((count) => count > 0)];
    const sample = `${counted(sum(cases), "case")}, reaching ${atEpsilon(least)}`;
    return `${place(measurements)}, float64 gave no wrong verdict on ${claim.id} in ${sample}.`;
  }
  const column = EPSILONS.indexOf(frontier);
  const [above, below] = [sum(cases.slice(0, column)), sum(cases.slice(column))];
  const larger = above > 0 ? `, and none of ${above} with a larger ε` : "";
  return (
    `${place(measurements)}, float64 cannot be trusted to test ${claim.id} at ${atEpsilon(frontier)} or below: ` +
    `it misjudged ${sum(wrong)} of ${counted(below, "case")} there${larger}.`
  );
}

/** Lest the first limit in a report be taken for that of every claim. */
function moreFragile(lead: PlainRow, rows: readonly PlainRow[]): string {
  const reach = ({ frontier }: PlainRow): number => frontier ?? -Infinity;
  const worst = rows.reduce((most, row) => (reach(row) > reach(most) ? row : most), lead);
  if (worst === lead) return "";
  return ` That is for this statement alone: ${worst.claim.id} is misjudged already at ${atEpsilon(reach(worst))}.`;
}

/** How the other claims compare, on the same polytopes. */
function othersFinding(rows: readonly PlainRow[]): string[] {
  const frontiers = rows.flatMap(({ frontier }) => frontier ?? []);
  if (rows.length < 2 || frontiers.length === 0) return [];
  const names = (frontier: number | null): string => {
    const ids = rows.filter((row) => row.frontier === frontier).map(({ claim }) => claim.id);
    return listed(ids.length > 4 ? [...ids.slice(0, 3), `${ids.length - 3} more`] : ids);
  };
  const [first, last] = [Math.max(...frontiers), Math.min(...frontiers)];
  const clauses = [`${classLabel("epsilon", first)} for ${names(first)}`];
  if (last < first) clauses.push(`only ${classLabel("epsilon", last)} for ${names(last)}`);
  const spared = frontiers.length < rows.length ? `; ${names(null)} had none` : "";
  return [`In the same setting, the largest ε with a wrong verdict was ${clauses.join(", but ")}${spared}.`];
}

/** Where the frontier lies on the hardest polytopes that showed one. */
function hardestFinding({ classes }: Measurements, { claim }: PlainRow): string[] {
  const names = { conditioning: "a condition number of", distance: "a distance from the origin of" };
  const clauses = (["conditioning", "distance"] as const).flatMap((axis) => {
    const i = claim.frontier[axis].findLastIndex((frontier) => frontier !== null);
    const frontier = i > 0 ? claim.frontier[axis][i] : null;
    if (frontier === null) return [];
    return `${classLabel("epsilon", frontier)} at ${names[axis]} ${classLabel(axis, classes[axis][i])}`;
  });
  return clauses.length > 0 ? [`The largest ε with a wrong verdict on ${claim.id} was ${listed(clauses)}.`] : [];
}

/** The sentences about ε. They dwell on the paper's main theorem, or else on the first claim that measures an ε. */
function frontierFindings(measurements: Measurements): string[] {
  const rows = measurements.claims.flatMap(plainRow);
  const lead = rows.find(({ claim }) => claim.id === theorem12.id) ?? rows.at(0);
  return lead
    ? [
        leadFinding(measurements, lead) + moreFragile(lead, rows),
        ...othersFinding(rows),
        ...hardestFinding(measurements, lead),
      ]
    : [];
}

type Measurements = Omit<AuditResult, "findings">;

function breakdownCount({ breakdowns }: ClaimAudit): number {
  return breakdowns.leftPolytope + breakdowns.failedFactorization + breakdowns.notANumber;
}

/** An audit of users' claims alone is about them, and says nothing of the paper's method in its findings. */
export function isOfOwnClaims({ claims }: Measurements): boolean {
  return claims.every(({ id }) => groupOf(id) === "user");
}

/** Float64's wrong answers and breakdowns. */
export function wrongCount(claim: ClaimAudit): number {
  return claim.falseAlarms + claim.falsePasses + claim.falseSkips + breakdownCount(claim);
}

/** Float64 fails at small ε, so a clean record means little without the range that it covers. */
function epsilonsCovered({ claims, classes }: Measurements): string {
  const met = classes.epsilon.filter((_, j) => claims.some(({ grid }) => grid?.cases.some((row) => row[j] > 0)));
  if (met.length === 0) return "";
  const [least, most] = [Math.min(...met), Math.max(...met)].map((exponent) => classLabel("epsilon", exponent));
  return least === most ? ` at ε = ${least}` : ` with ε from ${least} to ${most}`;
}

function verdictFinding(measurements: Measurements): string {
  const { claims } = measurements;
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
  return `In ${counted(cases, "certified case")}${epsilonsCovered(measurements)}${failing}, float64 had ${had}${rest}.`;
}

function precisionFinding({ claims, precisions }: Measurements): string[] {
  const cases = sum(claims.map(({ decimal }) => decimal.cases));
  if (cases === 0) return [];
  const wrong = precisions.map((_, k) => sum(claims.map(({ decimal }) => decimal.wrong[k])));
  const tooLow = wrong.findLastIndex((count) => count > 0) + 1;
  const scores = precisions.slice(0, tooLow + 1).map((digits, k) => `${wrong[k] || "none"} at ${digits} digits`);
  return [`Repeating ${counted(cases, "case")}, decimal arithmetic misjudged ${listed(scores)}.`];
}

const SETTINGS: Record<PolytopeAxis, string> = {
  conditioning: "at a condition number near",
  distance: "at a distance from the origin near",
  dimension: "in dimension",
};

/** The centre on the plainest polytopes, and at the far end of each sweep. */
function centerFinding({ sweeps, polytope }: Measurements): string[] {
  const digitsIn = ({ center }: AccuracyRow): string => (center.float64?.median ?? 0).toFixed(1);
  const plainest = sweeps.conditioning.at(0);
  if (!plainest) return [];
  const opening = `Float64's centre has a median of ${digitsIn(plainest)} correct digits`;
  const setting = (axis: PolytopeAxis, row: AccuracyRow): string => `${SETTINGS[axis]} ${classLabel(axis, row.class)}`;
  const hardest = POLYTOPE_AXES.flatMap((axis) => {
    const row = sweeps[axis].slice(1).at(-1);
    return row ? `${digitsIn(row)} ${setting(axis, row)}` : [];
  });
  const first = `${opening}${polytope === null ? "" : " here,"} ${setting("conditioning", plainest)}`;
  return [`${listed([first, ...hardest])}.`];
}

function sourceFinding({ accuracy }: Measurements): string[] {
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

export function caveat({ runs, seed, polytope }: Pick<Measurements, "runs" | "seed" | "polytope">): string {
  const where = polytope === null ? "" : ` on ${printable(polytope)}`;
  return `These figures are sampled, from ${counted(runs, "run")}${where} with seed ${seed}; they are not bounds.`;
}

/** The operation that loses most digits, if it loses one, and any stabler form. */
export function cancellationFinding({ id, cancellation }: ClaimAudit): string[] {
  if (!cancellation || cancellation.digitsLost < 1) return [];
  const { expression, digitsLost, meanDigitsLost, suggestion } = cancellation;
  const spread = (most: number, mean: number): string => `up to ${most.toFixed(1)}, and ${mean.toFixed(1)} on average`;
  const loss = `In ${id}, “${printable(expression)}” loses the most digits: ${spread(digitsLost, meanDigitsLost)}.`;
  if (!suggestion) return [loss];
  const place = suggestion.replaces === expression ? "instead" : `for “${printable(suggestion.replaces)}”`;
  const gain = spread(suggestion.digitsGained, suggestion.meanDigitsGained);
  return [`${loss} Writing “${printable(suggestion.expression)}” ${place} gains ${gain}.`];
}

/** How many findings lead a report. */
export const MAIN_FINDINGS = 3;

/** The most important first. One is left out if the sample has nothing to say on its subject. */
export function findingsOf(measurements: Measurements): string[] {
  const frontiers = frontierFindings(measurements);
  const onMethod = [
    ...centerFinding(measurements),
    ...sourceFinding(measurements),
    ...measurements.comparisons.filter(({ samples }) => samples > 0).map(comparisonFinding),
  ];
  return [
    ...frontiers.slice(0, 1),
    verdictFinding(measurements),
    ...measurements.claims.filter(({ id }) => groupOf(id) === "user").flatMap(cancellationFinding),
    ...precisionFinding(measurements),
    ...frontiers.slice(1),
    ...(isOfOwnClaims(measurements) ? [] : onMethod),
    caveat(measurements),
  ];
}

/** What was audited, in a few words. */
function subjectOf(measurements: Measurements): string {
  const { claims } = measurements;
  return claims.length <= 2 ? listed(claims.map(({ id }) => id)) : `${claims.length} statements`;
}

export function titleOf(measurements: Measurements): string {
  return `When does float64 lie${measurements.claims.length <= 2 ? ` about ${subjectOf(measurements)}` : ""}?`;
}

/** The answer, for a reader who knows no notation. */
export function answerOf(measurements: Measurements): string {
  return (
    errorsOf(measurements) +
    (measurements.interrupted ? " The audit was interrupted, so these are the cases so far." : "")
  );
}

function errorsOf(measurements: Measurements): string {
  const { claims } = measurements;
  const [cases, wrong] = [sum(claims.map((claim) => claim.cases)), sum(claims.map(wrongCount))];
  const sample = `${counted(cases, "case")} of ${subjectOf(measurements)}`;
  if (cases === 0)
    return `No case of ${subjectOf(measurements)} could be decided, so there is nothing to hold float64 against.`;
  if (wrong === 0) return `Ordinary floating point (float64) agreed with the proved verdict throughout ${sample}.`;
  return `Rounding made ordinary floating point (float64) give the wrong verdict, or none, in ${grouped(wrong, cases)} of ${sample}.`;
}
