import { Rational } from "../arithmetic/rational/rational.js";
import type { Vector } from "../arithmetic/rational/vectors.js";
import { InputError } from "../input-error.js";
import type { Objective } from "../polyhedra/polyhedron.js";
import { quote } from "../text.js";
import { boundOn, type Constraint, type Model, type Relation, type Warn } from "./assemble.js";
import { checkSize } from "./check-size.js";

// What MPS, the LP format and linprog's JSON have in common: bounds, infinity and integrality.

/** lower ≤ · ≤ upper. An end that is absent is infinite. */
export interface Range {
  lower?: Rational | undefined;
  upper?: Rational | undefined;
}

/** Coefficients by the index of their variable. */
export type Entries = Map<number, Rational>;

export interface Row extends Range {
  readonly name: string;
  readonly entries: Entries;
}

export interface Column extends Range {
  readonly index: number;
}

/** Solvers write 1e20 or 1e30 for a bound that is not there. */
const AS_GOOD_AS_INFINITE = Rational.scientific(1n, 20);

/** Whether the text is inf or infinity, with any sign. */
export function isInfinity(text: string): boolean {
  return /^[-+−]?inf(inity)?$/i.test(text);
}

/** A bound or a right-hand side as a file gives it. */
export type Value = Rational | "inf" | "-inf";

export function readValue(text: string, readNumber: (text: string) => Rational): Value {
  return isInfinity(text) ? (/^[-−]/.test(text) ? "-inf" : "inf") : readNumber(text);
}

/** The value as one end of a range. Infinity may only stand where it leaves that end open. */
export function endOf(value: Value, side: keyof Range): Rational | undefined {
  if (value instanceof Rational) return value;
  if (value === (side === "lower" ? "-inf" : "inf")) return undefined;
  throw new InputError(`no number meets the ${side} limit ${value}`);
}

/** Refuses an integer variable, unless its integrality is to be dropped. */
export function admitInteger(variable: string, relax: boolean | undefined, kind = "integer"): void {
  if (relax) return;
  throw new InputError(
    `column ${quote(variable)} is ${kind}, so this is an integer program and not a polyhedron; --relax drops integrality`,
  );
}

/** Dropping integrality does not help here: the variable is 0 or within its bounds, and that set is not convex. */
export function semiContinuous(variable: string): InputError {
  return new InputError(`column ${quote(variable)} is semi-continuous, which has no place in a linear program`);
}

export function severalObjectives(): InputError {
  return new InputError("the model has several objectives, but a linear program has one; export it with only one");
}

/** The column of this name. A new one has the default bound x ≥ 0. */
export function columnNamed(columns: Map<string, Column>, name: string): Column {
  const known = columns.get(name);
  if (known) return known;
  const column = { index: columns.size, lower: Rational.ZERO };
  checkSize(0, columns.set(name, column).size);
  return column;
}

/** A range as up to two inequalities, or as one equality. */
function sides({ lower, upper }: Range, subject: string, warn: Warn): [Relation, Rational][] {
  if (lower && upper && lower.equals(upper)) return [["=", lower]];
  const side = (relation: Relation, end: Rational | undefined): [Relation, Rational][] => {
    if (!end) return [];
    if ((relation === "<=" ? end : end.neg()).compare(AS_GOOD_AS_INFINITE) < 0) return [[relation, end]];
    warn(`${subject} of size 1e20 or more are read as infinite`);
    return [];
  };
  return [...side(">=", lower), ...side("<=", upper)];
}

/** Bounds belong in the barrier like any other row. They come after `rowCount` others. */
export function boundRows(variables: readonly string[], bounds: Range[], rowCount: number, warn: Warn): Constraint[] {
  const all = bounds.map((range) => sides(range, "bounds", warn));
  checkSize(rowCount + all.flat().length, variables.length);
  return all.flatMap((own, j) => own.map((side) => boundOn(variables, j, ...side)));
}

export interface SparseProgram {
  readonly columns: ReadonlyMap<string, Column>;
  readonly rows: readonly Row[];
  readonly objective: (Omit<Objective, "c"> & { readonly entries: Entries }) | undefined;
}

/** The program's rows in their order, and then its bounds. */
export function programModel({ columns, rows, objective }: SparseProgram, warn: Warn): Model {
  const variables = [...columns.keys()];
  const dense = (entries: Entries): Vector => {
    const a = new Array<Rational>(variables.length).fill(Rational.ZERO);
    for (const [j, value] of entries) a[j] = value;
    return a;
  };
  const rowSides = rows.map((row) => sides(row, "right-hand sides", warn));
  const bounds = boundRows(variables, [...columns.values()], rowSides.flat().length, warn);
  const constraints = rows.flatMap(({ name, entries, lower, upper }, i) => {
    if (!lower && !upper) warn(`the row ${quote(name)} has an infinite right-hand side, so it constrains nothing`);
    return rowSides[i].map(([relation, rhs], _, { length }): Constraint => {
      const side = length === 1 ? "" : relation === ">=" ? " (lower)" : " (upper)";
      return { name: name + side, a: dense(entries), relation, rhs };
    });
  });
  return {
    variables,
    constraints: constraints.concat(bounds),
    objective: objective && { c: dense(objective.entries), constant: objective.constant, sense: objective.sense },
  };
}
