import { Rational } from "../../arithmetic/rational/rational.js";
import { InputError, located, within } from "../../input-error.js";
import type { Objective } from "../../polyhedra/polyhedron.js";
import { counted } from "../../text.js";
import { boundOn, rowName, variableName, type Constraint, type Model, type Reading, type Warn } from "../assemble.js";
import { checkSize } from "../check-size.js";
import { NumberReader } from "../number-reader.js";
import { readIneOptions, type IneOptions } from "./options.js";
import { IneWords } from "./words.js";

interface Header {
  readonly line: number;
  /** Undefined where lrs wrote stars. */
  readonly rows: number | undefined;
  /** The dimension plus one. */
  readonly columns: number;
}

function readHeader(words: IneWords): Header {
  const { line } = words;
  const fields = [words.advance(), words.advance(), words.advance()];
  const match = /^(\d+|\*+) (\d+) (?:integer|rational|real)$/i.exec(fields.join(" "));
  if (!match)
    throw words.error('after "begin" come the counts of rows and columns and a type, as in "6 4 rational"', line);
  const rows = match[1].startsWith("*") ? undefined : Number(match[1]);
  const columns = Number(match[2]);
  if (columns < 2) throw words.error("there must be at least 2 columns: the constant and one variable", line);
  within(`line ${line}`, () => {
    checkSize(rows ?? 0, columns - 1, "the declared matrix");
  });
  return { line, rows, columns };
}

/** Every row up to `end`. Published files have wrong row counts, and to stop at the count would change the set. */
function readRows(words: IneWords, header: Header): Constraint[] {
  const { columns } = header;
  const reader = new NumberReader();
  const rows: Constraint[] = [];
  let rhs = Rational.ZERO;
  let inRow = 0;
  let firstUneven = "";
  for (let onLine = 1; words.word?.length !== 3 || words.word.toLowerCase() !== "end"; onLine++) {
    const { word, line } = words;
    if (word === undefined) throw words.error('the file stops before "end"');
    try {
      if (inRow++ === 0) rhs = reader.read(word).neg();
      else reader.push(word);
      if (inRow === columns) {
        checkSize(rows.push({ name: rowName(rows.length), a: reader.takeRow(), relation: ">=", rhs }), columns - 1);
        inRow = 0;
      }
    } catch (error) {
      throw located(`line ${line}`, error);
    }
    words.advance();
    if (words.line === line) continue;
    if (onLine !== columns) firstUneven ||= `; line ${line} has ${onLine}`;
    onLine = 0;
  }
  if (inRow === 0 && rows.length === (header.rows ?? rows.length)) return rows;
  const declared = `${header.rows === undefined ? "rows" : counted(header.rows, "row")} of ${columns} numbers`;
  const found = inRow === 0 ? counted(rows.length, "row") : counted(rows.length * columns + inRow, "number");
  throw words.error(
    `wrong row count: the header declares ${declared}, but the file has ${found}${firstUneven}`,
    header.line,
  );
}

/** A faulty objective is only a warning, since the centre does not depend on it. */
function objectiveOf(stated: IneOptions["objectives"], columns: number, warn: Warn): Objective | undefined {
  if (stated.length === 0) return undefined;
  if (stated.length > 1) warn(`line ${stated[1].line}: only the first objective is used`);
  const { line, sense, numbers } = stated[0];
  if (numbers.length === columns) return { c: numbers.slice(1), constant: numbers[0], sense };
  warn(`line ${line}: ${sense} is ignored, since it has ${counted(numbers.length, "number")} and needs ${columns}`);
  return undefined;
}

/** An H-representation of cddlib or lrs, whose row "c a₁ … aₙ" means c + aᵀx ≥ 0. */
export function readIne(text: string, { warn }: Reading): Model {
  const words = new IneWords(text);
  const before = readIneOptions(words, warn);
  if (words.advance() === undefined) throw new InputError('no line says "begin", as one must in an .ine file');
  const header = readHeader(words);
  const rows = readRows(words, header);
  words.advance();
  const after = readIneOptions(words, warn);
  if (words.word !== undefined) throw words.error('a second "begin": the file must hold one polyhedron');

  const linearity = new Map([...before.linearity, ...after.linearity]);
  for (const [row, line] of linearity) {
    if (row >= 1 && row <= rows.length) continue;
    throw words.error(`linearity names row ${row}, but the rows are numbered from 1 to ${rows.length}`, line);
  }
  const variables = Array.from({ length: header.columns - 1 }, (_, j) => variableName(j));
  const constraints = rows.map((row, i): Constraint => (linearity.has(i + 1) ? { ...row, relation: "=" } : row));
  if (before.nonnegativeLine !== undefined) {
    checkSize(rows.length + variables.length, variables.length);
    constraints.push(...variables.map((_, j) => boundOn(variables, j, ">=", Rational.ZERO)));
    if (linearity.size > 0)
      warn("the linearity rows are read as equalities, though with nonnegative lrs reads them as inequalities");
  } else if (after.nonnegativeLine !== undefined) {
    warn(
      `line ${after.nonnegativeLine}: nonnegative is ignored after "end", as in lrs; put it before "begin" to add x >= 0`,
    );
  }
  const objective = objectiveOf([...before.objectives, ...after.objectives], header.columns, warn);
  return { variables, constraints, objective };
}
