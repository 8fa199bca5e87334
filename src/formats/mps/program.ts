import { Rational } from "../../arithmetic/rational/rational.js";
import { InputError } from "../../input-error.js";
import type { Objective } from "../../polyhedra/polyhedron.js";
import { quote } from "../../text.js";
import type { Reading } from "../assemble.js";
import { checkSize } from "../check-size.js";
import { NumberReader } from "../number-reader.js";
import {
  admitInteger,
  columnNamed,
  endOf,
  readValue,
  semiContinuous,
  severalObjectives,
  type Column,
  type Entries,
  type Range,
  type SparseProgram,
  type Value,
} from "../program.js";
import type { DataSection, MpsFields } from "./fields.js";

interface MpsRow {
  readonly type: string;
  readonly entries: Entries;
  rhs?: Value;
  range?: Value;
}

const MARKER = /^['"]?MARKER['"]? ['"]?INT(ORG|END)['"]?$/i;

/** The sides that each type of bound sets. */
const BOUND_SIDES = new Map<string, (keyof Range)[]>([
  ...["LO", "LI", "MI"].map((type): [string, "lower"[]] => [type, ["lower"]]),
  ...["UP", "UI", "PL"].map((type): [string, "upper"[]] => [type, ["upper"]]),
  ...["FX", "FR", "BV"].map((type): [string, (keyof Range)[]] => [type, ["lower", "upper"]]),
]);

function rangeOf({ type, rhs = Rational.ZERO, range }: MpsRow): Range {
  if (!(rhs instanceof Rational)) return {};
  const width = range ?? (type === "E" ? Rational.ZERO : "inf");
  const size = width instanceof Rational ? width.abs() : undefined;
  const reachesUp = type === "G" || (type === "E" && (width instanceof Rational ? width.sign > 0 : width === "inf"));
  return reachesUp ? { lower: rhs, upper: size?.add(rhs) } : { lower: size?.neg().add(rhs), upper: rhs };
}

/** The linear program that the data lines of an MPS file build up. */
export class MpsProgram {
  readonly rows = new Map<string, MpsRow>();
  readonly columns = new Map<string, Column>();
  sense: Objective["sense"] = "minimize";
  objectiveName: string | undefined;
  private readonly reader = new NumberReader();
  private readonly lastName = new Map<DataSection, string>();
  private readonly firstSet = new Map<DataSection, string>();
  private readonly withLowerBound = new Set<Column>();
  private readonly integersWithoutBound = new Set<Column>();
  private inIntegerBlock = false;

  constructor(private readonly reading: Reading) {}

  add(section: DataSection, fields: MpsFields): void {
    const { type, items } = fields;
    if (section === "ROWS") this.addRow(fields);
    else if (section === "COLUMNS" && MARKER.test(items.join(" "))) this.inIntegerBlock = /INTORG/i.test(items[1]);
    else {
      const name = fields.name || (this.lastName.get(section) ?? "");
      this.lastName.set(section, name);
      if (section === "BOUNDS") this.addBound(name, type, items);
      else if (section === "COLUMNS") this.addEntries(name, this.pairs(fields));
      else this.addRowValues(section, name, this.pairs(fields));
    }
  }

  /** The program, once every line is in. */
  finish(): SparseProgram {
    const { warn } = this.reading;
    for (const [name, column] of this.columns) {
      if (this.integersWithoutBound.has(column)) {
        warn("integer columns without any bound are read as lying in [0, 1], as in GLPK and HiGHS");
        column.upper = Rational.ONE;
      } else if (column.upper?.sign === -1 && !this.withLowerBound.has(column)) {
        warn(
          `column ${quote(name)} has a negative upper bound and no lower one, so its lower bound is -infinity and not 0`,
        );
        column.lower = undefined;
      }
    }
    const rows = [...this.rows].flatMap(([name, row]) =>
      row.type === "N" ? [] : { name, entries: row.entries, ...rangeOf(row) },
    );
    return { columns: this.columns, rows, objective: this.objective() };
  }

  private objective(): SparseProgram["objective"] {
    const { rows, objectiveName: name, sense } = this;
    const row = name === undefined ? [...rows.values()].find(({ type }) => type === "N") : rows.get(name);
    if (name !== undefined && row?.type !== "N") {
      throw new InputError(`OBJNAME names ${quote(name)}, which is not a row of type N`);
    }
    if (!row) return undefined;
    const { entries, rhs = Rational.ZERO } = row;
    if (!(rhs instanceof Rational)) throw new InputError("the objective's RHS entry is infinite");
    if (rhs.sign !== 0) {
      this.reading.warn(
        "the objective's constant is minus its RHS entry, as in CPLEX and HiGHS; GLPK and lp_solve take plus",
      );
    }
    return { entries, constant: rhs.neg(), sense };
  }

  private addRow({ type, name, items }: MpsFields): void {
    if (!/^[NLGE]$/.test(type)) throw new InputError(`the row type ${quote(type)} is not N, L, G or E`);
    // Gurobi and CPLEX give each of several objectives a priority, a weight and two tolerances.
    if (type === "N" && items.length === 4) throw severalObjectives();
    if (name === "" || items.length > 0) throw new InputError("a line of ROWS must have a type and one name");
    if (this.rows.has(name)) throw new InputError(`the row ${quote(name)} is declared twice`);
    this.rows.set(name, { type, entries: new Map() });
    checkSize(this.rows.size, this.columns.size);
  }

  private addEntries(name: string, pairs: [MpsRow, string][]): void {
    if (name === "") throw new InputError("the column has no name");
    const column = columnNamed(this.columns, name);
    checkSize(this.rows.size, this.columns.size);
    if (this.inIntegerBlock) {
      admitInteger(name, this.reading.relax, "marked as integer");
      this.integersWithoutBound.add(column);
    }
    for (const [{ entries }, text] of pairs) {
      const value = this.number(text);
      const earlier = entries.get(column.index);
      if (earlier) this.reading.warn(`column ${quote(name)} has two entries in one row; they are added`);
      entries.set(column.index, earlier?.add(value) ?? value);
    }
  }

  private addRowValues(section: "RHS" | "RANGES", set: string, pairs: [MpsRow, string][]): void {
    const field = section === "RHS" ? "rhs" : "range";
    for (const [row, text] of pairs) {
      const value = this.value(text);
      if (!this.isUsed(section, set)) continue;
      if (field === "rhs" && /[GE]/.test(row.type)) endOf(value, "lower");
      if (field === "rhs" && /[LE]/.test(row.type)) endOf(value, "upper");
      if (String(row[field] ?? value) !== String(value)) {
        throw new InputError(`${section} already has another value for this row`);
      }
      row[field] = value;
    }
  }

  private addBound(set: string, type: string, items: readonly string[]): void {
    const [name, text] = [items[0], items.at(1)];
    if (items.length === 0 || items.length > 2) {
      throw new InputError("a bound must have a type, a set, a column and a value");
    }
    if (["SC", "SI"].includes(type)) throw semiContinuous(name);
    if (["BV", "LI", "UI"].includes(type)) admitInteger(name, this.reading.relax, `integer (bound ${type})`);
    const sides = BOUND_SIDES.get(type);
    if (!sides) throw new InputError(`${quote(type)} is not a type of bound`);
    if (!this.isUsed("BOUNDS", set)) return;
    if (!this.columns.has(name)) {
      // A blank in a new name means that a line in free form was cut up as if fixed.
      if (name.includes(" ")) throw new InputError(`the column ${quote(name)} is not in COLUMNS`);
      this.reading.warn(`the column ${quote(name)} is not in COLUMNS, so it is a variable with bounds only`);
    }
    const column = columnNamed(this.columns, name);
    this.integersWithoutBound.delete(column);
    if (sides.includes("lower")) this.withLowerBound.add(column);
    for (const side of sides) {
      if (type === "BV") column[side] = side === "lower" ? Rational.ZERO : Rational.ONE;
      else if (["FR", "MI", "PL"].includes(type)) column[side] = undefined;
      else if (text === undefined) throw new InputError(`the bound ${type} has no value`);
      else column[side] = endOf(this.value(text), side);
    }
  }

  private isUsed(section: DataSection, set: string): boolean {
    const first = this.firstSet.get(section) ?? set;
    this.firstSet.set(section, first);
    if (set !== first) this.reading.warn(`${section} has several sets; only the first, ${quote(first)}, is used`);
    return set === first;
  }

  private pairs({ type, items }: MpsFields): [MpsRow, string][] {
    if (type !== "" || (items.length !== 2 && items.length !== 4)) {
      throw new InputError("expected a name, then one or two pairs of a row and a value");
    }
    return (items.length === 2 ? [0] : [0, 2]).map((at) => {
      const row = this.rows.get(items[at]);
      if (!row) throw new InputError(`the row ${quote(items[at])} is not in ROWS`);
      return [row, items[at + 1]];
    });
  }

  private value(text: string): Value {
    return readValue(text, (digits) => this.number(digits));
  }

  /** Fortran writes 1.0D3 for 1.0E3. */
  private number(text: string): Rational {
    return this.reader.read(text.replace(/(?<=[\d.])d(?=[+-]?\d+$)/i, "e"));
  }
}
