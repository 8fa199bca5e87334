import type { ArithmeticName } from "../../claim/arithmetics.js";
import type { Claim } from "../../claim/claim.js";
import type { CaseJson } from "../../formats/cases/case-json.js";

/** Everything that decides a run's result. Threads, shards and interruptions do not. */
export interface VerifySettings {
  readonly seed: number;
  /** Cases wanted for each claim. */
  readonly runs: number;
  /** On a large polytope, by default: the number of first runs in which each claim takes part. */
  readonly shares?: Readonly<Record<string, number>>;
  readonly maxDim: number;
  /** The precision of the decimal arithmetic. */
  readonly digits: number;
  readonly arithmetics: readonly ArithmeticName[];
  /** The user's polytope, if the run kept to one. */
  readonly polytope: { readonly name: string; readonly sha256: string } | null;
}

export type Counts = Record<string, number>;

/** How the decided cases spread. Each table maps the name of a class to its count. */
export interface Coverage {
  readonly dimension: Counts;
  readonly family: Counts;
  /** By decade, named for its lower end, such as "1e-7". */
  readonly epsilon: Counts;
  /** The condition number of ∇²F(ω), four decades a class, named for its lower end. */
  readonly conditioning: Counts;
  /** Each part that applied, and each branch of a hypothesis. */
  readonly branch: Counts;
}

/** A decided case, as a point of a plot. */
export interface Sample {
  readonly epsilon: number;
  /** A proved lower bound on lhs/rhs. */
  readonly ratio: number;
  readonly n: number;
  readonly fails: boolean;
}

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

export interface VerifyResult extends VerifySettings {
  readonly formatVersion: 1;
  /** Runs that this result covers: fewer than `runs` for a shard, or after an interruption. */
  readonly completedRuns: number;
  /** The releases that made those runs, oldest first. */
  readonly releases: readonly string[];
  readonly shard: { readonly index: number; readonly count: number } | null;
  readonly interrupted: boolean;
  /** `proof` names the Coq theorem that proves the claim, if one does. */
  readonly claims: readonly (ClaimSummary & { readonly proof: string | null })[];
}
