import { rowCount } from "../../barrier/polytope.js";
import type { Claim, Unknown } from "../../claim/claim.js";
import { caseToJson, type CaseJson } from "../../formats/cases/case-json.js";
import type { Witness } from "../../search/witness.js";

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

/** What still moves a value at a limit of the search. It is evidence, and proves nothing. */
export interface Growth {
  /** The rows, the dimension, or the share that a point keeps of its distance from a facet or from its anchor. */
  readonly with: "m" | "n" | "facet" | "epsilon";
  /** The power of that which the value follows, if one fits. */
  readonly exponent: number | null;
  /** Whether the steps do not die away, so that the value seems to have no limit. */
  readonly isSteady: boolean;
  /** Proved values, each after the size at which it was found. The last is at the limit, or one step past it. */
  readonly points: readonly (readonly [size: number, value: number])[];
}

/** The answer to a `find` line. */
export interface Constant extends Pick<Unknown, "name" | "direction"> {
  /** The best value at which the claim is proved false, by the witness. */
  readonly refuted: string | null;
  /** A value within 0.1% of that which survived the search of `verify`. */
  readonly unrefuted: string | null;
  /** A closed form that lies between the two. */
  readonly guess: string | null;
  readonly growth: Growth | null;
  /** Why the search could not answer, if it could not. */
  readonly problem: string | null;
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
  /** What still raises the ratio, if the witness sits at a limit of the search. */
  readonly growth: Growth | null;
  /** Present if the claim has an unknown. The witness is then a case of the claim with the refuted value. */
  readonly constant?: Constant;
}

export function resultOf(claim: Claim, evaluations: number, witness?: Witness): SharpenedClaim {
  const polytope = witness?.instance.polytope;
  return {
    id: claim.id,
    statement: claim.statement,
    expected: claim.expected,
    ratio: witness?.ratio ?? null,
    witness: witness ? caseToJson(claim, witness.instance) : null,
    part: witness?.part ?? null,
    n: polytope?.A[0].length ?? null,
    rows: polytope ? rowCount(polytope) : null,
    epsilon: witness?.epsilon ?? null,
    refutes: witness?.fails ?? false,
    evaluations,
    byDimension: [],
    history: [],
    growth: null,
  };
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
