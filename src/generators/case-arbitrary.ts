import fc, { type Random } from "fast-check";
import type { Case } from "../cases/case.js";
import type { Fields } from "../cases/fields.js";
import { drawCase, type CaseOptions } from "./draw-case.js";
import { candidates, NO_PROGRESS, type Progress } from "./shrink/candidates.js";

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
