import type { Claim } from "../../src/claim/claim.js";
import { declarationOf } from "../../src/statements/declaration.js";
import { ProofError } from "./coq.js";
import { HAND_STATED, REFUTED, statementName } from "./statements.js";

/** A theorem that a file in properties/proofs/ must hold, and the type that it must have. */
export interface Obligation {
  readonly file: string;
  readonly theorem: string;
  readonly statement: string;
}

const generated = (id: string): string => `Centercheck.Statements.${statementName(id)}`;

function obligation(module: string, theorem: string, statement: string): Obligation {
  return { file: `theorems/${module}.v`, theorem, statement };
}

function statedByHand(module: string, theorem: string, name: string): Obligation {
  return obligation(module, theorem, `Centercheck.theorems.${module}.${statementName(name)}`);
}

/** One theorem for each claim that is expected true, then those that are no claim. */
export function obligations(claims: readonly Claim[]): Obligation[] {
  const ofClaims = claims.flatMap((claim) => {
    const theorem = declarationOf(claim)?.theorem;
    if ((theorem !== undefined) !== (claim.expected === "true")) {
      const naming = theorem === undefined ? "names no theorem" : `names the theorem ${theorem}`;
      throw new ProofError(`${claim.id} is expected ${claim.expected}, but its declaration ${naming}`);
    }
    if (theorem === undefined) return [];
    const module = theorem[0].toUpperCase() + theorem.slice(1);
    return HAND_STATED.includes(claim.id)
      ? statedByHand(module, theorem, claim.id)
      : obligation(module, theorem, generated(claim.id));
  });
  return [
    ...ofClaims,
    obligation("Lemma_2_3", "lemma_2_3_is_false", `~ ${generated(REFUTED)}`),
    statedByHand("Newton_constant", "newton_constant_is_best", "newton-constant"),
    statedByHand("Minimisers", "minimisers_exist", "minimisers"),
    statedByHand("Ellipsoid", "ellipsoid_is_inside", "ellipsoid"),
    statedByHand("Hypotheses", "hypotheses_can_be_met", "hypotheses"),
  ];
}
