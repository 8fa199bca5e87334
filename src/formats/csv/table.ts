import { InputError } from "../../input-error.js";
import { LIMITS } from "../../limits.js";
import { quote, type Line } from "../../text.js";
import type { Warn } from "../assemble.js";
import {
  checkTitles,
  filled,
  hasOnlyWords,
  headerInComment,
  headerInWords,
  headerWithNumbers,
  isRemark,
} from "./header.js";
import { isNumeral, standsForNumber } from "./numbers.js";
import { BLANKS, isComment, split, type CsvLines, type CsvRecord } from "./records.js";

export interface CsvTable {
  readonly header: CsvRecord | undefined;
  /** The rows of numbers, with those that may be mistyped ones, which are kept to be refused. */
  readonly rows: Iterable<CsvRecord>;
}

/** Rows by which the line above them is judged. */
const SAMPLE_ROWS = 4;

function hasNumbers({ cells }: CsvRecord, least: number): boolean {
  let count = 0;
  return cells.some((cell) => standsForNumber(cell) && ++count === least);
}

/** "# of chairs" is a name, where "# wood" is a row that was switched off. */
function isSkipped(record: CsvRecord, delimiter: string): boolean {
  return isComment(record) && !(/^. of /i.test(record.text) && delimiter !== BLANKS && record.cells.length > 2);
}

function* recordsOf(lines: readonly Line[], delimiter: string): Generator<CsvRecord, void> {
  let cellCount = 0;
  for (const line of lines) {
    const record = split(line, delimiter);
    cellCount += record.cells.length;
    if (cellCount > LIMITS.values) {
      throw new InputError(`line ${line.number}: the table is past the limit of ${LIMITS.values} cells`);
    }
    if (record.cells.length > 0) yield record;
  }
}

function skipComment({ number, text }: CsvRecord, least: number, warn: Warn): void {
  const numbers = text.split(/[\s,;|#%]+/, 100).filter(isNumeral);
  if (numbers.length >= least)
    warn(`line ${number} holds numbers, but is skipped as a comment: it starts with ${text[0]}`);
}

/** The lines down to the first few rows of numbers, and those rows. */
function topOf({ lines, delimiter }: CsvLines, least: number): { top: CsvRecord[]; sample: CsvRecord[] } {
  const [top, sample]: CsvRecord[][] = [[], []];
  for (const record of recordsOf(lines, delimiter)) {
    top.push(record);
    if (isSkipped(record, delimiter) || !hasNumbers(record, least) || hasOnlyWords(record)) continue;
    if (sample.push(record) > SAMPLE_ROWS) break;
  }
  if (sample.length > 0) return { top, sample };
  throw new InputError(
    least > 1 ? "no line is a constraint, with coefficients and then a right-hand side" : "no line has a number",
  );
}

/** The header among the lines above the rows of numbers, or the first of those rows. */
function findHeader(above: CsvRecord[], sample: CsvRecord[], least: number, warn: Warn): CsvRecord | undefined {
  const inWords = headerInWords(above, sample[0], least);
  const isHeaded = inWords !== undefined && inWords.cells.length >= sample[0].cells.length - 1;
  // A header with one number is the last line above, and one with more passes for the first row.
  for (const suspect of [...above.slice(-1).filter((record) => !hasOnlyWords(record)), sample[0]]) {
    const line = `line ${suspect.number}`;
    const verdict = headerWithNumbers(suspect, sample.slice(suspect === sample[0] ? 1 : 0));
    if (verdict === "sure" && !isHeaded) return suspect;
    if (verdict === "sure" || (verdict === "likely" && !isHeaded)) {
      warn(`${line} holds numbers, but is read as the header; if it is a constraint, put a header above it`);
      return suspect;
    }
    if (verdict && !isHeaded && suspect === sample[0]) {
      warn(`${line} looks like a header, but is read as a constraint; if it is a header, give it words`);
    }
  }
  return inWords;
}

/** Tells titles, the header and constraints apart. A row of numbers has at least `least` of them. */
export function csvTable(source: CsvLines, least: number, warn: Warn): CsvTable {
  const { lines, delimiter } = source;
  const { top, sample } = topOf(source, least);
  const above = (row: CsvRecord, skipped: boolean): CsvRecord[] =>
    top.filter((record) => record.number < row.number && isSkipped(record, delimiter) === skipped);
  const header =
    findHeader(above(sample[0], false), sample, least, warn) ??
    above(sample[0], true)
      .slice(-SAMPLE_ROWS)
      .map((comment) => headerInComment(comment, sample[0], warn))
      .findLast(Boolean);
  const first = sample[header === sample[0] ? 1 : 0];
  checkTitles(above(first, false), header, first, warn);

  // A header of numbers alone is not skipped when it comes again, as it may be a constraint there.
  const repeatable = header?.cells.every(isNumeral) === false ? header.cells : undefined;
  const isRepeat = ({ cells }: CsvRecord): boolean =>
    cells.length === repeatable?.length && cells.every((cell, j) => cell === repeatable[j]);
  function* rows(): Generator<CsvRecord, void> {
    for (const record of recordsOf(lines, delimiter)) {
      if (record.number === header?.number || isRepeat(record)) continue;
      if (isSkipped(record, delimiter)) skipComment(record, least, warn);
      else if (record.number < first.number) continue;
      else if (hasNumbers(record, least) || !isRemark(record)) yield record;
      else warn(`line ${record.number} is skipped, since it has only the text ${quote(filled(record)[0])}`);
    }
  }
  return { header, rows: rows() };
}
