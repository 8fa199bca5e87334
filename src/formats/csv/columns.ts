import { InputError } from "../../input-error.js";
import { counted, quote } from "../../text.js";
import type { Warn } from "../assemble.js";
import { split } from "./records.js";
import type { CsvColumn, Survey } from "./survey.js";
import { HEADING } from "./words.js";

/** What each column of a table holds. */
export interface CsvColumns {
  readonly name: CsvColumn | undefined;
  readonly relation: CsvColumn | undefined;
  /** The coefficients, and the right-hand side if the table has one. */
  readonly numbers: readonly CsvColumn[];
}

export const describe = ({ index, heading }: CsvColumn): string =>
  `column ${index + 1}${heading && ` (${quote(heading)})`}`;

function holdsRelations({ heading, size, numerals, relations }: CsvColumn): boolean {
  if (HEADING.name.test(heading) || HEADING.note.test(heading)) return false;
  return HEADING.relation.test(heading) ? numerals === 0 : 2 * relations > size;
}

/** R quotes its row names, though they are numbers, and leaves other numbers bare. */
const quotesNames = ({ rows: [{ text }] }: Survey): boolean => /^"\d+".*[^"\s]\s*$/.test(text);

/** R's write.table and a printed data frame have no heading, not even an empty one, over their row names. */
function lacksCorner(table: Survey, headings: readonly string[]): boolean {
  const { columns, rows } = table;
  const [first] = columns;
  if (headings.length !== columns.length - 1 || headings[0] === "" || HEADING.name.test(headings[0])) return false;
  if (first.holdsText || quotesNames(table)) return true;
  // After a relation, it may be the right-hand side that has no heading.
  const isEnough = rows.length > (columns.some(holdsRelations) ? 3 : 1);
  return first.isWhole && ((first.countsRows && isEnough) || HEADING.likelyRhs.test(headings[headings.length - 1]));
}

/** Where the numbers of a row end. Most rows decide that, so that an error blames the odd one. */
function endOfNumbers({ rows }: Survey): number {
  const votes = new Map<number, number>();
  for (const { end } of rows) votes.set(end, (votes.get(end) ?? 0) + 1);
  const [usual] = [...votes].reduce((best, entry) => (entry[1] > best[1] ? entry : best));
  const { number, cellCount } = rows[rows.findIndex(({ end }) => end === usual)];
  const odd = rows.find((row) => row.cellCount < usual || (row.end > usual && row.cellCount > cellCount));
  if (!odd) return usual;
  throw new InputError(`line ${odd.number} has ${counted(odd.cellCount, "cell")}, but line ${number} has ${cellCount}`);
}

/** Whether a column before or after all the coefficients names or numbers the rows. A guess gives a warning. */
function labelsRows(column: CsvColumn, table: Survey, delimiter: string, warn: Warn): boolean {
  const { heading, index, first, isWhole, countsRows, size, numerals } = column;
  if (HEADING.name.test(heading)) return true;
  if (!table.header) {
    if (!countsRows || !isWhole || index > 0) return false;
    if (quotesNames(table)) return true;
    // pandas without its header: 0, 1, 2, … beside cells that all have decimals.
    const others = split(table.rows[0], delimiter).cells.slice(1);
    const isIndex = first === "0" && size > 3 && others.length > 1 && others.every((cell) => /[.,]/.test(cell));
    if (isIndex)
      warn("the first column counts the rows, so it is read as their labels; give it a heading if it is a variable");
    return isIndex;
  }
  const isIndex = HEADING.index.test(heading);
  // R heads a saved index "X" when it reads the file again, and then writes a new index before it.
  const isOldIndex = /^X(\.\d+)?$/.test(heading) && index > 0 && countsRows && size > 3;
  if (!isIndex && !isOldIndex && !HEADING.number.test(heading)) return false;
  if (numerals === 0 || (isIndex && countsRows && (isWhole || heading !== ""))) return true;
  const isLabel = isWhole
    ? isIndex || column.isDistinct
    : (countsRows && size > 3) || 2 * numerals <= size || /^\d{4}-\d\d-\d\d/.test(first);
  warn(
    isLabel
      ? `${describe(column)} holds numbers, but is read as labels of the rows; rename it if it is a variable`
      : `${describe(column)} is read as a variable; head it "name" if it labels the rows`,
  );
  return isLabel;
}

/** Rows are [labels] numbers, with a relation among them, and text may follow. Headings can change that order. */
export function csvColumns(table: Survey, delimiter: string, warn: Warn): CsvColumns {
  const end = endOfNumbers(table);
  const written = table.header?.cells ?? [];
  const headings = lacksCorner(table, written) ? ["", ...written] : written;
  // numpy.savetxt can set its comment mark right against the first heading.
  for (const column of table.columns) column.heading = headings.at(column.index)?.replace(/^#(?=\p{L})/u, "") ?? "";
  const all = table.columns.filter(({ heading, size }) => heading !== "" || size > 0);
  const relation = all.findLast(holdsRelations);
  const others = all.filter((column) => column !== relation);

  const labels: CsvColumn[] = [];
  const numbers: CsvColumn[] = [];
  for (const column of others) {
    const { index, heading, holdsText, numerals, first } = column;
    const isLast = column === others.at(-1);
    const isLeading = numbers.length === 0 && !isLast;
    const isTrailing = isLast && heading !== "" && numbers.length > 1;
    const isRhs = HEADING.likelyRhs.test(heading) && !isLeading;
    if (HEADING.name.test(heading) && (holdsText || index >= end)) labels.push(column);
    else if (HEADING.note.test(heading) && (index >= end || holdsText)) {
      if (isLeading) labels.push(column);
      if (numerals > 0) warn(`${describe(column)} holds numbers, but is skipped as notes`);
    } else if (holdsText && !isRhs && (isLeading || index >= end)) {
      if (isLeading) labels.push(column);
      if (!isLeading || labels.some((label) => label !== column && label.holdsText)) {
        warn(`column ${index + 1} is skipped, since it has only text such as ${quote(first)}`);
      }
    } else if ((isLeading || isTrailing) && labelsRows(column, table, delimiter, warn)) labels.push(column);
    else numbers.push(column);
  }
  const name =
    labels.find(({ heading }) => HEADING.name.test(heading)) ??
    labels.find(({ holdsText }) => holdsText) ??
    labels.at(0);
  return { name, relation, numbers };
}

/** The right-hand side is the column headed "rhs", or one headed like it before a solver's results, or the last. */
function rhsAmong({ numbers, relation }: CsvColumns): { rhs: CsvColumn | undefined; skipped: CsvColumn[] } {
  const followsRelation = (k: number): boolean =>
    relation !== undefined && numbers[k - 1].index < relation.index && relation.index < numbers[k].index;
  const headed = numbers.findLastIndex(({ heading }) => HEADING.rhs.test(heading));
  const k = headed >= 0 ? headed : numbers.findLastIndex(({ heading }) => HEADING.likelyRhs.test(heading));
  if (k > 0) {
    const after = numbers.slice(k + 1);
    const endsRow = followsRelation(k) || after.every(({ heading }) => HEADING.noVariable.test(heading));
    if (endsRow && after.every(({ heading }) => heading !== "")) return { rhs: numbers[k], skipped: after };
  }
  return { rhs: numbers.at(headed), skipped: [] };
}

/** Parts the coefficients from the right-hand side. Refuses layouts that would read, but as another polyhedron. */
export function partRhs(table: Survey, columns: CsvColumns, warn: Warn): [CsvColumn[], CsvColumn] {
  const { header, rows } = table;
  const { numbers, relation } = columns;
  const { rhs, skipped } = rhsAmong(columns);
  const coefficients = numbers.filter((column) => column !== rhs && !skipped.includes(column));
  const last = coefficients.at(-1);
  if (!rhs || !last) throw new InputError(`line ${rows[0].number}: a row needs a coefficient and a right-hand side`);
  const fault = (cause: string): InputError => new InputError(`line ${(header ?? rows[0]).number}: ${cause}`);
  // After a relation, the right-hand side needs no heading.
  if (header && ((rhs.heading === "" && (!relation || last.heading === "")) || rhs.size === 0)) {
    throw fault(
      `the header has ${counted(header.cells.length, "cell")}, but line ${rows[0].number} has ${rows[0].cellCount}`,
    );
  }
  if (!HEADING.rhs.test(rhs.heading)) {
    const beforeRelation = coefficients.filter(({ index }) => relation && index < relation.index).length;
    if (beforeRelation > 0 && beforeRelation < coefficients.length) {
      throw fault("only the right-hand side may follow the relation");
    }
    if (coefficients[0].heading === "b" && beforeRelation === 0) {
      throw fault('"b" comes first, so it may be a variable or the right-hand side; head the right-hand side "rhs"');
    }
  }
  for (const column of skipped)
    warn(`${describe(column)} holds numbers, but is skipped: it follows the right-hand side`);
  if (coefficients[0].index < rhs.index && rhs.index < last.index) {
    warn(`${describe(last)} follows the right-hand side, but is read as a variable`);
  }
  return [coefficients, rhs];
}

/** Warns of columns that are read as variables, though they look like something else. */
export function warnOfOddVariables({ header, rows }: Survey, variables: CsvColumn[], rhs: string, warn: Warn): void {
  const [first, ...others] = variables;
  // The index of a filtered data frame has gaps, but stands out as whole numbers beside decimals.
  const standsOut = first.isDistinct && first.isWhole && !header && others.every((column) => /[.,]/.test(column.first));
  if ((first.countsRows || first.numbersRows || standsOut) && rows.length > 2 && others.length > 0) {
    const column = first.index === 0 ? "the first column" : describe(first);
    const role = first.countsRows ? "counts the rows" : "may be an index of the rows";
    warn(`${column} ${role}, but is read as coefficients; head it "name" if it names them`);
  }
  variables.forEach((column, j) => {
    const { heading } = column;
    const isLetter = /^b$/i.test(heading) && /^a$/i.test(variables.at(j - 1)?.heading ?? "");
    const mayBeRhs = HEADING.likelyRhs.test(heading) && !isLetter && !HEADING.rhs.test(rhs);
    const isOdd = HEADING.noVariable.test(heading) || (header && heading === "" && j > 0);
    if (mayBeRhs || isOdd) warn(`${describe(column)} is read as a variable; delete it if it is none`);
  });
}
