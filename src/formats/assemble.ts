import { negatedRow, vectorOf, type Row } from "../arithmetic/rational/decimal-row.js";
import { toExactText } from "../arithmetic/rational/format-rational.js";
import { Rational } from "../arithmetic/rational/rational.js";
import { zeros, type Matrix } from "../arithmetic/rational/vectors.js";
import { InputError } from "../input-error.js";
import type { Sense, Objective, Polyhedron } from "../polyhedra/polyhedron.js";
import { printable } from "../text.js";
import { checkLength, checkSize } from "./check-size.js";

export type Warn = (message: string) => void;

/** A second file, which holds b. */
export interface RhsFile {
  readonly name: string;
  readonly text: string;
}

/** What a reader needs besides the text. */
export interface Reading {
  readonly warn: Warn;
  /** Whether to drop integrality, rather than refuse it. */
  readonly relax?: boolean | undefined;
  readonly rhs?: RhsFile | undefined;
}

export type Relation = ">=" | "<=" | "=";

/** One row of a file: aᵀx RELATION rhs. */
export interface Constraint {
  readonly name: string;
  readonly a: Row;
  readonly relation: Relation | undefined;
  readonly rhs: Rational;
}

/** What a reader found, before any row is turned round. */
export interface Model {
  readonly variables: readonly string[];
  readonly constraints: readonly Constraint[];
  readonly objective?: Objective | undefined;
}

export const variableName = (index: number): string => `x${index + 1}`;
export const rowName = (index: number): string => `row ${index + 1}`;

/** A bound on variable j, as a row that is named by what it says. */
export function boundOn(variables: readonly string[], j: number, relation: Relation, rhs: Rational): Constraint {
  const name = `${variables[j]} ${relation} ${rhs.denominator === 1n ? rhs.toString() : toExactText(rhs)}`;
  return { name, a: zeros(variables.length).with(j, Rational.ONE), relation, rhs };
}

function safeName(name: string): string {
  checkLength(name);
  return printable(name);
}

/** Brings the rows to the form Ax ≥ b, Aeq x = beq, in their order. Repeated ones move the centre, so all are kept. */
export function assemble({ variables, constraints, objective }: Model, sense: Sense = "ge"): Polyhedron {
  if (variables.length === 0) throw new InputError("there are no variables");
  checkSize(constraints.length, variables.length);
  const equalities = constraints.filter(({ relation }) => relation === "=");
  const inequalities = constraints.filter(({ relation }) => relation !== "=");
  const isUpper = ({ relation }: Constraint): boolean => (relation ? relation === "<=" : sense === "le");
  const rows = inequalities.map((row) => (isUpper(row) ? negatedRow(row.a) : row.a));
  let A: Matrix | undefined;
  const polyhedron = {
    variables: variables.map(safeName),
    // A million Rationals take longer to make than their centre takes to find, so they wait until they are asked for.
    get A(): Matrix {
      return (A ??= rows.map(vectorOf));
    },
    b: inequalities.map((row) => (isUpper(row) ? row.rhs.neg() : row.rhs)),
    rowNames: inequalities.map(({ name }) => safeName(name)),
    Aeq: equalities.map(({ a }) => vectorOf(a)),
    beq: equalities.map(({ rhs }) => rhs),
    equalityNames: equalities.map(({ name }) => safeName(name)),
    rowsWithoutRelation: inequalities.flatMap(({ relation }, i) => (relation ? [] : i)),
    ...(objective && { objective }),
  };
  // Not enumerable, so that a copy with another A cannot keep the old rows.
  return Object.defineProperty(polyhedron, "rows", { value: rows });
}

const MOST_WARNINGS = 10;

/** Collects the warnings of one reading, so that a fault on every line does not flood the terminal. */
export class Warnings {
  private readonly messages = new Set<string>();

  readonly add: Warn = (message) => {
    if (this.messages.has(message)) return;
    this.messages.add(this.messages.size < MOST_WARNINGS ? message : "further warnings are left out");
  };

  report(warn: Warn): void {
    for (const message of this.messages) warn(message);
  }
}
