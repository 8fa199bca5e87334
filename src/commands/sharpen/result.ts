import type { Claim } from "../../claim/claim.js";
import type { CaseJson } from "../../formats/cases/case-json.js";

/** What the user asked of every witness. Null stands for no request. */
export interface SharpenSettings {
  readonly seed: number;
  /** The dimension. */
  readonly dim: number | null;
  /** The most rows. */
  readonly rows: number | null;
  /** The largest ε. */
  readonly epsilon: number | null;
}

/** The best that the search found for one claim. `ratio` to `epsilon` are null if no case met the hypothesis. */
export interface SharpenedClaim {
  readonly id: string;
  readonly statement: string;
  readonly expected: Claim["expected"];
  /** A proved lower bound on the witness's lhs/rhs. Also null if its rhs is not positive. */
  readonly ratio: number | null;
  readonly witness: CaseJson | null;
  /** The name of the part that has that ratio. */
  readonly part: string | null;
  readonly n: number | null;
  readonly rows: number | null;
  /** A proved upper bound on that part's ε, if it has one. */
  readonly epsilon: number | null;
  /** Whether the witness is a certified counterexample. If so, it has been shrunk. */
  readonly refutes: boolean;
  /** The `--evaluations` that gives this result again. */
  readonly evaluations: number;
  /** The best proved ratio in each dimension, in rising order of n, before shortening and shrinking. */
  readonly byDimension: readonly { readonly n: number; readonly ratio: number }[];
  /** The best proved ratio so far, each time that it rose noticeably. */
  readonly history: readonly { readonly evaluations: number; readonly ratio: number }[];
}

export interface SharpenResult extends SharpenSettings {
  readonly formatVersion: 1;
  /** Whether a signal cut the search short. */
  readonly interrupted?: boolean;
  readonly claims: readonly SharpenedClaim[];
}

/** Theorem 1.2 in one dimension. */
export interface GrowthPoint {
  readonly n: number;
  readonly rows: number;
  readonly epsilon: number;
  /** A proved lower bound on the witness's ‖yⁿ − ω‖_ω / ε². */
  readonly constant: number;
  /** 23√n. */
  readonly allowed: number;
}
