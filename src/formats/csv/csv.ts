import { Rational } from "../../arithmetic/rational/rational.js";
import { InputError, located } from "../../input-error.js";
import { rowName, variableName, type Constraint, type Model, type Warn } from "../assemble.js";
import { csvColumns, type CsvColumn, type CsvColumns } from "./columns.js";
import { CsvNumbers } from "./numbers.js";
import { csvRecords, type CsvRecord } from "./records.js";
import { readRelation, csvTable } from "./table.js";

function readCell<T>({ line, cells }: CsvRecord, { index }: CsvColumn, read: (cell: string) => T): T {
  try {
    return read(cells.at(index) ?? "");
  } catch (error) {
    throw located(`line ${line}, column ${index + 1}`, error);
  }
}

function countsFrom(start: number, cells: readonly string[]): boolean {
  return cells.length > 2 && cells.every((cell, k) => cell === String(start + k));
}

/** Data frames export 0, 1, 2, … as a header and as row names, and nothing tells those from coefficients. */
function warnOfCounters(first: CsvRecord, { name, coefficients: [{ cells }] }: CsvColumns, warn: Warn): void {
  if (countsFrom(0, first.cells)) warn(`line ${first.line} counts 0, 1, 2 like a header, but is read as a constraint`);
  if (!name && (countsFrom(0, cells) || countsFrom(1, cells))) {
    warn('the first column counts the rows, but is read as coefficients; head it "name" if it names them');
  }
}

/** A spreadsheet's total would be a redundant row, and move the centre. A constraint may be named "total" too. */
function endsInTotal(constraints: readonly Constraint[]): boolean {
  const { name, a, relation } = constraints[constraints.length - 1];
  if (relation || !/^(grand )?(totals?|sum)\b/i.test(name)) return false;
  const others = constraints.slice(0, -1);
  return a.every((entry, j) => entry.equals(others.reduce((sum, row) => sum.add(row.a[j]), Rational.ZERO)));
}

/** A table with one constraint a row. */
export function readCsv(text: string, warn: Warn): Model {
  const { records, delimiter } = csvRecords(text);
  const table = csvTable(records, warn);
  const columns = csvColumns(table, warn);
  warnOfCounters(table.rows[0], columns, warn);
  const numberCells = [...columns.coefficients, columns.rhs].map(({ cells }) => cells);
  const numbers = new CsvNumbers(numberCells, delimiter, warn);

  const constraints = table.rows.map((row, i): Constraint => {
    const a = columns.coefficients.map((column) => readCell(row, column, numbers.read));
    const relation = columns.relation && readCell(row, columns.relation, readRelation);
    if (columns.relation && !relation) warn(`line ${row.line} states no relation, so --sense decides it`);
    const name = columns.name ? readCell(row, columns.name, String) : "";
    return { name: name || rowName(i), a, relation, rhs: readCell(row, columns.rhs, numbers.read) };
  });
  if (endsInTotal(constraints)) {
    throw new InputError("the last row is the total of the others; delete it, or give it a relation to keep it");
  }
  return { variables: columns.coefficients.map(({ heading }, j) => heading || variableName(j)), constraints };
}
