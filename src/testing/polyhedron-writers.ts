import fc from "fast-check";
import { Rational } from "../arithmetic/rational/rational.js";

/** A number's spelling beside its value, which is built without the parser under test. */
interface Entry {
  text: string;
  value: Rational;
}

export interface Row {
  a: Entry[];
  relation: ">=" | "<=" | "=";
  rhs: Entry;
}

const integer = fc.oneof(fc.bigInt(-3n, 3n), fc.bigInt(-(10n ** 30n), 10n ** 30n));

const entry: fc.Arbitrary<Entry> = fc.oneof(
  integer.map((p) => ({ text: `${p}`, value: Rational.of(p) })),
  fc.tuple(integer, fc.bigInt(1n, 999n)).map(([p, q]) => ({ text: `${p}/${q}`, value: Rational.of(p, q) })),
  fc
    .tuple(integer, fc.integer({ min: -40, max: 40 }))
    .map(([p, k]) => ({ text: `${p}e${k}`, value: Rational.scientific(p, k) })),
  fc.tuple(fc.nat(9999), fc.integer({ min: 10, max: 99 })).map(([whole, cents]) => ({
    text: `-${whole}.${cents}`,
    value: Rational.of(-100 * whole - cents, 100),
  })),
);

/** One to six rows in one to four variables. */
export const systems: fc.Arbitrary<Row[]> = fc.integer({ min: 1, max: 4 }).chain((n) => {
  const a = fc.array(entry, { minLength: n, maxLength: n });
  return fc.array(fc.record({ a, relation: fc.constantFrom(">=", "<=", "="), rhs: entry }), {
    minLength: 1,
    maxLength: 6,
  });
});

const negated = ({ text, value }: Entry): Entry => ({
  text: text.startsWith("-") ? text.slice(1) : `-${text}`,
  value: value.neg(),
});

const upright = (row: Row): Row =>
  row.relation === "<=" ? { a: row.a.map(negated), relation: ">=", rhs: negated(row.rhs) } : row;

const texts = (entries: Entry[]) => entries.map(({ text }) => text);

/** The system as A, b, Aeq and beq, with `pick` applied to each number. */
export function matrices<T>(rows: Row[], pick: (entry: Entry) => T) {
  const inequalities = rows.filter(({ relation }) => relation !== "=").map(upright);
  const equalities = rows.filter(({ relation }) => relation === "=");
  return {
    A: inequalities.map(({ a }) => a.map(pick)),
    b: inequalities.map(({ rhs }) => pick(rhs)),
    Aeq: equalities.map(({ a }) => a.map(pick)),
    beq: equalities.map(({ rhs }) => pick(rhs)),
  };
}

/** Only fractions need quotes. */
function writeJson(rows: Row[]): string {
  return JSON.stringify(
    matrices(rows, ({ text }) => text),
    null,
    1,
  ).replace(/"([-\d][-\d.e]*)"/g, "$1");
}

function writeIne(rows: Row[], between: string): string {
  const equalities = rows.flatMap(({ relation }, i) => (relation === "=" ? i + 1 : []));
  const lines = rows.map(upright).map(({ a, rhs }) => texts([negated(rhs), ...a]).join(between));
  const linearity = `linearity ${[equalities.length, ...equalities].join(between)}`;
  return ["sample", linearity, "begin", `${rows.length} ${rows[0].a.length + 1} real`, ...lines, "end"].join("\n");
}

function writeMps(rows: Row[]): string {
  const types = { ">=": "G", "<=": "L", "=": "E" };
  const columns = rows[0].a.map((_, j) => j);
  return [
    "NAME sample",
    "ROWS",
    ...rows.map(({ relation }, i) => ` ${types[relation]} r${i}`),
    "COLUMNS",
    ...columns.flatMap((j) => rows.map(({ a }, i) => ` v${j} r${i} ${a[j].text}`)),
    "RHS",
    ...rows.map(({ rhs }, i) => ` set r${i} ${rhs.text}`),
    "BOUNDS",
    ...columns.map((j) => ` FR set v${j}`),
    "ENDATA",
  ].join("\n");
}

function writeLinprog(rows: Row[]): string {
  const { A, b, Aeq, beq } = matrices(rows, (entry) => entry);
  const turned = (entries: Entry[]) => texts(entries.map(negated));
  const problem = {
    A_ub: A.map(turned),
    b_ub: turned(b),
    A_eq: Aeq.map(texts),
    b_eq: texts(beq),
    bounds: [null, null],
  };
  return JSON.stringify(problem, null, 1);
}

function writeLp(rows: Row[], between: string): string {
  const terms = (a: Entry[]) => a.flatMap(({ text }, j) => [text.startsWith("-") ? text : `+${text}`, `v${j}`]);
  return [
    "Minimize",
    "Subject To",
    ...rows.map(({ a, relation, rhs }, i) => [` r${i}:`, ...terms(a), relation, rhs.text].join(between)),
    "Bounds",
    ...rows[0].a.map((_, j) => ` v${j} free`),
    "End",
  ].join("\n");
}

/** The rows as the file `name` can hold them: the LP format has no fractions. */
export function writable(name: string, rows: Row[]): Row[] {
  const whole = ({ text, value }: Entry): Entry =>
    text.includes("/") ? { text: `${value.numerator}`, value: Rational.of(value.numerator) } : { text, value };
  return name.endsWith(".lp") ? rows.map((row) => ({ ...row, a: row.a.map(whole), rhs: whole(row.rhs) })) : rows;
}

/** The rows that constrain: in a solver's formats, a right-hand side of 1e20 or beyond frees its row. */
export function binding(name: string, rows: Row[]): Row[] {
  const isFree = (row: Row) => row.relation !== "=" && upright(row).rhs.value.compare(Rational.of(-(10n ** 20n))) <= 0;
  return /\.(mps|lp)$/.test(name) ? rows.filter((row) => !isFree(row)) : rows;
}

function writeTable(rows: Row[], delimiter: string, named: boolean): string {
  const header = ["name", ...rows[0].a.map((_, j) => `v${j}`), "relation", "rhs"];
  const body = rows.map(({ a, relation, rhs }, i) => [`r${i}`, ...texts(a), relation, rhs.text]);
  const lines = named ? [header, ...body] : body.map((cells) => cells.slice(1));
  return lines.map((cells) => cells.join(delimiter)).join("\n");
}

/** Writers by the name of the file that they write. */
export const WRITERS: Record<string, (rows: Row[]) => string> = {
  "plain.json": writeJson,
  "plain.ine": (rows) => writeIne(rows, " "),
  "wrapped.ine": (rows) => writeIne(rows, "\n"),
  "free.mps": writeMps,
  "linprog.json": writeLinprog,
  "plain.lp": (rows) => writeLp(rows, " "),
  "wrapped.lp": (rows) => writeLp(rows, "\n"),
  "indexed.csv": (rows) =>
    writeTable(rows, ",", true)
      .split("\n")
      .map((line, i) => `${i === 0 ? "" : i - 1},${line}`)
      .join("\n"),
  "named.csv": (rows) => writeTable(rows, ",", true),
  "bare.tsv": (rows) => writeTable(rows, "\t", false),
  "decimal-commas.csv": (rows) => writeTable(rows, ";", true).replaceAll(".", ",").replaceAll("-", "−"),
};
