import { InputError } from "../../input-error.js";
import { counted, quote } from "../../text.js";
import type { Warn } from "../assemble.js";
import { countsFrom, hasFloats, isNumeral, isWord, standsForNumber } from "./numbers.js";
import { BLANKS, likelyDelimiter, split, type CsvRecord } from "./records.js";
import { HEADING, looksLikeRelation } from "./words.js";

/** Characters that hold the last two numbers of a line. */
const ENDING = 200;
const UNIT = /^([-–—%$€£[(]|.{1,8}\/|(units?|[km]?[glm]|[km]wh?|[ths]|min|hours?|pcs|pieces|tons?|eur|usd)$)/i;

export const filled = ({ cells }: CsvRecord): string[] => cells.filter((cell) => cell !== "");
export const numberCount = ({ cells }: CsvRecord): number => cells.filter(standsForNumber).length;

/** One cell of text: a title, the label of a group of rows, or a footnote. */
export function isRemark(record: CsvRecord): boolean {
  const cells = filled(record);
  if (cells.length !== 1) return false;
  // A row typed with another delimiter than the rest is one cell too, but it ends in numbers.
  const words = cells[0].slice(-ENDING).split(/[\s,;|]+/);
  const isOperand = (word: string): boolean => isNumeral(word) || looksLikeRelation(word);
  return !words.slice(-2).every(isOperand);
}

/** No numbers, but for those in units such as "1/h" and "1000 t". */
export function hasOnlyWords({ cells }: CsvRecord): boolean {
  return cells.every((cell) => !standsForNumber(cell) || /^[[(]?10*[ /]\p{L}/u.test(cell));
}

/** 0, 1, 2, …, which pandas puts over columns without names. Frames set side by side each start again. */
function isDefaultHeader(cells: readonly string[]): boolean {
  return cells[0] === "0" && cells.every((cell, k) => cell === "0" || cell === String(Number(cells[k - 1]) + 1));
}

/**
 * Whether a line that holds numbers is a header all the same, judged by the first rows below it. It is "sure" if the
 * line cannot be a constraint, "likely" if it could be one, and "unlikely" if it is one but deserves a warning.
 */
export function headerWithNumbers(
  { cells }: CsvRecord,
  below: readonly CsvRecord[],
): "sure" | "likely" | "unlikely" | undefined {
  const next = below.at(0)?.cells;
  if (!next) return undefined;
  const firstColumn = below.map((row) => row.cells[0]);
  const isIndexed = firstColumn.length > 1 && (countsFrom(0, firstColumn) || countsFrom(1, firstColumn));
  if (cells.length === next.length - 1) {
    const isHeaded = isDefaultHeader(cells) || HEADING.likelyRhs.test(cells[cells.length - 1]);
    return isHeaded && (isIndexed || isWord(next[0])) ? "likely" : undefined;
  }
  if (cells.length !== next.length) return undefined;

  const standsOver = (heading: RegExp, kind: (cell: string) => boolean): boolean =>
    cells.some((cell, j) => heading.test(cell) && kind(next[j]));
  const endsInRhs = HEADING.likelyRhs.test(cells[cells.length - 1]) && isNumeral(next[next.length - 1]);
  if (endsInRhs || standsOver(HEADING.rhs, isNumeral) || standsOver(HEADING.likelyRelation, looksLikeRelation))
    return "sure";
  const [corner, ...others] = cells;
  if (corner === "" && next[0] !== "" && isDefaultHeader(others)) return isIndexed ? "sure" : "likely";
  const numerals = cells.filter(isNumeral);
  const areYears = numerals.every((cell, k) => /^(19|20)\d\d$/.test(cell) && (k === 0 || cell > numerals[k - 1]));
  const hasCorner = corner === "" || HEADING.name.test(corner) || HEADING.index.test(corner);
  if (hasCorner && (isIndexed || (isWord(next[0]) && (corner !== "" || areYears)))) return "likely";
  if (areYears && numerals.length > 0 && isWord(cells[cells.length - 1])) return "likely";
  // A heading over the relations, where a constraint would have one or nothing.
  const overRelation = cells.find((_, j) => looksLikeRelation(next[j]) && !isWord(next[j]));
  if (overRelation && !looksLikeRelation(overRelation) && !isNumeral(cells[cells.length - 1])) return "likely";

  const areWhole = cells.every((cell) => /^\d+$/.test(cell));
  const isUnlikeRows = areWhole && (overRelation !== undefined || below.every((row) => hasFloats(row.cells)));
  if (isDefaultHeader(cells) && (isUnlikeRows || (cells.length > 3 && countsFrom(0, cells)))) return "likely";
  const looksLikeOne = cells.length > 1 && (countsFrom(0, cells) || (areYears && numerals.length > 1));
  return looksLikeOne || isUnlikeRows || (corner === "" && isWord(next[0])) ? "unlikely" : undefined;
}

/** numpy.savetxt writes its header as a comment, and with whatever delimiter its caller typed. */
export function headerInComment({ number, text }: CsvRecord, first: CsvRecord): CsvRecord | undefined {
  const line = { number, text: text.slice(2) };
  const delimiter = likelyDelimiter([line]);
  const header = split(line, delimiter);
  const { cells } = header;
  if (cells.length !== first.cells.length) return undefined;
  const namesRhs = [cells[0], cells[cells.length - 1]].some((cell) => HEADING.rhs.test(cell));
  const endsInRhs = HEADING.likelyRhs.test(cells[cells.length - 1]);
  // Any sentence splits at its blanks, so there the words must look like headings.
  const isHeader =
    delimiter === BLANKS ? cells.every((cell) => /^\p{L}[\d_]*$/u.test(cell)) : !cells.some(standsForNumber);
  return namesRhs || endsInRhs || isHeader ? header : undefined;
}

/** How much a line of words is like a header: it tells columns apart, says what they hold, and names no units. */
function headerScore(record: CsvRecord): number {
  const cells = filled(record);
  const telling = [HEADING.name, HEADING.relation, HEADING.likelyRhs];
  const known = telling.filter((heading) => cells.some((cell) => heading.test(cell)));
  return new Set(cells).size + 2 * known.length - cells.filter((cell) => UNIT.test(cell)).length;
}

/** The last line of words, unless that is a row of units or of remarks under the header. */
export function headerInWords(above: readonly CsvRecord[], first: CsvRecord, least: number): CsvRecord | undefined {
  const candidates = above.filter((record) => numberCount(record) === 0 && filled(record).length >= least);
  const last = candidates.at(-1);
  if (!last) return undefined;
  const isRival = ({ number, cells }: CsvRecord): boolean =>
    number >= last.number - 2 && cells.length <= first.cells.length && cells.length >= first.cells.length - 1;
  return candidates
    .filter(isRival)
    .reduceRight((best, rival) => (headerScore(rival) > headerScore(best) ? rival : best), last);
}

/** The lines above the first constraint, but for the header, must be titles or units. */
export function checkTitles(
  above: readonly CsvRecord[],
  header: CsvRecord | undefined,
  first: CsvRecord,
  warn: Warn,
): void {
  const width = numberCount(first);
  for (const record of above) {
    if (record === header || isRemark(record)) continue;
    const cells = filled(record);
    const isAboveHeader = header !== undefined && record.number < header.number;
    if (isAboveHeader && numberCount(record) === 0) continue;
    if (header && !isAboveHeader && hasOnlyWords(record) && !cells.some((cell) => /[<>=≤≥]/.test(cell))) {
      warn(`line ${record.number} is skipped as a row of units, since it has only text such as ${quote(cells[0])}`);
      continue;
    }
    const isWide = cells.length >= width || record.cells.length >= first.cells.length;
    if (!isAboveHeader && (isWide || isNumeral(cells[0]) || (cells.length === 1 && !header))) {
      const odd = cells.findLast((cell) => !isNumeral(cell));
      const cause = odd === undefined ? "it has one number" : `${quote(odd)} is not a number`;
      throw new InputError(`line ${record.number} is neither a title, a header nor a constraint: ${cause}`);
    }
    warn(`line ${record.number} is skipped as a title: it has ${counted(cells.length, "cell")} and is no constraint`);
  }
}
