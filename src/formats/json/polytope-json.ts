import { Rational } from "../../arithmetic/rational/rational.js";
import type { Polytope } from "../../barrier/polytope.js";
import { InputError } from "../../input-error.js";
import type { Sense, Objective, Polyhedron } from "../../polyhedra/polyhedron.js";
import { counted, printable, quote } from "../../text.js";
import { assemble, rowName, variableName, type Constraint, type Warn } from "../assemble.js";
import { isJsonObject, JsonNumber, stringifyJson, type Json, type JsonObject } from "./json.js";
import { entryCount, readMatrix, readNumber, readVector, wrongKind } from "./values.js";

const POLYTOPE = 'an object such as {"A": [[1], [-1]], "b": [0, -5]}';
const FIELDS = ["A", "b", "Aeq", "beq", "c", "objectiveConstant", "maximize", "variables", "rowNames", "equalityNames"];
const REMARKS = ["formatVersion", "name", "title", "description", "comment", "source"];

/** A file without a formatVersion is version 1. */
export function checkFormatVersion({ formatVersion: version }: JsonObject): void {
  if (version === undefined || (version instanceof JsonNumber && Number(version.text) === 1)) return;
  const shown = printable(stringifyJson(version).slice(0, 40));
  throw new InputError(`formatVersion is ${shown}, but this release of centercheck reads only version 1`);
}

/** A matrix and its right-hand side, under the given field names. */
function readSystem(object: JsonObject, prefix: string, left: string, right: string, columns?: number): Polytope {
  const A = readMatrix(object[left], prefix + left, columns);
  const b = readVector(object[right], prefix + right);
  if (b.length === A.length) return { A, b };
  throw new InputError(
    `${prefix}${right} has ${entryCount(b.length)}, but ${prefix}${left} has ${counted(A.length, "row")}`,
  );
}

/** Programs write a field that they do not use as null or []. */
function isGiven(value: Json | undefined): boolean {
  return value !== undefined && value !== null && !(Array.isArray(value) && value.length === 0);
}

/** The polytope of a case, found at `place`. */
export function polytopeFromJson(value: Json | undefined, place: string): Polytope {
  if (!isJsonObject(value)) throw wrongKind(value, place, POLYTOPE);
  checkFormatVersion(value);
  if (isGiven(value.Aeq) || isGiven(value.beq)) {
    throw new InputError(`${place} has equalities (Aeq, beq), but a case needs a polytope with interior`);
  }
  const polytope = readSystem(value, `${place}.`, "A", "b");
  if (!polytope.A.at(0)?.length) throw new InputError(`${place}.A must have at least one row and one column`);
  return polytope;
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
    c: readVector(c, `${prefix}c`, dimension),
    constant: isGiven(constant) ? readNumber(constant, `${prefix}objectiveConstant`) : Rational.ZERO,
    sense: maximize ? "maximize" : "minimize",
  };
}

/** Ignoring "A_eq" or "bounds" in silence would give the centre of another set. */
function checkFieldNames(object: JsonObject, warn?: Warn): void {
  const bare = (key: string): string => key.toLowerCase().replace(/[ _-]/g, "");
  const unknown = Object.keys(object).filter((key) => !FIELDS.includes(key) && !REMARKS.includes(key));
  for (const key of unknown) {
    const meant = FIELDS.find((field) => bare(field) === bare(key) && !(field in object));
    if (meant) throw new InputError(`the field ${quote(key)} must be spelled "${meant}"`);
  }
  if (unknown.length > 0)
    warn?.(`ignoring fields that a polytope does not have: ${unknown.slice(0, 10).map(quote).join(", ")}`);
}

/** A polytope file, or the polytope of a case. */
export function polyhedronFromJson(value: Json, options: { sense?: Sense; warn?: Warn } = {}): Polyhedron {
  if (!isJsonObject(value)) throw wrongKind(value, "a polytope", POLYTOPE);
  checkFormatVersion(value);
  const isCase = value.A === undefined && value.polytope !== undefined;
  const [object, prefix] = isCase ? [value.polytope, "polytope."] : [value, ""];
  if (!isJsonObject(object)) throw wrongKind(object, "polytope", POLYTOPE);
  checkFormatVersion(object);
  checkFieldNames(object, options.warn);

  const hasEqualities = isGiven(object.Aeq) || isGiven(object.beq);
  const none: Polytope = { A: [], b: [] };
  const rows = hasEqualities && !isGiven(object.A) && !isGiven(object.b) ? none : readSystem(object, prefix, "A", "b");
  const equalities = hasEqualities ? readSystem(object, prefix, "Aeq", "beq", rows.A.at(0)?.length) : none;
  const dimension = [rows.A.at(0), equalities.A.at(0), object.variables, object.c].find(Array.isArray)?.length ?? 0;
  if (dimension === 0) throw new InputError(`${prefix}A must have at least one row and one column`);

  const names = (field: string, count: number, fallback: (i: number) => string): string[] =>
    readNames(object[field], prefix + field, count, fallback);
  const constraints = ({ A, b }: Polytope, labels: string[], relation?: "="): Constraint[] =>
    A.map((a, i) => ({ name: labels[i], a, relation, rhs: b[i] }));
  const equalityNames = names("equalityNames", equalities.b.length, (i) => `equality ${i + 1}`);
  const model = {
    variables: names("variables", dimension, variableName),
    constraints: [
      ...constraints(rows, names("rowNames", rows.b.length, rowName)),
      ...constraints(equalities, equalityNames, "="),
    ],
    objective: isGiven(object.c) ? readObjective(object, prefix, dimension) : undefined,
  };
  return assemble(model, options.sense);
}
