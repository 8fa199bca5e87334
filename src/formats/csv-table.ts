import { InputError } from "../input-error.js";
import type { Warn } from "./assemble.js";
import { isNumeral, standsForNumber } from "./csv-numbers.js";
import type { CsvRecord } from "./csv-records.js";
import { looksLikeRelation } from "./csv-relations.js";
import { counted, quote } from "./text.js";

export interface CsvTable {
  readonly header: CsvRecord | undefined;
  readonly rows: readonly CsvRecord[];
}

/** Characters that hold the last two numbers of a line. */
const ENDING = 200;

const filled = ({ cells }: CsvRecord): string[] => cells.filter((cell) => cell !== "");
const numberCount = ({ cells }: CsvRecord): number => cells.filter(standsForNumber).length;

/** A constraint has a coefficient and a right-hand side, so a row with two numbers is never passed over. */
const isConstraint = (record: CsvRecord): boolean => numberCount(record) >= 2;

/** One cell of text: a title, the label of a group of rows, or a footnote. */
function isRemark(record: CsvRecord): boolean {
  const cells = filled(record);
  if (cells.length !== 1) return false;
  // A row typed with another delimiter than the rest is one cell too, but it ends in numbers.
  const words = cells[0].slice(-ENDING).split(/[\s,;|]+/);
  const isOperand = (word: string): boolean => isNumeral(word) || looksLikeRelation(word);
  return !words.slice(-2).every(isOperand);
}

/** The header, if there is one, among the lines above the first constraint. The others must be titles. */
function findHeader(above: readonly CsvRecord[], first: CsvRecord, warn: Warn): CsvRecord | undefined {
  const width = numberCount(first);
  const isWide = (record: CsvRecord): boolean =>
    filled(record).length >= width || record.cells.length >= first.cells.length;
  const header = above.findLast((record) => numberCount(record) === 0 && filled(record).length > 1);
  for (const record of above) {
    if (record === header || isRemark(record)) continue;
    const cells = filled(record);
    const isAboveHeader = header !== undefined && record.line < header.line;
    if (isAboveHeader && numberCount(record) === 0) continue;
    if (!isAboveHeader && (isWide(record) || isNumeral(cells[0]) || (cells.length === 1 && !header))) {
      const odd = cells.findLast((cell) => !isNumeral(cell));
      const cause = odd === undefined ? "it has one number" : `${quote(odd)} is not a number`;
      throw new InputError(`line ${record.line} is neither a title, a header nor a constraint: ${cause}`);
    }
    warn(`line ${record.line} is skipped as a title: it has ${counted(cells.length, "cell")} and is no constraint`);
  }
  return header;
}

/** Tells titles, the header and constraints apart. A row that may be a mistyped constraint is kept, to be refused. */
export function csvTable(records: readonly CsvRecord[], warn: Warn): CsvTable {
  const start = records.findIndex(isConstraint);
  if (start < 0) throw new InputError("no line is a constraint, with coefficients and then a right-hand side");
  const header = findHeader(records.slice(0, start), records[start], warn);
  const heading = header?.cells.join("\n");
  const rows = records.slice(start).filter((record) => {
    if (isConstraint(record)) return true;
    if (!isRemark(record)) return record.cells.join("\n") !== heading;
    warn(`line ${record.line} is skipped, since it has only the text ${quote(filled(record)[0])}`);
    return false;
  });
  return { header, rows };
}
