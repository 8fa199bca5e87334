import type { Case } from "../claim/case.js";
import type { Claim } from "../claim/claim.js";
import { caseToJson, type CaseJson } from "../formats/cases/case-json.js";
import { furthest, type Reached } from "./reach.js";
import { shareOf, type SearchSettings } from "./runs.js";
import { countOf, type Counts, type Coverage, type Sample, type Tally } from "./tally.js";
import type { Targeted } from "./targeted.js";
import type { UndefinedCase } from "./undefined.js";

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
  /** Of `undecided`, those whose sides are proved to agree to 200 digits. They are evidence for the claim. */
  readonly ties: number;
  /** For each part, the cases that met its hypothesis and decided or tied it. */
  readonly parts: readonly { readonly name: string; readonly cases: number }[];
  /** Of `cases`, those that fail. */
  readonly failures: number;
  /** Cases that only float64 or decimal arithmetic saw, and passed. */
  readonly uncertified: number;
  /** A proved lower bound on the largest lhs/rhs met, the targeted phase included. Null if rhs was never positive. */
  readonly maxRatio: number | null;
  readonly counterexample: CaseJson | null;
  /** A shrunk case that meets the hypothesis and has a value that is proved undefined; and what is wrong there. */
  readonly undefinedAt: CaseJson | null;
  readonly undefinedReason: string | null;
  readonly reached: Reached;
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
  readonly undefinedAt?: UndefinedCase;
}

/** A claim is inconclusive unless at least this share of its runs gave a decided or tied case. */
const LEAST_DECIDED = 0.5;

export function summarize(claim: Claim, settings: SearchSettings, evidence: Evidence): ClaimSummary {
  const { tally, runs, targeted, counterexample, undefinedAt } = evidence;
  // A shard or an interrupted run covers only some of the runs in which the claim takes part.
  const wanted = Math.floor((Math.min(runs, settings.runs) * shareOf(settings, claim)) / settings.runs);
  const count = (name: string): number => countOf(tally.counts, name);
  const enough =
    count("cases") + count("ties") >= Math.max(LEAST_DECIDED * wanted, 1) &&
    tally.failing.length === 0 &&
    tally.parts.every(({ cases }) => cases > 0) &&
    // A step that leaves P says something against its lemma. An exact 0, such as a zero vector, is only a case left out.
    undefinedAt?.onEdge !== false;
  const ratios = [tally.tightest?.ratio, targeted?.witness?.ratio].filter((ratio) => ratio !== undefined);
  const bare = settings.arithmetics.filter((name) => name !== "certified");
  return {
    id: claim.id,
    statement: claim.statement,
    expected: claim.expected,
    outcome: counterexample ? "refuted" : enough ? "unrefuted" : "inconclusive",
    cases: count("cases"),
    notApplicable: count("notApplicable"),
    undecided: count("undecided"),
    ties: count("ties"),
    parts: tally.parts.map(({ name, cases }) => ({ name, cases })),
    failures: count("failures"),
    uncertified: count("uncertified"),
    maxRatio: ratios.length > 0 ? Math.max(...ratios) : null,
    counterexample: counterexample ? caseToJson(claim, counterexample) : null,
    undefinedAt: undefinedAt ? caseToJson(claim, undefinedAt.instance) : null,
    undefinedReason: undefinedAt?.fault ?? null,
    reached: targeted?.space ? furthest(tally.reached, targeted.space.reach.reached) : tally.reached,
    artefacts: Object.fromEntries(bare.map((name) => [name, countOf(tally.artefacts, name)])),
    targetedRatio: targeted?.witness?.ratio ?? null,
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
export function isInDoubt({ outcome, undecided, ties, undefinedAt }: ClaimSummary): boolean {
  return outcome === "inconclusive" || (outcome === "unrefuted" && (undecided > ties || undefinedAt !== null));
}

/** The parts that no case met. */
export function unmetParts({ parts }: Pick<ClaimSummary, "parts">): string[] {
  return parts.flatMap(({ name, cases }) => (cases === 0 ? name : []));
}

/** Why a claim with no counterexample does not pass `assertClaim`, which counts cases where `verify` counts runs. */
export function shortfallOf(summary: ClaimSummary, wanted: number): string | undefined {
  const { id, outcome, cases, ties, notApplicable, undecided, undefinedAt, undefinedReason } = summary;
  if (cases + ties < wanted) {
    return (
      `${id} was decided on only ${cases + ties} of the ${wanted} cases wanted: ` +
      `${notApplicable} missed its hypothesis and ${undecided - ties} were undecided`
    );
  }
  if (outcome !== "inconclusive") return undefined;
  const unmet = unmetParts(summary);
  if (unmet.length > 0) return `${id} had no decided case of part ${unmet.join(", ")}`;
  return `${id} is undefined where its hypothesis holds: ${String(undefinedReason)} in ${JSON.stringify(undefinedAt)}`;
}
