import { InputError, within } from "../../input-error.js";
import { counted } from "../../text.js";
import { endOf, readValue, type Range } from "../program.js";
import { JsonNumber, type Json } from "./json.js";
import { isRow, readNumber, wrongKind } from "./values.js";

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
