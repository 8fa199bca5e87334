import type { Matrix, Vector } from "../../arithmetic/rational/vectors.js";
import type { Polytope } from "../../barrier/polytope.js";
import { PreparedPolytope } from "../../certify/prepared-polytope.js";
import { isBounded } from "../../certify/validate.js";
import { startOf, type Case } from "../../claim/case.js";
import type { Field, Fields, Inputs } from "../../claim/fields.js";
import { isSmaller, sizeOf, type Size } from "./size.js";
import { atOffsets, offsetsOf, withTrueAnchors, type Offsets } from "./offsets.js";

/** A case on its way to being a candidate. */
export interface Draft extends Case {
  readonly offsets: Offsets;
}

/** One way to make a case smaller. It may also give cases that are larger or invalid, which are then passed over. */
export type Move = () => Iterable<Case | undefined>;

/** How far a point that follows its anchor may be rounded, as a share of its distance: boldly, then finely. */
const SLACKS = [0.3, 0.003];

/** The positions of the vectors, with those of equal ones together. */
export function groupsOf(vectors: Matrix): number[][] {
  const groups = new Map<string, number[]>();
  vectors.map(String).forEach((key, i) => groups.set(key, [...(groups.get(key) ?? []), i]));
  return [...groups.values()];
}

/** The case that is being shrunk, with what all its moves share. */
export class Subject implements Draft {
  readonly fields: Fields;
  readonly polytope: Polytope;
  readonly inputs: Inputs;
  readonly offsets: Offsets;
  /** The first point of the case. */
  readonly start: Vector;
  readonly prepared: PreparedPolytope;
  readonly size: Size;
  private readonly tried = new Set<string>();

  constructor(fields: Fields, instance: Case, shared?: PreparedPolytope) {
    this.polytope = instance.polytope;
    this.inputs = instance.inputs;
    this.size = sizeOf(fields, instance);
    this.start = startOf(fields, instance);
    this.prepared = shared ?? new PreparedPolytope(instance.polytope, this.start);
    this.fields = withTrueAnchors(fields, instance.inputs, this.prepared);
    this.offsets = offsetsOf(this.fields, instance.inputs, this.prepared);
  }

  /** The names of the inputs of one kind. */
  named(kind: Field["kind"]): string[] {
    return Object.keys(this.fields).filter((name) => this.fields[name].kind === kind);
  }

  /** The positions of the rows, with those of equal rows together. */
  equalRows(): number[][] {
    const { A, b } = this.polytope;
    return groupsOf(A.map((row, i) => [...row, b[i]]));
  }

  /** The subject with some things changed: as it then stands, and with its points following their anchors. */
  *with(changes: Partial<Draft>): Iterable<Case | undefined> {
    const { polytope = this.polytope, inputs = this.inputs, offsets = this.offsets } = changes;
    const instance = { polytope, inputs };
    if (polytope !== this.polytope) {
      // A centre is costly, so none is sought for rows that alone rule out a gain, or that were seen before.
      const key = JSON.stringify([instance, offsets]);
      if (polytope.A.length === 0 || this.tried.has(key)) return;
      this.tried.add(key);
      const [n, m, listed, , longest] = sizeOf({}, instance);
      if (isSmaller([...this.size.slice(0, 3), this.size[4]], [n, m, listed, longest])) return;
    }
    yield instance;
    if (Object.keys(offsets).length === 0) return;
    const prepared =
      polytope === this.polytope ? this.prepared : new PreparedPolytope(polytope, startOf(this.fields, instance));
    // Candidates are often unbounded, and the search for their centre would try every precision in vain.
    if (prepared !== this.prepared && !isBounded(prepared)) return;
    for (const slack of SLACKS) {
      const followed = atOffsets(this.fields, instance, prepared, offsets, slack);
      if (!followed) return;
      yield followed;
    }
  }
}
