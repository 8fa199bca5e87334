import { DecimalRow, vectorOf, type Row } from "../../arithmetic/rational/decimal-row.js";
import { isSafe } from "../../arithmetic/rational/integers.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import type { Vector } from "../../arithmetic/rational/vectors.js";
import type { Polytope } from "../../barrier/polytope.js";
import { InputError } from "../../input-error.js";
import type { Objective } from "../../polyhedra/polyhedron.js";
import { counted, printable, quote } from "../../text.js";
import {
  rowName,
  variableName,
  type Constraint,
  type Model,
  type Reading,
  type Relation,
  type Warn,
} from "../assemble.js";
import { checkSize } from "../check-size.js";
import { FOREIGN } from "../detect.js";
import { admitInteger, boundRows, semiContinuous, type Range } from "../program.js";
import { isJsonObject, JsonNumber, parseJsonData, stringifyJson, type Json, type JsonObject } from "./json.js";
import { bareName, refuseOtherFields, refuseStrayConstraints } from "./other-fields.js";
import { entryCount, isRow, readBounds, readNumber, readRows, readVector, wrongKind } from "./values.js";

const POLYTOPE = 'an object such as {"A": [[1], [-1]], "b": [0, -5]}';
/** Our names for the inequalities and the equalities, and those of SciPy's linprog, whose rows are Ax ≤ b. */
const OWN = ["A", "b", "Aeq", "beq"];
const LINPROG = ["A_ub", "b_ub", "A_eq", "b_eq"];
/** Fields that leave the set as it is. */
const NAMES_AND_OBJECTIVE = ["variables", "rowNames", "equalityNames", "c", "objectiveConstant", "maximize"];
const FIELDS = [...NAMES_AND_OBJECTIVE, "bounds", "integrality", "copies"];

/** A file without a formatVersion is version 1. Version 2 adds `copies`. */
export function checkFormatVersion({ formatVersion: version }: JsonObject): void {
  if (version === undefined || (version instanceof JsonNumber && [1, 2].includes(Number(version.text)))) return;
  const shown = printable(stringifyJson(version).slice(0, 40));
  throw new InputError(`formatVersion is ${shown}, but this release of centercheck reads only versions 1 and 2`);
}

interface System {
  readonly A: readonly Row[];
  readonly b: Vector;
}

/** A vector that NumPy or MATLAB wrote as a column, as a matrix of one row, or as one bare number. */
function flattened(value: Json | undefined): Json | undefined {
  if (!Array.isArray(value)) return value instanceof JsonNumber ? [value] : value;
  if (value.length === 1 && isRow(value[0])) return value[0];
  return value.every((row) => Array.isArray(row) && row.length === 1) ? value.flat() : value;
}

/** A matrix and its right-hand side, under the given field names. */
function readSystem(object: JsonObject, prefix: string, left: string, right: string, columns?: number): System {
  const A = readRows(object[left], prefix + left, columns);
  const b = readVector(flattened(object[right]), prefix + right);
  if (b.length === A.length) return { A, b };
  throw new InputError(
    `${prefix}${right} has ${entryCount(b.length)}, but ${prefix}${left} has ${counted(A.length, "row")}`,
  );
}

/** Programs write a field that they do not use as null or []. */
function isGiven(value: Json | undefined): boolean {
  return value !== undefined && value !== null && !(Array.isArray(value) && value.length === 0);
}

/** How many rows each of those listed stands for. Their sum is m, which must be exact as a double. */
function readCopies(value: Json | undefined, place: string, rows: number): number[] {
  if (value === undefined || value === null) return new Array<number>(rows).fill(1);
  const counts = readVector(value, place, rows);
  const i = counts.findIndex(({ numerator, denominator }) => denominator !== 1n || numerator < 1n);
  if (i >= 0) throw new InputError(`${place}[${i}] must be a whole number from 1 up`);
  if (!isSafe(counts.reduce((total, { numerator }) => total + numerator, 0n))) {
    throw new InputError(`${place} must add up to at most ${Number.MAX_SAFE_INTEGER}`);
  }
  return counts.map(({ numerator }) => Number(numerator));
}

