import { DEFAULT_DIGITS } from "../../src/claim/arithmetics.js";
import { withoutUnknown, type Claim } from "../../src/claim/claim.js";
import { formula } from "../../src/claim/formula/formula.js";
import { InputError } from "../../src/input-error.js";
import { SEARCH_LIMITS } from "../../src/limits.js";
import type { Standalone } from "../../src/render/standalone/files.js";
import type { Worked } from "../../src/render/worked.js";
import type { SearchSettings } from "../../src/search/runs.js";
import type { Progress } from "../../src/search/search.js";
import type { ClaimSummary } from "../../src/search/summary.js";
import { CLAIMS } from "../../src/statements/index.js";

// What the page and its worker say to each other.

export interface Request {
  readonly text: string;
  readonly seed: number;
  /** What a stopped search had found. The worker then only works it out. */
  readonly found?: ClaimSummary;
}

export interface Underway extends Pick<Progress, "step" | "runs"> {
  /** Set once there is a counterexample. */
  readonly found?: ClaimSummary;
}

export interface Answer {
  readonly summary: ClaimSummary;
  readonly example?: {
    readonly worked: Omit<Worked, "steps" | "definitions" | "proof">;
    readonly steps: ReturnType<Worked["steps"]>;
    readonly files: Standalone | undefined;
  };
}

/** The default search of `verify`, without the rounded arithmetics, whose opinions it only counts. */
export function planFor(seed: number): SearchSettings {
  return {
    seed,
    runs: SEARCH_LIMITS.runs,
    maxDim: SEARCH_LIMITS.generated,
    climbDim: SEARCH_LIMITS.dimension,
    digits: DEFAULT_DIGITS,
    arithmetics: ["certified"],
  };
}

/** The claim of a text. As in `verify`, it may not pass itself off as one of ours. */
export function typedClaim(text: string): Claim {
  const claim = withoutUnknown(formula(text));
  if (!CLAIMS.some(({ id }) => id === claim.id.toLowerCase())) return claim;
  throw new InputError(`a built-in claim already has the id ${claim.id}; choose another`);
}
