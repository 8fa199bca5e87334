import { toExactText } from "../arithmetic/rational/format-rational.js";
import { Rational } from "../arithmetic/rational/rational.js";
import { zeros, type Vector } from "../arithmetic/rational/vectors.js";
import { InputError } from "../input-error.js";
import type { Sense, Objective, Polyhedron } from "../polyhedra/polyhedron.js";
import { printable } from "../text.js";
import { checkLength, checkSize } from "./check-size.js";

export type Warn = (message: string) => void;

export type Relation = ">=" | "<=" | "=";

/** One row of a file: aᵀx RELATION rhs. */
export interface Constraint {
  readonly name: string;
  readonly a: Vector;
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

/** Zeros stay shared, which is most of the memory of a sparse model. */
const negated = (x: Rational): Rational => (x.sign === 0 ? Rational.ZERO : x.neg());

/** Brings the rows to the form Ax ≥ b, Aeq x = beq, in their order. Repeated ones move the centre, so all are kept. */
export function assemble({ variables, constraints, objective }: Model, sense: Sense = "ge"): Polyhedron {
  if (variables.length === 0) throw new InputError("there are no variables");
  checkSize(constraints.length, variables.length);
  const equalities = constraints.filter(({ relation }) => relation === "=");
  const rows = constraints.filter(({ relation }) => relation !== "=");
  const isUpper = ({ relation }: Constraint): boolean => (relation ? relation === "<=" : sense === "le");
  return {
    variables: variables.map(safeName),
    A: rows.map((row) => (isUpper(row) ? row.a.map(negated) : row.a)),
    b: rows.map((row) => (isUpper(row) ? negated(row.rhs) : row.rhs)),
    rowNames: rows.map(({ name }) => safeName(name)),
    Aeq: equalities.map(({ a }) => a),
    beq: equalities.map(({ rhs }) => rhs),
    equalityNames: equalities.map(({ name }) => safeName(name)),
    rowsWithoutRelation: rows.flatMap(({ relation }, i) => (relation ? [] : i)),
    ...(objective && { objective }),
  };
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
