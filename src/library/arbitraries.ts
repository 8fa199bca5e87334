import fc, { type Arbitrary, type Random } from "fast-check";
import { isValidCase } from "../certify/validate.js";
import { writtenOut, type Case as OwnCase } from "../claim/case.js";
import type { Claim as OwnClaim } from "../claim/claim.js";
import { interiorPoint } from "../claim/fields.js";
import { fieldsOf } from "../claim/guard/value-guard.js";
import type { Claim } from "../claim/guard/claim-types.js";
import { caseFromJson, caseToJson } from "../formats/cases/case-json.js";
import { drawCase } from "../generators/inputs.js";
import { candidates, NO_PROGRESS, type Progress } from "../generators/shrink/candidates.js";
import { InputError } from "../input-error.js";
import { CLAIMS } from "../statements/index.js";
import { resolveClaim } from "./claims.js";
import { asJson, checkedMaxDim, type Case, type Exact, type Polytope, type SearchOptions } from "./data.js";

type SizeOptions = Pick<SearchOptions, "maxDim">;

/** A claim's cases as plain data. A value is read back to be shrunk, so one from `examples` shrinks like any other. */
class CaseArbitrary extends fc.Arbitrary<Case> {
  private readonly maxDim: number;

  constructor(
    private readonly claim: OwnClaim,
    options: SizeOptions,
  ) {
    super();
    fieldsOf(options, "options", ["maxDim"]);
    this.maxDim = checkedMaxDim(options.maxDim);
  }

  generate(random: Random): fc.Value<Case> {
    const { claim, maxDim } = this;
    return new fc.Value(this.write(drawCase(random, claim.inputs, { maxDim })), NO_PROGRESS);
  }

  canShrinkWithoutContext(value: unknown): value is Case {
    return this.read(value) !== undefined;
  }

  shrink(value: Case, context: unknown): fc.Stream<fc.Value<Case>> {
    const instance = this.read(value);
    if (!instance) return fc.Stream.nil();
    return fc
      .stream(candidates(this.claim.inputs, instance, (context as Progress | undefined) ?? NO_PROGRESS))
      .map((smaller) => new fc.Value<Case>(this.write(smaller.instance), smaller.progress));
  }

  /** A user's property may read A and b alone. */
  private write(instance: OwnCase): Case {
    return caseToJson(this.claim, writtenOut(this.claim.inputs, instance));
  }

  private read(value: unknown): OwnCase | undefined {
    const { claim } = this;
    try {
      const { instance } = caseFromJson(asJson({ ...(value as object), claim: claim.id }) ?? null, [claim]);
      return isValidCase(claim.inputs, instance) ? instance : undefined;
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }
}

/** A fast-check arbitrary of a claim's cases. They shrink to fewer dimensions, fewer rows and simpler numbers. */
export function cases(claim: Claim | string, options: SizeOptions = {}): Arbitrary<Case> {
  return new CaseArbitrary(resolveClaim(claim), options);
}

/** A fast-check arbitrary of bounded polytopes, each with a point strictly inside it. They shrink as cases do. */
export function polytopes(options: SizeOptions = {}): Arbitrary<Polytope & { readonly interior: readonly Exact[] }> {
  // Only the inputs of this claim are used.
  const carrier = { ...CLAIMS[0], inputs: { interior: interiorPoint() } };
  return new CaseArbitrary(carrier, options).map(
    ({ polytope, interior }) => ({ ...polytope, interior: interior as Exact[] }),
    (value) => {
      const { interior, ...polytope } = value as Polytope & { interior: unknown };
      return { polytope, interior };
    },
  );
}
