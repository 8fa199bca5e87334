import type { Case } from "../claim/case.js";
import type { Claim } from "../claim/claim.js";
import { caseToJson, type CaseJson } from "../formats/cases/case-json.js";
import { shareOf, type SearchSettings } from "./runs.js";
import { countOf, type Counts, type Coverage, type Sample, type Tally } from "./tally.js";
import type { Targeted } from "./targeted.js";

// What a search found, and the rules by which a claim passes.

export type Outcome = "refuted" | "unrefuted" | "inconclusive";

export interface ClaimSummary {
  readonly id: string;
  readonly statement: string;
  readonly expected: Claim["expected"];
  readonly outcome: Outcome;
  /** Generated cases that met the hypothesis and were decided. */
  readonly cases: number;
  readonly notApplicable: number;
  readonly undecided: number;
  /** Of `cases`, those that fail. */
  readonly failures: number;
  /** Cases that only float64 or decimal arithmetic saw, and passed. */
  readonly uncertified: number;
  /** A proved lower bound on the largest lhs/rhs met, the targeted phase included. Null if rhs was never positive. */
  readonly maxRatio: number | null;
  readonly counterexample: CaseJson | null;
  /** Bare verdicts that differ from the certified one, for each arithmetic that ran. */
  readonly artefacts: { readonly float64?: number; readonly decimal?: number };
  /** The best proved lhs/rhs of the targeted phase, if there was one. */
  readonly targetedRatio: number | null;
  /** How many cases each rung of the precision ladder settled. */
  readonly rungs: Counts;
  readonly coverage: Coverage;
  /** The first few hundred cases. */
  readonly samples: readonly Sample[];
  /** The first few undecided cases. */
  readonly undecidedCases: readonly CaseJson[];
}

/** What is known of a claim at some moment of its search. */
export interface Evidence {
  readonly tally: Tally;
  /** How many runs the tally covers. */
  readonly runs: number;
  readonly targeted?: Targeted;
  /** Valid, and proved to fail. */
  readonly counterexample?: Case;
}

/** A claim is inconclusive unless at least this share of its runs gave a decided case. */
const LEAST_DECIDED = 0.5;

export function summarize(claim: Claim, settings: SearchSettings, evidence: Evidence): ClaimSummary {
  const { tally, runs, targeted, counterexample } = evidence;
  // A shard or an interrupted run covers only some of the runs in which the claim takes part.
  const wanted = Math.floor((Math.min(runs, settings.runs) * shareOf(settings, claim)) / settings.runs);
  const count = (name: string): number => countOf(tally.counts, name);
  const enough = count("cases") > 0 && count("cases") >= LEAST_DECIDED * wanted && tally.failing.length === 0;
  const ratios = [tally.tightest?.ratio, targeted?.ratio].filter((ratio) => ratio !== undefined);
  const bare = settings.arithmetics.filter((name) => name !== "certified");
  return {
    id: claim.id,
    statement: claim.statement,
    expected: claim.expected,
    outcome: counterexample ? "refuted" : enough ? "unrefuted" : "inconclusive",
    cases: count("cases"),
    notApplicable: count("notApplicable"),
    undecided: count("undecided"),
    failures: count("failures"),
    uncertified: count("uncertified"),
    maxRatio: ratios.length > 0 ? Math.max(...ratios) : null,
    counterexample: counterexample ? caseToJson(claim, counterexample) : null,
    artefacts: Object.fromEntries(bare.map((name) => [name, countOf(tally.artefacts, name)])),
    targetedRatio: targeted?.ratio ?? null,
    rungs: tally.rungs,
    coverage: tally.coverage,
    samples: tally.samples.map(({ value }) => value),
    undecidedCases: tally.undecided.map(({ value }) => value),
  };
}

/** Whether an outcome contradicts what was expected. A false claim may well hold on one polytope or in a few runs. */
export function isSurprise({ expected, outcome }: ClaimSummary, searchedWidely: boolean): boolean {
  return outcome === "refuted" ? expected === "true" : expected === "false" && searchedWidely;
}

/** Whether `verify` leaves the claim in doubt. */
export function isInDoubt({ outcome, undecided }: ClaimSummary): boolean {
  return outcome === "inconclusive" || (outcome === "unrefuted" && undecided > 0);
}

/** Why an unrefuted claim does not pass `assertClaim`, which counts cases where `verify` counts runs. */
export function shortfallOf({ id, cases, notApplicable, undecided }: ClaimSummary, wanted: number): string | undefined {
  if (cases >= wanted) return undefined;
  return (
    `${id} was decided on only ${cases} of the ${wanted} cases wanted: ` +
    `${notApplicable} missed its hypothesis and ${undecided} were undecided`
  );
}
