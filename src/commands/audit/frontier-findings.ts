import { listed } from "../../render/opening.js";
import { theorem12 } from "../../statements/theorem-1.2.js";
import { counted } from "../../text.js";
import { sum } from "./collections.js";
import { classLabel, EPSILONS, type AuditResult, type ClaimAudit } from "./result.js";

type Figures = Pick<AuditResult, "claims" | "classes" | "polytope">;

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

function place({ classes, polytope }: Figures): string {
  if (polytope !== null) return "On this polytope";
  const [least] = classes.conditioning;
  if (least === 0) return "On well-conditioned polytopes near the origin";
  return `At a condition number of ${classLabel("conditioning", least)}`;
}

function atEpsilon(epsilon: number): string {
  return `ε = ${classLabel("epsilon", epsilon)}`;
}

function leadFinding(figures: Figures, { claim, cases, wrong, frontier }: PlainRow): string {
  if (frontier === null) {
    const least = EPSILONS[cases.findLastIndex((count) => count > 0)];
    const sample = `${counted(sum(cases), "case")}, reaching ${atEpsilon(least)}`;
    return `${place(figures)}, float64 gave no wrong verdict on ${claim.id} in ${sample}.`;
  }
  const column = EPSILONS.indexOf(frontier);
  const [above, below] = [sum(cases.slice(0, column)), sum(cases.slice(column))];
  const larger = above > 0 ? `, and none of ${above} with a larger ε` : "";
  return (
    `${place(figures)}, float64 cannot be trusted to test ${claim.id} at ${atEpsilon(frontier)} or below: ` +
    `it misjudged ${sum(wrong)} of ${counted(below, "case")} there${larger}.`
  );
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
function hardestFinding({ classes }: Figures, { claim }: PlainRow): string[] {
  const names = { conditioning: "a condition number of", distance: "a distance from the origin of" };
  const clauses = (["conditioning", "distance"] as const).flatMap((factor) => {
    const i = claim.frontier[factor].findLastIndex((frontier) => frontier !== null);
    const frontier = i > 0 ? claim.frontier[factor][i] : null;
    if (frontier === null) return [];
    return `${classLabel("epsilon", frontier)} at ${names[factor]} ${classLabel(factor, classes[factor][i])}`;
  });
  return clauses.length > 0 ? [`The largest ε with a wrong verdict on ${claim.id} was ${listed(clauses)}.`] : [];
}

/** The sentences about ε. They dwell on the paper's main theorem, or else on the first claim that measures an ε. */
export function frontierFindings(figures: Figures): string[] {
  const rows = figures.claims.flatMap(plainRow);
  const lead = rows.find(({ claim }) => claim.id === theorem12.id) ?? rows.at(0);
  return lead ? [leadFinding(figures, lead), ...othersFinding(rows), ...hardestFinding(figures, lead)] : [];
}
