import { InputError } from "../../input-error.js";
import { counted, quote } from "../../text.js";
import type { Warn } from "../assemble.js";
import { checkSize } from "../check-size.js";
import { isNumeral, standsForNumber } from "./numbers.js";
import { looksLikeRelation, type CsvTable } from "./table.js";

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
  return cells.some((cell) => /^[#(]?\p{L}|^#\d/u.test(cell) && !standsForNumber(cell)) && !cells.some(isNumeral);
}

/** What a data frame writes under an empty heading: a whole number for each row, no two alike. */
function holdsIndex(cells: readonly string[]): boolean {
  return cells.every((cell) => /^\d+$/.test(cell)) && new Set(cells).size === cells.length;
}

function holdsRelations({ heading, cells }: CsvColumn): boolean {
  if (NAME_HEADING.test(heading) || NOTE_HEADING.test(heading)) return false;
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
  const ends = rows.map(({ cells }) => cells.findLastIndex((cell, j) => standsForNumber(cell) && !isLabel[j]) + 1);
  const votes = new Map<number, number>();
  for (const end of ends) votes.set(end, (votes.get(end) ?? 0) + 1);
  const [usual] = [...votes].reduce((best, entry) => (entry[1] > best[1] ? entry : best));
  const { line, cells } = rows[ends.indexOf(usual)];
  const odd = rows.find((row, i) => row.cells.length < usual || (ends[i] > usual && row.cells.length > cells.length));
  if (!odd) return usual;
  throw new InputError(
    `line ${odd.line} has ${counted(odd.cells.length, "cell")}, but line ${line} has ${cells.length}`,
  );
}

/** Refuses layouts that would read without an error, but as another polyhedron. */
function checkLayout({ header, rows }: CsvTable, { coefficients, relation, rhs }: CsvColumns): void {
  const fault = (cause: string): InputError => new InputError(`line ${(header ?? rows[0]).line}: ${cause}`);
  // After a relation, the right-hand side needs no heading.
  const headerIsShort = rhs.heading === "" && (!relation || coefficients[coefficients.length - 1].heading === "");
  if (header && (headerIsShort || rhs.cells.length === 0)) {
    throw fault(
      `the header has ${counted(header.cells.length, "cell")}, but line ${rows[0].line} has ${rows[0].cells.length}`,
    );
  }
  if (RHS_HEADING.test(rhs.heading)) return;
  const beforeRelation = coefficients.filter(({ index }) => relation && index < relation.index).length;
  if (beforeRelation > 0 && beforeRelation < coefficients.length) {
    throw fault("only the right-hand side may follow the relation");
  }
  if (coefficients[0].heading === "b" && beforeRelation === 0) {
    throw fault('"b" comes first, so it may be a variable or the right-hand side; head the right-hand side "rhs"');
  }
}

/** Rows are [name] a₁ … aₙ [relation] rhs. Headings can put these in another order, and text may follow. */
export function csvColumns(table: CsvTable, warn: Warn): CsvColumns {
  const end = endOfNumbers(table);
  const all = columnsOf(table);
  const relation = all.findLast(holdsRelations);
  const others = all.filter((column) => column !== relation);
  const [first] = others;
  const isIndex = table.header !== undefined && first.heading === "" && holdsIndex(first.cells);
  const name =
    NAME_HEADING.test(first.heading) || holdsText(first.cells) || isIndex
      ? first
      : others.find(({ index, heading, cells }) => NAME_HEADING.test(heading) && (index >= end || holdsText(cells)));

  const numeric = others.filter((column) => {
    const { index, heading, cells } = column;
    if (column === name || (index >= end && NOTE_HEADING.test(heading))) return false;
    if (index < end || !holdsText(cells) || heading === "b" || RHS_HEADING.test(heading)) return true;
    warn(`column ${index + 1} is skipped, since it has only text such as ${quote(cells[0])}`);
    return false;
  });
  const rhs = numeric.findLast(({ heading }) => RHS_HEADING.test(heading)) ?? numeric.at(-1);
  const coefficients = numeric.filter((column) => column !== rhs);
  if (!rhs || coefficients.length === 0) {
    throw new InputError(`line ${table.rows[0].line}: a row needs a coefficient and a right-hand side`);
  }
  checkSize(table.rows.length, coefficients.length);
  const columns = { name, coefficients, relation, rhs };
  checkLayout(table, columns);
  return columns;
}
