import fc from "fast-check";
import type { Case } from "../cases/case.js";
import type { Claim } from "../cases/claim.js";
import type { Fields } from "../cases/fields.js";
import { certify } from "../certify/certify.js";
import type { Domain } from "../certify/domain.js";
import { CaseArbitrary } from "./case-arbitrary.js";

/** The smallest case that fast-check reaches from one that `fails`. Given a `domain`, its polytope is kept. */
export function shrinkCase(fields: Fields, instance: Case, fails: (candidate: Case) => boolean, domain?: Domain): Case {
  let smallest = instance;
  let thrown: { error: unknown } | undefined;
  // fast-check takes an exception for a failure, but only `fails` may say that a case fails.
  const property = fc.property(new CaseArbitrary(fields, { domain }), (candidate) => {
    try {
      if (thrown || (candidate !== instance && !fails(candidate))) return true;
    } catch (error) {
      thrown = { error };
      return true;
    }
    smallest = candidate;
    return false;
  });
  fc.check(property, { examples: [[instance]], numRuns: 1, seed: 0 });
  if (thrown) throw thrown.error;
  return smallest;
}

/** Shrinks a counterexample. Every step is a certified failure. */
export function shrinkCounterexample(claim: Claim, instance: Case, domain?: Domain): Case {
  const fails = (candidate: Case): boolean => certify(claim, candidate, { domain, hurried: true }).verdict === "fails";
  return shrinkCase(claim.inputs, instance, fails, domain);
}
