import fc, { type Random } from "fast-check";
import { certify } from "../../certify/certify.js";
import type { Domain } from "../../certify/domain.js";
import type { Case } from "../../claim/case.js";
import type { Claim } from "../../claim/claim.js";
import type { Fields } from "../../claim/fields.js";
import { drawCase, type CaseOptions } from "../inputs.js";
import { candidates, NO_PROGRESS, type Progress } from "./candidates.js";

/** Cases with those fields. They shrink by structure: fewer dimensions, fewer rows, simpler numbers. */
export class CaseArbitrary extends fc.Arbitrary<Case> {
  constructor(
    private readonly fields: Fields,
    private readonly options: CaseOptions = {},
  ) {
    super();
  }

  generate(random: Random): fc.Value<Case> {
    return new fc.Value(drawCase(random, this.fields, this.options), NO_PROGRESS);
  }

  canShrinkWithoutContext(value: unknown): value is Case {
    return typeof value === "object" && value !== null && "polytope" in value && "inputs" in value;
  }

  shrink(instance: Case, context: unknown): fc.Stream<fc.Value<Case>> {
    const progress = (context as Progress | undefined) ?? NO_PROGRESS;
    const smaller = fc.stream(candidates(this.fields, instance, progress, this.options.domain));
    return smaller.map((candidate) => new fc.Value(candidate.instance, candidate.progress));
  }
}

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
