import { InputError } from "../input-error.js";
import type { Warn } from "./assemble.js";
import { checkSize } from "./check-size.js";
import { isNumeral } from "./csv-numbers.js";
import { looksLikeRelation } from "./csv-relations.js";
import type { CsvTable } from "./csv-table.js";
import { startsAsNumber } from "./number-reader.js";
import { counted, quote } from "./text.js";

export interface CsvColumn {
  readonly index: number;
  readonly heading: string;
  /** Its cells that are not empty. */
  readonly cells: readonly string[];
}

/** What each column of a table holds. */
export interface CsvColumns {
  readonly name: CsvColumn | undefined;
  readonly coefficients: readonly CsvColumn[];
  readonly relation: CsvColumn | undefined;
  readonly rhs: CsvColumn;
}

const NAME_HEADING = /^(#|no\.?|nr\.?|id|index|unnamed: 0|row|constraint|((row|constraint)[ _]?)?(name|label)s?)$/i;
const NOTE_HEADING = /^(note|comment|remark|description)s?$/i;
const RELATION_HEADING = /^(relation|sense|operator)$/i;
const RHS_HEADING = /^(rhs|right.hand.side)$/i;

/** Words and no numbers. A column of mistyped numbers, such as "$5" or "5 kg", is not text and will be refused. */
function holdsText(cells: readonly string[]): boolean {
  return cells.some((cell) => /^(\p{L}|[#(]\d)/u.test(cell)) && !cells.some(isNumeral);
}

function holdsRelations({ heading, cells }: CsvColumn): boolean {
  if (RELATION_HEADING.test(heading)) return !cells.some(isNumeral);
  return 2 * cells.filter(looksLikeRelation).length > cells.length;
}

/** The columns that have a heading or a cell. */
function columnsOf({ header, rows }: CsvTable): CsvColumn[] {
  const filled: string[][] = [];
  for (const { cells } of rows) {
    cells.forEach((cell, j) => {
      filled[j] ??= [];
      if (cell !== "") filled[j].push(cell);
    });
  }
  let headings = header?.cells ?? [];
  // R writes no heading, not even an empty one, over its row names.
  const isShort = headings.length === filled.length - 1 && headings[0] !== "" && !NAME_HEADING.test(headings[0]);
  if (isShort && holdsText(filled[0])) headings = ["", ...headings];
  return Array.from({ length: Math.max(filled.length, headings.length) }, (_, index) => ({
    index,
    heading: headings.at(index) ?? "",
    cells: filled.at(index) ?? [],
  })).filter(({ heading, cells }) => heading !== "" || cells.length > 0);
}

/** Where the numbers of a row end. Most rows decide that, so that an error blames the odd one. */
function endOfNumbers({ header, rows }: CsvTable): number {
  const isLabel = header?.cells.map((heading) => NOTE_HEADING.test(heading) || NAME_HEADING.test(heading)) ?? [];
  const ends = rows.map(({ cells }) => cells.findLastIndex((cell, j) => startsAsNumber(cell) && !isLabel[j]) + 1);
  const votes = new Map<number, number>();
  for (const end of ends) votes.set(end, (votes.get(end) ?? 0) + 1);
  const [usual] = [...votes].reduce((best, entry) => (entry[1] > best[1] ? entry : best));
  const odd = rows.find(({ cells }, i) => cells.length < usual || (ends[i] > usual && isNumeral(cells[ends[i] - 1])));
  if (!odd) return usual;
  const { line, cells } = rows[ends.indexOf(usual)];
  throw new InputError(
    `line ${odd.line} has ${counted(odd.cells.length, "cell")}, but line ${line} has ${cells.length}`,
  );
}

/** Refuses layouts that would read without an error, but as another polyhedron. */
function checkLayout({ header, rows }: CsvTable, { coefficients, relation, rhs }: CsvColumns): void {
  const fault = (cause: string): InputError => new InputError(`line ${(header ?? rows[0]).line}: ${cause}`);
  if (header && (rhs.cells.length === 0 || (rhs.heading === "" && !relation))) {
    throw fault(
      `the header has ${counted(header.cells.length, "cell")}, but line ${rows[0].line} has ${rows[0].cells.length}`,
    );
  }
  const beforeRelation = coefficients.filter(({ index }) => relation && index < relation.index).length;
  if (beforeRelation > 0 && beforeRelation < coefficients.length) {
    throw fault("only the right-hand side may follow the relation");
  }
  const startsWithB = coefficients[0].heading === "b" && !relation && !RHS_HEADING.test(rhs.heading);
  const misplaced = startsWithB ? coefficients[0] : coefficients.find(({ heading }) => RHS_HEADING.test(heading));
  if (misplaced) {
    throw fault(`${quote(misplaced.heading)} looks like the right-hand side, which must be the last column of numbers`);
  }
}

/** Rows are [name] a₁ … aₙ [relation] rhs. The relation may also come first or last, and text may follow. */
export function csvColumns(table: CsvTable, warn: Warn): CsvColumns {
  const end = endOfNumbers(table);
  const all = columnsOf(table);
  const relation = all.findLast(holdsRelations);
  const others = all.filter((column) => column !== relation);
  const [first] = others;
  const isUnheaded = table.header !== undefined && first.heading === "" && others.at(1)?.heading !== "";
  const name =
    NAME_HEADING.test(first.heading) || holdsText(first.cells) || isUnheaded
      ? first
      : others.find(({ index, heading }) => index >= end && NAME_HEADING.test(heading));

  const coefficients = others.filter((column) => {
    const { index, heading, cells } = column;
    if (column === name || (index >= end && NOTE_HEADING.test(heading))) return false;
    if (index < end || !holdsText(cells) || heading === "b" || RHS_HEADING.test(heading)) return true;
    warn(`column ${index + 1} is skipped, since it has only text such as ${quote(cells[0])}`);
    return false;
  });
  const rhs = coefficients.pop();
  if (!rhs || coefficients.length === 0) {
    throw new InputError(`line ${table.rows[0].line}: a row needs a coefficient and a right-hand side`);
  }
  checkSize(table.rows.length, coefficients.length);
  const columns = { name, coefficients, relation, rhs };
  checkLayout(table, columns);
  return columns;
}
