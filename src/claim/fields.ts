import { parseRational } from "../arithmetic/rational/parse-rational.js";
import { Rational } from "../arithmetic/rational/rational.js";
import type { Matrix, Vector } from "../arithmetic/rational/vectors.js";
import type { Barrier } from "../barrier/barrier.js";
import type { Subspace } from "../barrier/polytope.js";
import { InputError, within } from "../input-error.js";
import { constantText, fieldsOf, mismatch } from "./guard/value-guard.js";
import { isInRange, rangeText, type End, type Range } from "./range.js";
import { scalarsOf, type Scalars } from "./scalars.js";

// A claim declares what its inputs are. Reading, checking, generating, shrinking and sharpening all work from that.

/** A point computed from the inputs that are declared before it, in any arithmetic. */
export type Locate = <T>(
  context: { readonly barrier: Barrier<T>; readonly num: Scalars<T> },
  earlier: Inputs<Fields, T>,
) => Vector<T>;

/** Where generated points lie. It steers the search only: a claim measures ε for itself. */
export interface Placement {
  /** An earlier point, or an earlier subspace standing for its minimiser xᶠ, or a computed point. Absent for ω. */
  readonly anchor?: string | Locate;
  /** The largest distance from the anchor, in the Hessian norm there. Infinity reaches the boundary of P. */
  readonly upTo: number;
  /** Whether the distance may be measured at the point itself instead. */
  readonly eitherNorm?: boolean;
}

export interface PointField {
  readonly kind: "point";
  readonly near?: Placement;
}

export interface NumberField {
  readonly kind: "number";
  readonly range: Range;
}

/** A vector of Rⁿ has the kind "vector", and one of Rᵐ "row-vector". A range holds for each entry. */
export type Field =
  | PointField
  | NumberField
  | { readonly kind: "row-vector"; readonly range?: Range }
  | { readonly kind: "vector"; readonly range?: Range }
  | { readonly kind: "row" }
  | { readonly kind: "basis" }
  | { readonly kind: "subspace" }
  | { readonly kind: "index" };

export type Fields = Readonly<Record<string, Field>>;

interface ValueOfKind<T> {
  point: Vector<T>;
  number: T;
  vector: Vector<T>;
  "row-vector": Vector<T>;
  basis: Matrix<T> | undefined;
  subspace: Subspace<T>;
  index: number;
  /** A listed row, counted from 1. Of a row with copies it is one copy, and the same one for each input that names it. */
  row: number;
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

/** Any point inside P, however close to the boundary, to ω or to another point. */
export function interiorPoint(): PointField {
  return { kind: "point" };
}

/** A point inside P, generated at distances from ω of 1e-12 up to `upTo`. */
export function nearCenter({ upTo }: { upTo: number }): PointField {
  return { kind: "point", near: { upTo } };
}

/** A point inside P, generated near an earlier point, the minimiser over an earlier subspace, or a computed point. */
export function near(anchor: string | Locate, options: { upTo?: number; eitherNorm?: boolean } = {}): PointField {
  return { kind: "point", near: { anchor, upTo: options.upTo ?? Infinity, eitherNorm: options.eitherNorm } };
}

/** Any vector of Rⁿ. */
export function vector(): { readonly kind: "vector" } {
  return { kind: "vector" };
}

/** Any vector of Rᵐ, with one entry for each row. */
export function rowVector(): { readonly kind: "row-vector" } {
  return { kind: "row-vector" };
}

type Limits<Limit> = { readonly [Name in "above" | "atLeast" | "below" | "atMost"]?: Limit };

function endOf(limits: Limits<unknown>, open: "above" | "below", closed: "atLeast" | "atMost"): End | undefined {
  if (limits[open] !== undefined && limits[closed] !== undefined) {
    throw new InputError(`number takes ${open} or ${closed}, but not both`);
  }
  const name = limits[open] === undefined ? closed : open;
  const found = limits[name];
  if (found === undefined || found === (open === "above" ? -Infinity : Infinity)) return undefined;
  if (found instanceof Rational) return { value: found, closed: name === closed };
  if (typeof found !== "number" && typeof found !== "string") throw mismatch(name, "a constant", found);
  return { value: parseRational(within(name, () => constantText(found))), closed: name === closed };
}

/** Any number within those limits, which are exact constants such as 0, 0.1 or "1/6". */
export function number(limits: Limits<number | string | Rational> = {}): NumberField {
  fieldsOf(limits, "the argument of number", ["above", "atLeast", "below", "atMost"]);
  const range = { lower: endOf(limits, "above", "atLeast"), upper: endOf(limits, "below", "atMost") };
  const { lower, upper } = range;
  if (lower && upper && !isInRange(lower.value.add(upper.value).div(Rational.of(2)), range)) {
    throw new InputError(`no number lies in ${rangeText(range)}`);
  }
  return { kind: "number", range };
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
    const { kind, near, range } = field as { kind: string; near?: Placement; range?: Range };
    return { name, kind, near, range, value: Object.hasOwn(inputs, name) ? inputs[name] : undefined } as Entry<T>;
  });
}

