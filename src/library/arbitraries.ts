import * as fc from "fast-check";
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

/** A method that fast-check alone calls. It fits any copy's signature, whose classes differ from ours in name only. */
type FitsAnyCopy = (...args: never[]) => never;

/**
 * An arbitrary of whichever fast-check the user has. TypeScript keeps the classes of two copies apart, though they work
 * together. Sharing the user's copy instead would let an installer give us version 5, which Node 20 cannot load.
 */
export interface Arbitrary<T> {
  generate: fc.Arbitrary<T>["generate"] & FitsAnyCopy;
  shrink: fc.Arbitrary<T>["shrink"] & FitsAnyCopy;
  canShrinkWithoutContext(value: unknown): value is T;
  filter<U extends T>(refinement: (value: T) => value is U): Arbitrary<U>;
  filter(predicate: (value: T) => boolean): Arbitrary<T>;
  map<U>(mapper: (value: T) => U, unmapper?: (value: unknown) => T): Arbitrary<U>;
  chain<U>(next: (value: T) => Pick<Arbitrary<U>, "canShrinkWithoutContext">): Arbitrary<U>;
}

/** The case behind a value. A predicate may change the value that it was given, but not this. */
interface Origin {
  readonly instance: OwnCase;
  readonly progress: Progress;
}

/** A claim's cases as plain data. A value from `examples` has no origin, and is read back to be shrunk. */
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

  generate(random: fc.Random): fc.Value<Case> {
    const { claim, maxDim } = this;
    return this.write({ instance: drawCase(random, claim.inputs, { maxDim }), progress: NO_PROGRESS });
  }

  canShrinkWithoutContext(value: unknown): value is Case {
    return this.read(value) !== undefined;
  }

  shrink(value: Case, context: unknown): fc.Stream<fc.Value<Case>> {
    const { instance = this.read(value), progress = NO_PROGRESS } = (context ?? {}) as Partial<Origin>;
    if (!instance) return fc.Stream.nil();
    return fc.stream(candidates(this.claim.inputs, instance, progress)).map((smaller) => this.write(smaller));
  }

  /** With every row written out, since a user's property may read A and b alone. */
  private write(origin: Origin): fc.Value<Case> {
    return new fc.Value(caseToJson(this.claim, writtenOut(this.claim.inputs, origin.instance)), origin);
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

function casesOf(claim: OwnClaim, options: SizeOptions): Arbitrary<Case> {
  return new CaseArbitrary(claim, options) as unknown as Arbitrary<Case>;
}

/** A fast-check arbitrary of a claim's cases. They shrink to fewer dimensions, fewer rows and simpler numbers. */
export function cases(claim: Claim | string, options: SizeOptions = {}): Arbitrary<Case> {
  return casesOf(resolveClaim(claim), options);
}

/** A fast-check arbitrary of bounded polytopes, each with a point strictly inside it. They shrink as cases do. */
export function polytopes(options: SizeOptions = {}): Arbitrary<Polytope & { readonly interior: readonly Exact[] }> {
  // Only the inputs of this claim are used.
  const carrier = { ...CLAIMS[0], inputs: { interior: interiorPoint() } };
  return casesOf(carrier, options).map(
    ({ polytope, interior }) => ({ ...polytope, interior: interior as Exact[] }),
    (value) => {
      const { interior, ...polytope } = value as Polytope & { interior: unknown };
      return { polytope, interior };
    },
  );
}
