import { zeros, type Vector } from "../arithmetic/rational/vectors.js";
import { hasCopies, selectRows, type Polytope } from "../barrier/polytope.js";
import { diagnose, embed, type Diagnosis } from "../polyhedra/diagnosis/diagnose.js";
import type { Claim } from "./claim.js";
import { entriesOf, followRows, type Fields, type Inputs } from "./fields.js";

/** One exact instance of a claim. */
export interface Case {
  readonly polytope: Polytope;
  readonly inputs: Inputs;
}

/** The points of a case that must lie inside P, in the order of the claim's fields. */
export function pointsOf(fields: Fields, { inputs }: Case): { name: string; point: Vector }[] {
  const points: { name: string; point: Vector }[] = [];
  for (const { name, kind, value } of entriesOf(fields, inputs)) {
    if (kind === "point") points.push({ name, point: value });
    if (kind === "subspace") points.push({ name: `${name}.point`, point: value.point });
  }
  return points;
}

/** A formula's sums count each copy. A claim in JavaScript may loop over the rows itself, so it needs them written out. */
export function takesCopies(claim: Claim): boolean {
  return claim.formula !== undefined;
}

/** The case on the listed rows at these positions. They keep their copies unless others are given. */
export function withRows(fields: Fields, instance: Case, rows: readonly number[], copies?: readonly number[]): Case {
  return { polytope: selectRows(instance.polytope, rows, copies), inputs: followRows(fields, instance.inputs, rows) };
}

/** The same case with every copy listed. */
export function writtenOut(fields: Fields, instance: Case): Case {
  if (!hasCopies(instance.polytope)) return instance;
  const rows = instance.polytope.copies.flatMap((count, i) => new Array<number>(count).fill(i));
  return withRows(
    fields,
    instance,
    rows,
    rows.map(() => 1),
  );
}

/** The same case with equal rows listed once, where the first of them stood. Copies that an input tells apart stay apart. */
export function joinedRows(fields: Fields, instance: Case): Case {
  const { A, b, copies } = instance.polytope;
  const rowVectors = entriesOf(fields, instance.inputs).flatMap(({ kind, value }) =>
    kind === "row-vector" ? [value] : [],
  );
  const joined = new Map<string, { readonly first: number; copies: number }>();
  A.forEach((row, i) => {
    const numbers = [...row, b[i], ...rowVectors.map((u) => u[i])];
    const key = numbers
      .map(({ numerator, denominator }) => `${numerator.toString(16)}/${denominator.toString(16)}`)
      .join();
    const known = joined.get(key);
    if (known) known.copies += copies[i];
    else joined.set(key, { first: i, copies: copies[i] });
  });
  if (joined.size === A.length) return instance;
  const groups = [...joined.values()];
  return withRows(
    fields,
    instance,
    groups.map((group) => group.first),
    groups.map((group) => group.copies),
  );
}

const diagnoses = new WeakMap<Polytope, Diagnosis>();

/** Whether a polytope is empty, flat or unbounded. It is found once for each, since it costs linear programs. */
export function diagnosisOf(polytope: Polytope): Diagnosis {
  const { A, b } = polytope;
  const names = { rowNames: A.map((_, i) => `A[${i}]`), variables: A[0].map((_, j) => `x${j + 1}`) };
  const diagnosis = diagnoses.get(polytope) ?? diagnose({ ...names, A, b, Aeq: [], beq: [], equalityNames: [] });
  diagnoses.set(polytope, diagnosis);
  return diagnosis;
}

/** The point from which a lone case looks for ω: its first, or else one found inside P. Only a valid case has one. */
export function startOf(fields: Fields, instance: Case): Vector {
  const first = pointsOf(fields, instance).at(0);
  if (first) return first.point;
  const diagnosis = diagnosisOf(instance.polytope);
  if (diagnosis.status === "empty") return zeros(instance.polytope.A[0].length);
  return diagnosis.status === "ok" ? embed(diagnosis.hull, diagnosis.interior) : diagnosis.point;
}