/** The polytope of a case or of a call to the library, found at `place`. */
export function polytopeFromJson(value: Json | undefined, place: string): Polytope {
  if (!isJsonObject(value)) throw wrongKind(value, place, POLYTOPE);
  checkFormatVersion(value);
  if (isGiven(value.Aeq) || isGiven(value.beq)) {
    throw new InputError(`${place} has equalities (Aeq, beq), but a case needs a polytope with interior`);
  }
  refuseOtherFields(value, ["A", "b", "copies", ...NAMES_AND_OBJECTIVE], `${place}.`);
  const { A, b } = readSystem(value, `${place}.`, "A", "b");
  if (!A.at(0)?.length) throw new InputError(`${place}.A must have at least one row and one column`);
  return { A: A.map(vectorOf), b, copies: readCopies(value.copies, `${place}.copies`, A.length) };
}

/** Each row as often as `copies` says. */
function withCopies(rows: Constraint[], value: Json | undefined, place: string): Constraint[] {
  if (!isGiven(value)) return rows;
  const copies = readCopies(value, place, rows.length);
  const count = copies.reduce((sum, own) => sum + own, 0);
  checkSize(count, rows.at(0)?.a.length ?? 0, `with ${place} written out, the polyhedron`);
  return rows.flatMap((row, i) => new Array<Constraint>(copies[i]).fill(row));
}

function readNames(value: Json | undefined, place: string, count: number, fallback: (i: number) => string): string[] {
  if (!isGiven(value)) return Array.from({ length: count }, (_, i) => fallback(i));
  if (!Array.isArray(value)) throw wrongKind(value, place, "an array of names");
  if (value.length !== count)
    throw new InputError(`${place} has ${entryCount(value.length)}, but it must have ${count}`);
  return value.map((name, i) => {
    if (typeof name !== "string") throw wrongKind(name, `${place}[${i}]`, "a string");
    return name || fallback(i);
  });
}

function readObjective(object: JsonObject, prefix: string, dimension: number): Objective {
  const { c, objectiveConstant: constant, maximize = false } = object;
  if (typeof maximize !== "boolean") throw wrongKind(maximize, `${prefix}maximize`, "true or false");
  return {
    c: readVector(flattened(c), `${prefix}c`, dimension),
    constant: isGiven(constant) ? readNumber(constant, `${prefix}objectiveConstant`) : Rational.ZERO,
    sense: maximize ? "maximize" : "minimize",
  };
}

/** A field that is nearly ours gets its own advice. */
function checkFieldNames(object: JsonObject, system: readonly string[], prefix: string, warn: Warn): void {
  const known = [...system, ...FIELDS];
  for (const key of Object.keys(object).filter((key) => !known.includes(key))) {
    const meant = known.find((field) => bareName(field) === bareName(key) && !(field in object));
    if (meant) throw new InputError(`the field ${quote(key)} must be spelled "${meant}"`);
    if ([...OWN, ...LINPROG].includes(key) && isGiven(object[key])) {
      throw new InputError(
        `the field ${quote(key)} cannot stand beside ${system.join(", ")}; keep to one set of names`,
      );
    }
  }
  const ignored = refuseOtherFields(object, known, prefix);
  if (ignored.length > 0) {
    warn(`ignoring fields that a polytope does not have: ${ignored.slice(0, 10).map(quote).join(", ")}`);
  }
}

function isLinprog(object: JsonObject): boolean {
  if ("A" in object || "b" in object) return false;
  const keys = Object.keys(object);
  return keys.some((key) => /^[Ab](_?ub|_eq)$/i.test(key)) || ("bounds" in object && !("Aeq" in object));
}

