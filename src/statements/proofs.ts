import type { Claim } from "../claim/claim.js";
import { CLAIMS } from "./index.js";

/** For each built-in claim that Coq has checked, its theorem in properties/proofs/theorems/. */
export const THEOREMS: ReadonlyMap<string, string> = new Map([
  ["theorem-1.1", "theorem_1_1"],
  ["theorem-1.2", "theorem_1_2"],
  ["identities", "identities"],
  ["lemma-2.1", "lemma_2_1"],
  ["lemma-2.2", "lemma_2_2"],
  ["lemma-2.3-norm-at-x", "lemma_2_3_norm_at_x"],
  ["lemma-2.3-larger-constant", "lemma_2_3_larger_constant"],
  ["lemma-2.4", "lemma_2_4"],
  ["corollary-2.5", "corollary_2_5"],
  ["lemma-2.6", "lemma_2_6"],
  ["eq-14", "eq_14"],
  ["eq-15", "eq_15"],
  ["eq-16", "eq_16"],
  ["lemma-3.1", "lemma_3_1"],
  ["eq-18", "eq_18"],
  ["conjecture-newton", "conjecture_newton"],
  ["cycle-dimension-free", "cycle_dimension_free"],
  ["cycle-stays-close", "cycle_stays_close"],
  ["cycle-halving", "cycle_halving"],
]);

/** The name of the Coq theorem that proves the claim, or null. A copy or a user's claim has none, whatever its id. */
export function proofOf(claim: Claim): string | null {
  return CLAIMS.includes(claim) ? (THEOREMS.get(claim.id) ?? null) : null;
}
