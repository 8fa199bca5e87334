import type { Arbitrary } from "fast-check";
import type { Claim as OwnClaim } from "../claim/claim.js";
import { interiorPoint } from "../claim/fields.js";
import { fieldsOf } from "../claim/guard/border.js";
import type { Claim } from "../claim/guard/claim-types.js";
import { caseToJson } from "../formats/cases/case-json.js";
import { CaseArbitrary } from "../generators/shrink/shrink-case.js";
import { CLAIMS } from "../statements/index.js";
import { resolveClaim } from "./claims.js";
import { checkedMaxDim, type Case, type Exact, type Polytope, type SearchOptions } from "./data.js";

type SizeOptions = Pick<SearchOptions, "maxDim">;

function casesOf(claim: OwnClaim, options: SizeOptions): Arbitrary<Case> {
  fieldsOf(options, "options", ["maxDim"]);
  const maxDim = checkedMaxDim(options.maxDim);
  return new CaseArbitrary(claim.inputs, { maxDim }).map((instance) => caseToJson(claim, instance));
}

/** A fast-check arbitrary of a claim's cases. They shrink to fewer dimensions, fewer rows and simpler numbers. */
export function cases(claim: Claim | string, options: SizeOptions = {}): Arbitrary<Case> {
  return casesOf(resolveClaim(claim), options);
}

/** A fast-check arbitrary of bounded polytopes, each with a point strictly inside it. They shrink as cases do. */
export function polytopes(options: SizeOptions = {}): Arbitrary<Polytope & { readonly interior: readonly Exact[] }> {
  // Only the inputs of this claim are used.
  const carrier = { ...CLAIMS[0], inputs: { interior: interiorPoint() } };
  return casesOf(carrier, options).map(({ polytope, interior }) => ({ ...polytope, interior: interior as Exact[] }));
}