/** linprog's codes, one for each variable or one for all: 0 is continuous, 1 integer, 2 and 3 semi-continuous. */
function checkIntegrality(value: Json | undefined, place: string, variables: string[], relax?: boolean): void {
  const codes = (Array.isArray(value) ? value : [value ?? null]).map((code) =>
    typeof code === "boolean" ? String(Number(code)) : code,
  );
  readVector(codes, place, codes.length === 1 ? 1 : variables.length).forEach((code, j) => {
    if (code.equals(Rational.ONE)) admitInteger(variables[j], relax);
    else if (code.sign !== 0) throw semiContinuous(variables[j]);
  });
}

/** The object that holds the polytope, and its place. A case can stand for its polytope. */
function polytopeIn(value: Json): [JsonObject, string] {
  if (!isJsonObject(value)) throw wrongKind(value, "a polytope", POLYTOPE);
  if ("reactions" in value && "metabolites" in value) throw new InputError(`the file is ${FOREIGN.cobra}`);
  if ("_ns" in value || "FACETS" in value) throw new InputError(`the file is ${FOREIGN.polymake}`);
  checkFormatVersion(value);
  if (value.A !== undefined || value.polytope === undefined) return [value, ""];
  if (!isJsonObject(value.polytope)) throw wrongKind(value.polytope, "polytope", POLYTOPE);
  checkFormatVersion(value.polytope);
  refuseStrayConstraints(value, []);
  return [value.polytope, "polytope."];
}

/** A polytope file, a case, or the arguments of SciPy's linprog. */
export function readJson(text: string, { warn, relax }: Reading): Model {
  const [object, prefix] = polytopeIn(parseJsonData(text));
  const linprog = isLinprog(object);
  const system = linprog ? LINPROG : OWN;
  checkFieldNames(object, system, prefix, warn);

  const [A, b, Aeq, beq] = system;
  const has = (...fields: string[]): boolean => fields.some((field) => isGiven(object[field]));
  const none: System = { A: [], b: [] };
  const rows = has(A, b) || !(linprog || has(Aeq, beq, "bounds")) ? readSystem(object, prefix, A, b) : none;
  const equalities = has(Aeq, beq) ? readSystem(object, prefix, Aeq, beq, rows.A.at(0)?.length) : none;
  const pairs = Array.isArray(object.bounds) && object.bounds.some(Array.isArray) ? object.bounds : undefined;
  const widths = [rows.A.at(0), equalities.A.at(0), object.variables, flattened(object.c), pairs];
  const dimension = widths.find((list) => Array.isArray(list) || list instanceof DecimalRow)?.length ?? 0;
  if (dimension === 0) throw new InputError(`${prefix}${A} must have at least one row and one column`);
  checkSize(0, dimension);

  const names = (field: string, count: number, fallback: (i: number) => string): string[] =>
    readNames(object[field], prefix + field, count, fallback);
  const named = (system: System, labels: string[], relation?: Relation): Constraint[] =>
    system.A.map((a, i) => ({ name: labels[i], a, relation, rhs: system.b[i] }));
  const variables = names("variables", dimension, variableName);
  if (has("integrality")) checkIntegrality(object.integrality, `${prefix}integrality`, variables, relax);
  const inequalities = named(rows, names("rowNames", rows.b.length, rowName), linprog ? "<=" : undefined);
  const constraints = withCopies(inequalities, object.copies, `${prefix}copies`).concat(
    named(
      equalities,
      names("equalityNames", equalities.b.length, (i) => `equality ${i + 1}`),
      "=",
    ),
  );

  let bounds: Range[] = [];
  if (has("bounds")) bounds = readBounds(object.bounds, `${prefix}bounds`, dimension);
  else if (linprog) {
    warn('there are no bounds, so x >= 0, as in SciPy\'s linprog; "bounds": [null, null] frees every variable');
    bounds = variables.map(() => ({ lower: Rational.ZERO }));
  }
  return {
    variables,
    constraints: constraints.concat(boundRows(variables, bounds, constraints.length, warn)),
    objective: has("c") ? readObjective(object, prefix, dimension) : undefined,
  };
}
