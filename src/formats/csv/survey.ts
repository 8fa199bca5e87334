import type { Line } from "../../text.js";
import { isNumeral, isPlain, isWord, markShownBy, standsForNumber, type Mark } from "./numbers.js";
import type { CsvRecord } from "./records.js";
import type { CsvTable } from "./table.js";
import { HEADING, looksLikeRelation } from "./words.js";

/** What one pass over a column's cells shows of it. Empty cells do not count. */
export class CsvColumn {
  heading = "";
  first = "";
  size = 0;
  numerals = 0;
  words = 0;
  relations = 0;
  /** The decimal marks that its cells prove to be in use. */
  readonly marks = new Set<Mark | undefined>();
  /** Whether every cell is spelt as programs spell numbers. */
  isPlain = true;
  /** Whether every cell is a whole number without a sign. */
  isWhole = true;
  private rises = true;
  /** The numbers in it, for as long as they are whole, distinct and not negative. */
  private distinct: Set<string> | undefined = new Set();

  constructor(readonly index: number) {}

  /** Words and no numbers. A column of mistyped numbers, such as "$5" or "5 kg", is not text and will be refused. */
  get holdsText(): boolean {
    return this.words > 0 && this.numerals === 0;
  }

  /** Whether the cells are 0, 1, 2, … or 1, 2, 3, … */
  get countsRows(): boolean {
    return this.size > 0 && this.rises && [0, 1].includes(Number(this.first));
  }

  /** Whether the cells could be the numbers of the rows of a table that has since been sorted or filtered. */
  get isDistinct(): boolean {
    return this.distinct !== undefined;
  }

  /** Whether the cells count the rows in some order. */
  get numbersRows(): boolean {
    const numbers = [...(this.distinct ?? [])];
    const end = this.size + (this.distinct?.has("0") ? 0 : 1);
    return numbers.length > 0 && numbers.every((number) => Number(number) < end);
  }

  add(cell: string): void {
    if (this.size++ === 0) this.first = cell;
    this.isWhole &&= /^\d+$/.test(cell);
    this.rises &&= Number(cell) === Number(this.first) + this.size - 1;
    const whole = this.distinct && /^(\d+)(?:[.,]0+)?$/.exec(cell)?.[1];
    if (!whole || this.distinct?.add(whole).size !== this.size) this.distinct = undefined;
    if (isPlain(cell)) {
      this.numerals++;
      if (!this.marks.has(".") && cell.includes(".")) this.marks.add(markShownBy(cell));
      return;
    }
    this.isPlain = false;
    if (isNumeral(cell)) this.numerals++;
    if (isWord(cell)) this.words++;
    if (looksLikeRelation(cell)) this.relations++;
    if (/[.,]/.test(cell)) this.marks.add(markShownBy(cell));
  }
}

export interface SurveyedRow extends Line {
  readonly cellCount: number;
  /** The count of cells up to its last number. */
  readonly end: number;
}

export interface Survey {
  readonly header: CsvRecord | undefined;
  readonly rows: readonly SurveyedRow[];
  readonly columns: readonly CsvColumn[];
}

/** Goes once through a table, and keeps of its cells only what decides the layout. */
export function survey({ header, rows: records }: CsvTable): Survey {
  const isLabel = header?.cells.map((heading) => HEADING.note.test(heading) || HEADING.name.test(heading)) ?? [];
  const columns: CsvColumn[] = [];
  const rows: SurveyedRow[] = [];
  for (const { number, text, cells } of records) {
    for (let j = 0; j < cells.length; j++) {
      columns[j] ??= new CsvColumn(j);
      if (cells[j] !== "") columns[j].add(cells[j]);
    }
    const end = cells.findLastIndex((cell, j) => standsForNumber(cell) && !isLabel[j]) + 1;
    rows.push({ number, text, cellCount: cells.length, end });
  }
  for (let j = columns.length; j < isLabel.length; j++) columns.push(new CsvColumn(j));
  return { header, rows, columns };
}
