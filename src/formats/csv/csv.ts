import { vectorOf } from "../../arithmetic/rational/decimal-row.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import { InputError, located, within } from "../../input-error.js";
import { counted, quote } from "../../text.js";
import {
  rowName,
  variableName,
  type Constraint,
  type Model,
  type Reading,
  type RhsFile,
  type Warn,
} from "../assemble.js";
import { checkSize } from "../check-size.js";
import { NumberReader } from "../number-reader.js";
import { csvColumns, describe, partRhs, warnOfOddVariables, type CsvColumns } from "./columns.js";
import { CsvNumbers, standsForNumber } from "./numbers.js";
import { csvLines, isComment, split, type CsvLines } from "./records.js";
import { survey, type CsvColumn, type Survey } from "./survey.js";
import { csvTable } from "./table.js";
import { HEADING, readRelation } from "./words.js";

interface Layout {
  readonly table: Survey;
  readonly columns: CsvColumns;
  readonly delimiter: string;
}

type RhsEntry = Omit<Constraint, "a">;

function layoutOf(source: CsvLines, least: number, warn: Warn): Layout {
  const table = survey(csvTable(source, least, warn));
  return { table, columns: csvColumns(table, source.delimiter, warn), delimiter: source.delimiter };
}

/** A and b alone may have one column, so there a row needs two numbers only if the last one has two. */
function partLayout(source: CsvLines, warn: Warn): Layout {
  const last = source.lines.findLast((line) => !isComment(line) && /\d/.test(line.text));
  const count = last ? split(last, source.delimiter).cells.filter(standsForNumber).length : 0;
  return layoutOf(source, count > 1 ? 2 : 1, warn);
}

/** Without a column for it, the right-hand side is 0. A row without a name has an empty one. */
function readRows(
  layout: Layout,
  coefficients: readonly CsvColumn[],
  last: CsvColumn | undefined,
  warn: Warn,
): Constraint[] {
  const { table, columns, delimiter } = layout;
  const numbers = new CsvNumbers(coefficients.concat(last ?? []), delimiter, warn);
  const reader = new NumberReader();
  return table.rows.map((line) => {
    const { cells } = split(line, delimiter);
    let index = 0;
    const cell = (column: CsvColumn): string => cells[(index = column.index)] ?? "";
    try {
      for (const column of coefficients) reader.push(numbers.spelt(cell(column), column));
      const relation = columns.relation && readRelation(cell(columns.relation));
      if (columns.relation && !relation) warn(`line ${line.number} states no relation, so --sense decides it`);
      const name = columns.name ? cell(columns.name) : "";
      if (/^# ?\p{L}/u.test(name) || (!relation && /^(obj(ective)?|(max|min)imi[sz]e)\b/i.test(name))) {
        warn(`line ${line.number} is read as a constraint named ${quote(name)}; delete it if it is none`);
      }
      const rhs = last ? reader.read(numbers.spelt(cell(last), last)) : Rational.ZERO;
      return { name, a: reader.takeRow(), relation, rhs };
    } catch (error) {
      throw located(`line ${line.number}, column ${index + 1}`, error);
    }
  });
}

