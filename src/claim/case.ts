import { zeros, type Vector } from "../arithmetic/rational/vectors.js";
import { hasCopies, rowCount, selectRows, type Inequalities, type Polytope } from "../barrier/polytope.js";
import { InputError } from "../input-error.js";
import { LIMITS } from "../limits.js";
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
  const { polytope } = instance;
  if (!hasCopies(polytope)) return instance;
  const [m, most] = [rowCount(polytope), Math.floor(LIMITS.writtenOut / polytope.A[0].length)];
  if (m > most) {
    throw new InputError(
      `polytope.copies stands for ${m} rows, but JavaScript gets each row written out, and at most ${most} of them`,
    );
  }
  const rows = polytope.copies.flatMap((count, i) => new Array<number>(count).fill(i));
  return withRows(
    fields,
    instance,
    rows,
    rows.map(() => 1),
  );
}

/** Release 0.2.0 wrote no more rows than this, and programs that read its files know nothing of copies. */
const MOST_STORED_ROWS = 2_000;

/** The case as a file holds it. */
export function storedForm(fields: Fields, instance: Case): Case {
  const { polytope } = instance;
  const m = rowCount(polytope);
  return m <= MOST_STORED_ROWS && m * polytope.A[0].length <= LIMITS.writtenOut
    ? writtenOut(fields, instance)
    : instance;
}

/** The positions of the rows that inputs have chosen. */
function chosenRows(fields: Fields, { inputs }: Case): Set<number> {
  return new Set(entriesOf(fields, inputs).flatMap(({ kind, value }) => (kind === "row" ? [value - 1] : [])));
}

/**
 * The same case in a form on which the claim can be evaluated. Its rows are written out if the claim needs that. A
 * chosen row keeps one copy, and its other copies are listed last.
 */
export function evaluable(claim: Claim, instance: Case): Case {
  if (!hasCopies(instance.polytope)) return instance;
  if (!takesCopies(claim)) return writtenOut(claim.inputs, instance);
  const { copies } = instance.polytope;
  const split = [...chosenRows(claim.inputs, instance)].filter((i) => copies[i] > 1);
  if (split.length === 0) return instance;
  const counts = [...copies.map((count, i) => (split.includes(i) ? 1 : count)), ...split.map((i) => copies[i] - 1)];
  return withRows(claim.inputs, instance, [...copies.keys(), ...split], counts);
}

/** The same case with equal rows listed once, where the first of them stood. Copies that an input tells apart stay apart. */
export function joinedRows(fields: Fields, instance: Case): Case {
  const { A, b, copies } = instance.polytope;
  const rowVectors = entriesOf(fields, instance.inputs).flatMap(({ kind, value }) =>
    kind === "row-vector" ? [value] : [],
  );
  const chosen = chosenRows(fields, instance);
  const joined = new Map<string | number, { readonly first: number; copies: number }>();
  A.forEach((row, i) => {
    const numbers = [...row, b[i], ...rowVectors.map((u) => u[i])];
    const key = chosen.has(i)
      ? i
      : numbers.map(({ numerator, denominator }) => `${numerator.toString(16)}/${denominator.toString(16)}`).join();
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

const diagnoses = new WeakMap<Inequalities, Diagnosis>();

/** Whether a polytope is empty, flat or unbounded. It is found once for each, since it costs linear programs. */
export function diagnosisOf(polytope: Inequalities): Diagnosis {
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
