import { InputError } from "../../input-error.js";
import { quote, counted } from "../../text.js";
import type { Relation, Warn } from "../assemble.js";
import { isNumeral, standsForNumber } from "./numbers.js";
import type { CsvRecord } from "./records.js";

const SPELLINGS: [Relation, string[]][] = [
  [">=", [">=", "=>", "≥", "≧", "⩾", "ge", "geq", "g"]],
  ["<=", ["<=", "=<", "≤", "≦", "⩽", "le", "leq", "l"]],
  ["=", ["=", "==", "eq", "e"]],
];
const RELATIONS = new Map(SPELLINGS.flatMap(([relation, words]) => words.map((word) => [word, relation] as const)));

/** A spreadsheet needs an apostrophe before "=", and may export it. */
function relationOf(cell: string): Relation | undefined {
  return RELATIONS.get(cell.replace(/^'/, "").toLowerCase());
}

/** Whether the cell was meant as a relation, though it may be one that we refuse. */
export function looksLikeRelation(cell: string): boolean {
  return relationOf(cell) !== undefined || /^[<>?]$/.test(cell);
}

/** Undefined for an empty cell. */
export function readRelation(cell: string): Relation | undefined {
  const relation = relationOf(cell);
  if (relation || cell === "") return relation;
  const hint = cell === "?" ? "; ≥ and ≤ turn into ? unless the file is saved as UTF-8" : "";
  throw new InputError(`the relation must be >=, <= or =, not ${quote(cell)}${hint}`);
}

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