/** The entries of b, from one column or one row. Names, an index and relations may stand beside a column. */
function readRhs({ text }: RhsFile, count: number, delimiter: string, warn: Warn): RhsEntry[] {
  // Beside a table with semicolons, "2,5" alone on its line is one number.
  const known = delimiter === ";" && count > 1 && /^\W?\d+,\d+$/m.test(text) ? ";" : undefined;
  // An array in JSON, or as NumPy and MATLAB print one, is a column once its brackets are gone.
  const bare = /^\s*\[/.test(text) ? text.replace(/[[\]\s,;]+/g, "\n") : text;
  const layout = partLayout(csvLines(bare, known), warn);
  const { numbers } = layout.columns;
  const isIndexed = numbers.length === 2 && numbers[0].countsRows && layout.table.rows.length > 2;
  if (isIndexed) warn(`${describe(numbers[0])} counts the rows, so it is skipped`);
  const rows = readRows(layout, numbers.slice(isIndexed ? 1 : 0), undefined, warn);
  if (rows.length === 1) return vectorOf(rows[0].a).map((rhs) => ({ name: "", relation: rows[0].relation, rhs }));
  if (rows[0].a.length !== 1) {
    throw new InputError(
      `b must be one column or one row, but it has ${rows.length} rows of ${rows[0].a.length} numbers`,
    );
  }
  const entries = rows.map(({ name, a, relation }) => ({ name, relation, rhs: vectorOf(a)[0] }));
  if (rows.length !== count + 1 || numbers[0].first !== "0" || layout.table.header) return entries;
  warn("the first 0 is skipped, as the heading that pandas gives to a column without a name");
  return entries.slice(1);
}

/** Gives each row of A its entry of b. */
function withRhs(rows: Constraint[], file: RhsFile, delimiter: string, warn: Warn): Constraint[] {
  const b = within(file.name, () =>
    readRhs(file, rows.length, delimiter, (message) => {
      warn(`${file.name}: ${message}`);
    }),
  );
  if (b.length !== rows.length) {
    throw new InputError(
      `the table has ${counted(rows.length, "row")}, but ${file.name} has ${counted(b.length, "number")}`,
    );
  }
  return rows.map(({ name, a, relation }, i) => {
    const other = b[i];
    if (relation && other.relation && relation !== other.relation) {
      throw new InputError(`row ${i + 1} has ${relation} here, but ${other.relation} in ${file.name}`);
    }
    if (name && other.name && name !== other.name) {
      warn(
        `rows are paired in their order, though row ${i + 1} is ${quote(name)} here and ${quote(other.name)} in ${file.name}`,
      );
    }
    return { name: name || other.name, a, relation: relation ?? other.relation, rhs: other.rhs };
  });
}

/** A spreadsheet's total would be a redundant row, and move the centre. A constraint may be named "total" too. */
function endsInTotal(constraints: readonly Constraint[]): boolean {
  const { name, a, relation } = constraints[constraints.length - 1];
  if (relation || !/^(grand )?(totals?|sum)\b/i.test(name)) return false;
  const others = constraints.slice(0, -1).map((row) => vectorOf(row.a));
  return vectorOf(a).every((entry, j) => entry.equals(others.reduce((sum, row) => sum.add(row[j]), Rational.ZERO)));
}

/** The columns of a table that holds only A. */
function coefficientsOf({ columns }: Layout, warn: Warn): CsvColumn[] {
  const own = columns.numbers.find(({ heading }) => HEADING.rhs.test(heading));
  if (own) warn(`${describe(own)} is skipped, since --rhs gives the right-hand side`);
  const coefficients = columns.numbers.filter((column) => column !== own);
  if (coefficients.length === 0) throw new InputError("no column holds coefficients");
  return coefficients;
}

/** A table with one constraint a row. */
export function readCsv(text: string, { warn, rhs: file }: Reading): Model {
  const source = csvLines(text);
  const layout = file ? partLayout(source, warn) : layoutOf(source, 2, warn);
  const [coefficients, rhs] = file ? [coefficientsOf(layout, warn)] : partRhs(layout.table, layout.columns, warn);
  checkSize(layout.table.rows.length, coefficients.length);
  warnOfOddVariables(layout.table, coefficients, rhs?.heading ?? "", warn);
  const own = readRows(layout, coefficients, rhs, warn);
  const rows = file ? withRhs(own, file, source.delimiter, warn) : own;
  const constraints = rows.map((row, i) => ({ ...row, name: row.name || rowName(i) }));
  if (endsInTotal(constraints)) {
    throw new InputError("the last row is the total of the others; delete it, or give it a relation to keep it");
  }
  return { variables: coefficients.map(({ heading }, j) => heading || variableName(j)), constraints };
}
