import type { Rational } from "../../arithmetic/rational/rational.js";
import { within } from "../../input-error.js";
import { LIMITS } from "../../limits.js";
import type { Objective } from "../../polyhedra/polyhedron.js";
import { counted } from "../../text.js";
import type { Warn } from "../assemble.js";
import { NumberReader, startsAsNumber } from "../number-reader.js";
import type { IneWords } from "./words.js";

/** What the lines before `begin`, or those after `end`, say about the polyhedron. */
export interface IneOptions {
  /** Row numbers from 1, each with the line that lists it. */
  readonly linearity: Map<number, number>;
  readonly objectives: { line: number; sense: Objective["sense"]; numbers: Rational[] }[];
  nonnegativeLine?: number;
}

const LINEARITY = ["linearity", "equality", "partial_enum"];
const V_REFUSAL =
  "this is a V-representation (vertices and rays), but centercheck needs an H-representation (inequalities); " +
  "cddlib or lrs can convert it";

/** A count, then that many row numbers, perhaps with commas between them. */
function readLinearity(words: IneWords, rows: Map<number, number>): void {
  const { line } = words;
  const numbers: number[] = [];
  let last = line;
  words.advance();
  for (; words.word !== undefined && /^[\d,]+$/.test(words.word); words.advance()) {
    if (words.line > last && numbers.length > numbers[0]) break;
    for (const digits of words.word.split(",", LIMITS.rows + 1)) if (digits) numbers.push(Number(digits));
    if (numbers.length > LIMITS.rows + 1) throw words.error(`linearity is past the limit of ${LIMITS.rows} rows`, line);
    last = words.line;
  }
  const count = numbers.shift();
  if (count === undefined) throw words.error("linearity must be followed by a count and that many row numbers", line);
  if (numbers.length !== count) {
    throw words.error(`linearity announces ${counted(count, "row")}, but lists ${numbers.length}`, line);
  }
  for (const row of numbers) rows.set(row, line);
}

function readObjective(words: IneWords, reader: NumberReader): Rational[] {
  const numbers: Rational[] = [];
  words.advance();
  for (; words.word !== undefined && startsAsNumber(words.word); words.advance()) {
    if (numbers.length > LIMITS.dimension) break;
    const { word } = words;
    numbers.push(within(`line ${words.line}`, () => reader.read(word)));
  }
  return numbers;
}

/** Passes a line of prose. cddlib and lrs read word by word, so a whole option at its end counts there, and here. */
function skipProse(words: IneWords, options: IneOptions, warn: Warn): void {
  const { line } = words;
  for (words.advance(); words.word !== undefined && words.line === line; words.advance()) {
    const keyword = words.word.toLowerCase();
    if (keyword === "nonnegative" && words.rest === "") {
      warn(`line ${line} is read as a remark, not as the option nonnegative`);
    }
    if (!LINEARITY.includes(keyword) || !/^\d/.test(words.rest)) continue;
    const [count, ...rows] = words.rest.split(/[\s,]+/).map(Number);
    const isWhole = rows.every(Number.isInteger) && (rows.length === count || words.rest.length > 190);
    warn(`line ${line} is read as ${isWhole ? "a title and then" : "a remark, not as"} the option ${keyword}`);
    if (!isWhole) continue;
    readLinearity(words, options.linearity);
    return;
  }
}

/**
 * Reads up to the next `begin`, or the end of the file. Titles and remarks are often unmarked and may hold keywords,
 * so a keyword counts only where it starts a line and no prose follows it.
 */
export function readIneOptions(words: IneWords, warn: Warn): IneOptions {
  const options: IneOptions = { linearity: new Map(), objectives: [] };
  const reader = new NumberReader();
  let saysH = false;
  let mentionOfV: number | undefined;
  while (words.word !== undefined) {
    const { line, rest } = words;
    const keyword = words.word.toLowerCase().replace(/:$/, "");
    const isOption = rest === "" || startsAsNumber(rest);
    if (keyword === "begin" && isOption) break;
    if (rest === "" && (keyword === "hull" || /^v.representation$/.test(keyword))) throw words.error(V_REFUSAL);
    if (/^h.representation$/.test(keyword)) {
      saysH ||= rest === "";
      words.advance();
    } else if (isOption && LINEARITY.includes(keyword)) {
      readLinearity(words, options.linearity);
    } else if (isOption && /^(max|min)imi[sz]e$/.test(keyword)) {
      const sense = keyword.startsWith("max") ? "maximize" : "minimize";
      const numbers = readObjective(words, reader);
      if (options.objectives.length < 2) options.objectives.push({ line, sense, numbers });
    } else {
      if (keyword === "nonnegative" && rest === "") options.nonnegativeLine = line;
      else if (keyword === "linearity" || keyword === "nonnegative")
        warn(`line ${line} is read as a remark, not as the option ${keyword}`);
      if (/v.representation/i.test(`${keyword} ${rest}`)) mentionOfV ??= line;
      skipProse(words, options, warn);
    }
  }
  // Vertices read as inequalities give a wrong answer and no error, so a title that names them is believed.
  if (mentionOfV !== undefined && !saysH && words.word !== undefined) throw words.error(V_REFUSAL, mentionOfV);
  return options;
}
