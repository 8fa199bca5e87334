import { createRequire } from "node:module";
import type Papa from "papaparse";
import { InputError, located } from "../../input-error.js";
import { LIMITS } from "../../limits.js";
import { filledLines, type Line } from "../../text.js";
import { checkLength } from "../check-size.js";
import { isNumeral } from "./numbers.js";

/** A row of a table. Only its line is kept for long, since cells take several times the room. */
export interface CsvRecord extends Line {
  /** Trimmed, and without the empty cells at the end. */
  readonly cells: readonly string[];
}

/** A tie goes to the earlier one: "1,5;2,5" has two numbers either way, and semicolons are never part of one. */
const DELIMITERS = ["\t", ";", "|", ","];
export const BLANKS = " ";
const EMPTY_ROW = /^[\s,;]*$/;
/** The blank tells a comment from a row named "#1" and a column headed "#". */
const COMMENT = /^[#%] (?![,;|])/;
const SAMPLE_LINES = 100;
const SAMPLE_WIDTH = 4_000;
/** The width of an Excel sheet, which pads its rows with empty cells. */
const MOST_CELLS = 16_384;
/** How many lines a quoted heading or name may span. */
const MOST_QUOTED_LINES = 10;

/** Loaded at the first quote: importing it would cost every run a quarter of a second. */
let papa: typeof Papa | undefined;

export const isComment = ({ text }: Line): boolean => COMMENT.test(text);

/** Without the blanks round each quoted cell, which would hide its quotes from the parser. */
function tightened(text: string, delimiter: string): string {
  const mark = `\\u{${delimiter.charCodeAt(0).toString(16)}}`;
  return text.replace(new RegExp(`(^|${mark}) *("[^"]*(?:""[^"]*)*") *(?=${mark}|$)`, "gu"), "$1$2");
}

function cellsOf(text: string, delimiter: string): string[] {
  const unquoted =
    delimiter === BLANKS ? text.trim().split(/\s+/, MOST_CELLS + 1) : text.split(delimiter, MOST_CELLS + 1);
  if (unquoted.length > MOST_CELLS) throw new InputError(`the row is past the limit of ${MOST_CELLS} cells`);
  if (text.length > LIMITS.characters) unquoted.forEach(checkLength);
  if (!text.includes('"')) return /\s/.test(text) ? unquoted.map((cell) => cell.trim()) : unquoted;
  papa ??= createRequire(import.meta.url)("papaparse") as typeof Papa;
  const parsed = papa.parse<string[]>(tightened(unquoted.join(delimiter), delimiter), { delimiter, newline: "\n" });
  // A stray quote is kept as text: harmless in a title, and an error in a number.
  const cells = parsed.errors.length === 0 ? parsed.data.flat() : unquoted;
  cells.forEach(checkLength);
  return cells.map((cell) => cell.trim().replace(/^"(.*)"$/, "$1"));
}

export function split({ number, text }: Line, delimiter: string): CsvRecord {
  try {
    const cells = cellsOf(text, delimiter);
    while (cells.at(-1) === "") cells.pop();
    return { number, text, cells };
  } catch (error) {
    throw located(`line ${number}`, error);
  }
}

/** The delimiter that makes the most numbers of the first lines; blanks if none makes two in a row. */
export function likelyDelimiter(lines: readonly Line[]): string {
  const sample = lines.slice(0, SAMPLE_LINES).map(({ text }) => text.slice(0, SAMPLE_WIDTH));
  const scores = DELIMITERS.map((delimiter) =>
    sample.reduce((score, line) => score + Math.max(0, cellsOf(line, delimiter).filter(isNumeral).length - 1), 0),
  );
  const best = Math.max(...scores);
  if (best > 0) return DELIMITERS[scores.indexOf(best)];
  const last = lines.at(-1)?.text ?? "";
  return DELIMITERS.find((delimiter) => last.includes(delimiter)) ?? BLANKS;
}

/** The index of the line that closes a quoted cell left open on line `first`, or else `first`. */
function recordEnd(lines: readonly Line[], first: number, delimiter: string): number {
  const hasOddQuotes = ({ text }: Line): boolean => text.split('"', 4 * MOST_CELLS).length % 2 === 0;
  const { text } = lines[first];
  const opensCell = text.includes('"') && text.split(delimiter, MOST_CELLS).some((cell) => /^ *"/.test(cell));
  if (!opensCell || isComment(lines[first]) || !hasOddQuotes(lines[first])) return first;
  return first + 1 + lines.slice(first + 1, first + MOST_QUOTED_LINES).findIndex(hasOddQuotes);
}

export interface CsvLines {
  readonly lines: readonly Line[];
  readonly delimiter: string;
}

/** The rows of a table that have something in them. Each is split alone, so one stray quote cannot swallow the rest. */
export function csvLines(text: string, known?: string): CsvLines {
  const all: Line[] = [];
  for (const line of filledLines(text)) {
    if (!EMPTY_ROW.test(line.text) && all.push(line) > LIMITS.rows + SAMPLE_LINES) {
      throw new InputError(`line ${line.number}: the table is past the limit of ${LIMITS.rows} rows`);
    }
  }
  const declared = /^"?sep=(.)"?[\s,;]*$/i.exec(all.at(0)?.text ?? "")?.[1];
  const delimiter = declared ?? known ?? likelyDelimiter(all.filter((line) => !isComment(line)));
  const lines: Line[] = [];
  for (let first = declared ? 1 : 0, last; first < all.length; first = last + 1) {
    last = recordEnd(all, first, delimiter);
    const joined = all.slice(first, last + 1).map((line) => line.text);
    lines.push({ number: all[first].number, text: joined.join("\n") });
  }
  return { lines, delimiter };
}