type Convert<From, To> = (x: Vector<From>) => Vector<To>;

/**
 * The inputs with every vector converted; a number counts as a vector of one entry. Points, a subspace's included, may
 * have a conversion of their own, and so may numbers and row vectors. Inputs that are absent stay absent.
 */
export function mapInputs<From, To>(
  fields: Fields,
  inputs: Inputs<Fields, From>,
  convert: Convert<From, To>,
  convertPoint = convert,
  convertOthers = convert,
): Inputs<Fields, To> {
  const result: Record<string, ValueOfKind<To>[Field["kind"]]> = {};
  for (const { name, kind, value } of entriesOf(fields, inputs)) {
    if (value === undefined) result[name] = undefined;
    else if (kind === "index" || kind === "row") result[name] = value;
    else if (kind === "point") result[name] = convertPoint(value);
    else if (kind === "vector") result[name] = convert(value);
    else if (kind === "number") result[name] = convertOthers([value])[0];
    else if (kind === "row-vector") result[name] = convertOthers(value);
    else if (kind === "basis") result[name] = value.map((d) => convert(d));
    else result[name] = { point: convertPoint(value.point), basis: value.basis.map((d) => convert(d)) };
  }
  return result;
}

/** Converts what lies in Rⁿ, as a change of coordinates does. Numbers and row vectors stay. */
export function mapGeometry<T>(
  fields: Fields,
  inputs: Inputs<Fields, T>,
  convert: Convert<T, T>,
  convertPoint = convert,
): Inputs<Fields, T> {
  return mapInputs(fields, inputs, convert, convertPoint, (x) => x);
}

/**
 * The inputs for a polytope whose rows are those at these positions of the old one. A chosen row that is left out
 * becomes the first.
 */
export function followRows<T>(fields: Fields, inputs: Inputs<Fields, T>, rows: readonly number[]): Inputs<Fields, T> {
  const result = { ...inputs };
  for (const { name, kind, value } of entriesOf(fields, inputs)) {
    if (kind === "row-vector") result[name] = rows.map((i) => value[i]);
    if (kind === "row") result[name] = Math.max(rows.indexOf(value - 1), 0) + 1;
  }
  return result;
}

/** All the numbers in the inputs, indices and rows aside. */
export function numbersIn<T>(fields: Fields, inputs: Inputs<Fields, T>): T[] {
  const vectors: Vector<T>[] = [];
  mapInputs(fields, inputs, (x) => (vectors.push(x), x));
  return vectors.flat();
}

/** The point that a placement measures from. A computed one may be unknown, or lie outside P. */
export function anchorOf<T>(
  barrier: Barrier<T>,
  placement: Placement | undefined,
  earlier: Inputs<Fields, T>,
): Vector<T> {
  const anchor = placement?.anchor;
  if (anchor === undefined) return barrier.center();
  if (typeof anchor === "function") return anchor({ barrier, num: scalarsOf(barrier.num) }, earlier);
  const value = earlier[anchor] as Vector<T> | Subspace<T>;
  return "point" in value ? barrier.minimizer(value) : value;
}
