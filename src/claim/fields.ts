import type { Rational } from "../arithmetic/rational/rational.js";
import type { Matrix, Vector } from "../arithmetic/rational/vectors.js";
import type { Subspace } from "../barrier/polytope.js";

// A claim declares what its inputs are. Reading, checking, generating, shrinking and sharpening all work from that.

/** Where generated points lie. It steers the search only: a claim measures ε for itself. */
export interface Placement {
  /** An earlier point, or an earlier subspace standing for its minimiser xᶠ. Absent for ω. */
  readonly anchor?: string;
  /** The largest distance from the anchor, in the Hessian norm there. Infinity reaches the boundary of P. */
  readonly upTo: number;
  /** Whether the distance may be measured at the point itself instead. */
  readonly eitherNorm?: boolean;
}

export interface PointField {
  readonly kind: "point";
  readonly near?: Placement;
}

export type Field =
  | PointField
  | { readonly kind: "vector" }
  | { readonly kind: "basis" }
  | { readonly kind: "subspace" }
  | { readonly kind: "index" };

export type Fields = Readonly<Record<string, Field>>;

interface ValueOfKind<T> {
  point: Vector<T>;
  vector: Vector<T>;
  basis: Matrix<T> | undefined;
  subspace: Subspace<T>;
  index: number;
}

/** The values of a claim's fields, in numbers of type T. */
export type Inputs<F extends Fields = Fields, T = Rational> = {
  readonly [Name in keyof F]: ValueOfKind<T>[F[Name]["kind"]];
};

/** One field with its value, in a form that a `switch` on `kind` can narrow. */
export type Entry<T = Rational> = {
  [Kind in Field["kind"]]: Extract<Field, { kind: Kind }> & {
    readonly name: string;
    readonly value: ValueOfKind<T>[Kind];
  };
}[Field["kind"]];

/** Any point inside P, however close to the boundary. */
export function interiorPoint(): PointField {
  return { kind: "point" };
}

/** A point inside P, generated at distances from ω of 1e-12 up to `upTo`. */
export function nearCenter({ upTo }: { upTo: number }): PointField {
  return { kind: "point", near: { upTo } };
}

/** A point inside P, generated near an earlier field: a point, or the minimiser of F over a subspace. */
export function near(anchor: string, options: { upTo?: number; eitherNorm?: boolean } = {}): PointField {
  return { kind: "point", near: { anchor, upTo: options.upTo ?? Infinity, eitherNorm: options.eitherNorm } };
}

/** Any vector of Rⁿ. */
export function vector(): { readonly kind: "vector" } {
  return { kind: "vector" };
}

/** A basis of Rⁿ. A case may leave it out, which stands for the axes. */
export function basis(): { readonly kind: "basis" } {
  return { kind: "basis" };
}

/** An affine subspace of any dimension from 0 to n, through a point inside P. */
export function subspace(): { readonly kind: "subspace" } {
  return { kind: "subspace" };
}

/** A whole number from 1 to n. */
export function index(): { readonly kind: "index" } {
  return { kind: "index" };
}

/** The fields in their declared order, each with its value. */
export function entriesOf<T>(fields: Fields, inputs: Inputs<Fields, T>): Entry<T>[] {
  return Object.keys(fields).map((name) => {
    const field = fields[name];
    return { name, kind: field.kind, near: "near" in field ? field.near : undefined, value: inputs[name] } as Entry<T>;
  });
}

/** The inputs with every vector converted. Points, a subspace's included, may have a conversion of their own. */
export function mapInputs<From, To>(
  fields: Fields,
  inputs: Inputs<Fields, From>,
  convert: (x: Vector<From>) => Vector<To>,
  convertPoint = convert,
): Inputs<Fields, To> {
  const result: Record<string, ValueOfKind<To>[Field["kind"]]> = {};
  for (const { name, kind, value } of entriesOf(fields, inputs)) {
    if (kind === "index") result[name] = value;
    else if (kind === "point") result[name] = convertPoint(value);
    else if (kind === "vector") result[name] = convert(value);
    else if (kind === "basis") result[name] = value?.map((d) => convert(d));
    else result[name] = { point: convertPoint(value.point), basis: value.basis.map((d) => convert(d)) };
  }
  return result;
}
