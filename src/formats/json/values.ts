import { DecimalRow, vectorOf, type Row } from "../../arithmetic/rational/decimal-row.js";
import type { Rational } from "../../arithmetic/rational/rational.js";
import type { Matrix, Vector } from "../../arithmetic/rational/vectors.js";
import { InputError, located, within } from "../../input-error.js";
import { counted, quote } from "../../text.js";
import { checkSize } from "../check-size.js";
import { NumberReader } from "../number-reader.js";
import { endOf, readValue, type Range } from "../program.js";
import { JsonNumber, type Json } from "./json.js";

/** Whether the value was written as an array. */
export function isRow(value: Json | undefined): value is Json[] | DecimalRow {
  return Array.isArray(value) || value instanceof DecimalRow;
}

function describe(value: Json): string {
  if (value instanceof JsonNumber) return "a number";
  if (typeof value === "string") return `the string ${quote(value)}`;
  if (value === null || typeof value === "boolean") return String(value);
  return isRow(value) ? "an array" : "an object";
}

/** The error for a field that is missing or is not `expected`, such as "an array of numbers". */
export function wrongKind(value: Json | undefined, place: string, expected: string): InputError {
  if (value === undefined) return new InputError(`${place} is missing; it must be ${expected}`);
  return new InputError(`${place} must be ${expected}, but it is ${describe(value)}`);
}

export function entryCount(count: number): string {
  return counted(count, "entry", "entries");
}

// Places are functions here, so that their text is built only on failure.

function numberAt(value: Json | undefined, numbers: NumberReader, place: () => string): Rational {
  const text = value instanceof JsonNumber ? value.text : value;
  if (typeof text !== "string") throw wrongKind(value, place(), "a number");
  try {
    return numbers.read(text);
  } catch (error) {
    throw located(place(), error);
  }
}

function rowAt(value: Json | undefined, numbers: NumberReader, place: () => string, length?: number): Row {
  if (!isRow(value)) throw wrongKind(value, place(), "an array of numbers");
  if (length !== undefined && value.length !== length) {
    throw new InputError(`${place()} has ${entryCount(value.length)}, but it must have ${length}`);
  }
  return value instanceof DecimalRow
    ? value
    : value.map((entry, j) => numberAt(entry, numbers, () => `${place()}[${j}]`));
}

/** A JSON number, or a string that holds a decimal or a fraction. */
export function readNumber(value: Json | undefined, place: string): Rational {
  return numberAt(value, new NumberReader(), () => place);
}

export function readVector(value: Json | undefined, place: string, length?: number): Vector {
  return vectorOf(rowAt(value, new NumberReader(), () => place, length));
}

/** Rows of one length: `columns`, or else that of the first. */
export function readRows(value: Json | undefined, place: string, columns?: number): readonly Row[] {
  if (!Array.isArray(value)) throw wrongKind(value, place, "an array of rows");
  const width = columns ?? (isRow(value[0]) ? value[0].length : 0);
  checkSize(value.length, width, place);
  const numbers = new NumberReader();
  return value.map((row, i) => {
    if (columns === undefined && isRow(row) && row.length !== width) {
      throw new InputError(`${place}[${i}] has ${entryCount(row.length)}, but ${place}[0] has ${width}`);
    }
    return rowAt(row, numbers, () => `${place}[${i}]`, width);
  });
}

export function readMatrix(value: Json | undefined, place: string, columns?: number): Matrix {
  return readRows(value, place, columns).map(vectorOf);
}

const PAIR = "a pair [lower, upper], with null for no bound";

/** NumPy turns None into NaN, and SciPy reads both as no bound. */
function readEnd(value: Json, place: string, side: keyof Range): Range["lower"] {
  const text = value instanceof JsonNumber ? value.text : typeof value === "string" ? value : "";
  if (value === null || /^nan$/i.test(text)) return undefined;
  const end = readValue(text, () => readNumber(value, place));
  return within(place, () => endOf(end, side));
}

function readPair(pair: Json, place: string): Range {
  if (!isRow(pair)) throw wrongKind(pair, place, PAIR);
  if (!Array.isArray(pair) || pair.length !== 2)
    throw new InputError(`${place} must be ${PAIR}, but it has ${counted(pair.length, "value")}`);
  return { lower: readEnd(pair[0], `${place}[0]`, "lower"), upper: readEnd(pair[1], `${place}[1]`, "upper") };
}

/** The `bounds` of SciPy's linprog: a pair for each variable, or one pair for them all. */
export function readBounds(value: Json | undefined, place: string, dimension: number): Range[] {
  if (!Array.isArray(value)) throw wrongKind(value, place, `${PAIR}, or an array of pairs`);
  const isNested = value.some(isRow);
  if (isNested && value.length === dimension) return value.map((pair, j) => readPair(pair, `${place}[${j}]`));
  if (isNested && value.length > 1) {
    throw new InputError(`${place} has ${value.length} entries, but it must have one pair, or ${dimension}`);
  }
  return new Array<Range>(dimension).fill(isNested ? readPair(value[0], `${place}[0]`) : readPair(value, place));
}
