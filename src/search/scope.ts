import type { PreparedPolytope } from "../certify/prepared-polytope.js";

/** Where a search looks. */
export interface Scope {
  readonly seed: number;
  /** The largest dimension of a generated case, and of a climb; as in a search's settings. */
  readonly maxDim: number;
  readonly climbDim?: number;
  /** Keep to this polytope: only the inputs are generated, moved and shrunk. */
  readonly prepared?: PreparedPolytope;
}
