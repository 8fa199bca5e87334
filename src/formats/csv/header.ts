import { InputError } from "../../input-error.js";
import { counted, quote } from "../../text.js";
import type { Warn } from "../assemble.js";
import { countsFrom, isNumeral, isWord, standsForNumber } from "./numbers.js";
import { BLANKS, likelyDelimiter, split, type CsvRecord } from "./records.js";
import { HEADING, looksLikeRelation } from "./words.js";

/** Characters that hold the last two numbers of a line. */
const ENDING = 200;
const PROSE = /^(is|are|the|of|by|in|on|to|for|and|with|from|first|last|goes|comes|then)$|[:=<>]/i;
const UNIT = /^([-–—%$€£[(]|.{1,8}\/|(units?|[km]?[glm]|[km]wh?|[ths]|min|hours?|pcs|pieces|tons?|eur|usd)$)/i;

export const filled = ({ cells }: CsvRecord): string[] => cells.filter((cell) => cell !== "");
const numberCount = ({ cells }: CsvRecord): number => cells.filter(standsForNumber).length;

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
  if (cells[0] !== "0" || (cells.length > 1 && cells[1] !== "1")) return false;
  return cells.every((cell, k) => cell === "0" || cell === String(Number(cells[k - 1]) + 1));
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
  if (cells.length !== next.length || cells.some((cell) => /^[<>=≤≥]=?$/.test(cell))) return undefined;

  const standsOver = (heading: RegExp, kind: (cell: string) => boolean): boolean =>
    cells.some((cell, j) => heading.test(cell) && kind(next[j]));
  const endsInRhs = HEADING.likelyRhs.test(cells[cells.length - 1]) && isNumeral(next[next.length - 1]);
  if (endsInRhs || standsOver(HEADING.rhs, isNumeral) || standsOver(HEADING.likelyRelation, looksLikeRelation))
    return "sure";

  // Over the labels of the rows a header has words or nothing, and its numbers follow.
  const start = cells.findIndex(standsForNumber);
  const [corner, headings] = [cells[0], cells.slice(start)];
  const isDefault = isDefaultHeader(headings);
  if (isDefault && start > 0 && isIndexed) return "sure";
  const numerals = cells.filter(isNumeral);
  const rise = numerals.every((cell, k) => /^\d+$/.test(cell) && (k === 0 || Number(cell) > Number(numerals[k - 1])));
  const areYears = rise && numerals.every((cell) => /^(19|20)\d\d$/.test(cell));
  const endsInWord = isWord(cells[cells.length - 1]);
  const overRelation = cells.find((_, j) => looksLikeRelation(next[j]) && !isWord(next[j]));
  const lacksRelation = overRelation !== undefined && overRelation !== "" && !looksLikeRelation(overRelation);
  // No program writes 3.0 in one row and 2 in another.
  const areFloats = (j: number): boolean =>
    below.every((row) => /\d[.,]\d/.test(row.cells[j] ?? "")) && below.some((row) => /[.,]0+$/.test(row.cells[j]));
  const isUnlikeRows =
    headings.every((cell) => /^\d+$/.test(cell)) &&
    (lacksRelation || (below.length > 1 && headings.some((_, k) => areFloats(start + k))));
  const hasCorner = HEADING.name.test(corner) || HEADING.index.test(corner);
  const isLikely =
    (hasCorner && (isDefault || isIndexed)) ||
    (hasCorner && isWord(next[0]) && ((HEADING.name.test(corner) && rise) || areYears || endsInWord || isUnlikeRows)) ||
    (endsInWord && (lacksRelation || (areYears && numerals.length > 0))) ||
    (isDefault && (isUnlikeRows || (cells.length > 3 && countsFrom(0, cells))));
  if (isLikely && start >= 0) return "likely";
  const looksLikeOne = numerals.length > 1 && (countsFrom(0, headings) || areYears);
  return looksLikeOne || isUnlikeRows || (hasCorner && isWord(next[0])) ? "unlikely" : undefined;
}

/** numpy.savetxt writes its header as a comment, and with whatever delimiter its caller typed. */
export function headerInComment({ number, text }: CsvRecord, first: CsvRecord, warn: Warn): CsvRecord | undefined {
  const line = { number, text: text.slice(2) };
  const delimiter = likelyDelimiter([line]);
  const header = split(line, delimiter);
  const { cells } = header;
  const has = (...headings: RegExp[]): boolean => cells.some((cell) => headings.some((heading) => heading.test(cell)));
  if (cells.length !== first.cells.length || (delimiter === BLANKS && has(PROSE))) {
    if (cells.length > 1 && HEADING.likelyRhs.test(cells[0]) && !has(PROSE)) {
      warn(`line ${number} starts with ${quote(cells[0])}, but is no header: it does not have a word for each column`);
    }
    return undefined;
  }
  // Any sentence splits at its blanks, so there the words must look like headings.
  const isHeader =
    has(HEADING.likelyRhs) ||
    (delimiter === BLANKS
      ? cells.every((cell) => /^\p{L}[\d_]*$/u.test(cell)) ||
        HEADING.index.test(cells[0]) ||
        HEADING.number.test(cells[0])
      : !cells.some(standsForNumber));
  if (!isHeader) return undefined;
  if (cells.some((cell, j) => HEADING.name.test(cell) && isNumeral(first.cells[j]))) {
    warn(`the comment on line ${number} is read as the header, so a column of numbers names the rows`);
  }
  return header;
}

/** The last line of words, unless that is a row of units or of remarks under the header. */
export function headerInWords(above: readonly CsvRecord[], first: CsvRecord, least: number): CsvRecord | undefined {
  const candidates = above.filter((record) => numberCount(record) === 0 && filled(record).length >= least);
  const [upper, last] = [candidates.at(-2), candidates.at(-1)];
  if (!upper || !last || upper.number < last.number - 2) return last;
  if (upper.cells.length < last.cells.length || upper.cells.length > first.cells.length) return last;
  const isTelling = ({ cells }: CsvRecord): boolean =>
    cells.some((cell) => [HEADING.name, HEADING.relation, HEADING.likelyRhs].some((heading) => heading.test(cell)));
  const areUnits = 2 * filled(last).filter((cell) => UNIT.test(cell)).length > filled(last).length;
  return !isTelling(last) && (areUnits || isTelling(upper)) ? upper : last;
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
