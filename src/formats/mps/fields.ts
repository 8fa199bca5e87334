import { InputError } from "../../input-error.js";
import { startsAsNumber } from "../number-reader.js";

export type DataSection = "ROWS" | "COLUMNS" | "RHS" | "RANGES" | "BOUNDS";

/** One data line of an MPS file. */
export interface MpsFields {
  /** The type of a row or a bound, in capitals; empty in other sections. */
  readonly type: string;
  /** The row, column or set that the line is about. If empty, that of the line before. */
  readonly name: string;
  /** Rows with their values; in BOUNDS, a column and perhaps a value. */
  readonly items: readonly string[];
}

/** The names declared so far, which tell a name from a comment, or from a value, where position does not. */
export interface Declared {
  readonly rows: ReadonlyMap<string, unknown>;
  readonly columns: ReadonlyMap<string, unknown>;
}

/** Columns 2-3, 5-12, 15-22, 25-36, 40-47 and 50-61, with blanks between. */
const FIXED_LAYOUT = /^ (.{2}) (.{8}) {2}(.{8}) {2}(.{12}) {3}(.{8}) {2}(.{12})$/;
const FIXED_WIDTH = 61;
/** Where fields 3 and 5 start; a "$" there opens a comment. */
const COMMENT_STARTS = [14, 39];
/** More than any data line has, so that the rest of a longer one need not be split. */
const MOST_WORDS = 8;

export function wordsOf(line: string): string[] {
  return line.trim().split(/\s+/, MOST_WORDS);
}

/** Fixed form: fields are found by position, so names may hold blanks. */
export function fixedFields(line: string): MpsFields {
  const commentStart = COMMENT_STARTS.find((at) => line[at] === "$");
  const data = line.slice(0, commentStart).trimEnd();
  const match = data.includes("\t") ? null : FIXED_LAYOUT.exec(data.padEnd(FIXED_WIDTH));
  if (!match) throw new InputError("the fields are not in the columns of fixed MPS, which earlier lines need");
  const [type, name, ...items] = match.slice(1).map((field) => field.trim());
  return { type: type.toUpperCase(), name, items: items.filter((item) => item !== "") };
}

/** Free form: fields are words, and their count shows whether the name was left out. Undefined for a comment. */
export function freeFields(line: string, section: DataSection, { rows, columns }: Declared): MpsFields | undefined {
  const all = wordsOf(line);
  // Names may start with a comment mark too: such a word is declared, or stands where a line gives its own name.
  const isDeclared = (word: string): boolean => rows.has(word) || columns.has(word);
  const isName = (word: string, at: number): boolean =>
    isDeclared(word) || (at === 0 ? word.length > 1 && rows.has(all[1]) : at === 1);
  const commentStart = all.findIndex((word, at) => /^[*$]/.test(word) && !isName(word, at));
  const words = commentStart < 0 ? all : all.slice(0, commentStart);
  if (words.length === 0) return undefined;
  const type = section === "ROWS" || section === "BOUNDS" ? (words.shift() ?? "").toUpperCase() : "";
  let named = words.length % 2 === 1;
  if (section === "ROWS") named = true;
  if (section === "BOUNDS") named = words.length > 2 || (words.length === 2 && hasSetName(type, words, columns));
  return { type, name: named ? (words.shift() ?? "") : "", items: words };
}

/** Two words after a bound's type are a set and a column, or a column and a value. */
function hasSetName(type: string, [first, second]: string[], columns: Declared["columns"]): boolean {
  if (["UP", "LO", "FX", "UI", "LI"].includes(type)) return !columns.has(first) && columns.has(second);
  return columns.has(second) || !(columns.has(first) || startsAsNumber(second));
}
