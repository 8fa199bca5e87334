import { Rational } from "../../arithmetic/rational/rational.js";
import { InputError } from "../../input-error.js";
import { quote } from "../../text.js";
import type { Warn } from "../assemble.js";
import { checkSize } from "../check-size.js";
import { NumberReader, withPlainMinus } from "../number-reader.js";
import type { DataSection, MpsFields } from "./fields.js";

export interface MpsRow {
  readonly type: string;
  /** By column index. */
  readonly entries: Map<number, Rational>;
  rhs?: Rational;
  range?: Rational;
}

/** A bound that the file does not set is absent. */
export interface MpsColumn {
  readonly index: number;
  lower?: Rational | "infinite";
  upper?: Rational | "infinite";
}

/** Solvers write 1e20 or 1e30 for a bound that is not there. */
const INFINITE_BOUND = Rational.scientific(1n, 20);

const MARKER = /^['"]?MARKER['"]? ['"]?INT(ORG|END)['"]?$/i;

function integerProgram(column: string, kind: string): InputError {
  return new InputError(`column ${quote(column)} is ${kind}, so this is an integer program and not a polyhedron`);
}

/** The linear program that the data lines of an MPS file build up. */
export class MpsProgram {
  readonly rows = new Map<string, MpsRow>();
  readonly columns = new Map<string, MpsColumn>();
  maximize = false;
  objectiveName: string | undefined;
  private readonly reader = new NumberReader();
  private readonly lastName = new Map<DataSection, string>();
  private readonly firstSet = new Map<DataSection, string>();
  private inIntegerBlock = false;

  constructor(private readonly warn: Warn) {}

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

  private addRow({ type, name, items }: MpsFields): void {
    if (!/^[NLGE]$/.test(type)) throw new InputError(`the row type ${quote(type)} is not N, L, G or E`);
    if (name === "" || items.length > 0) throw new InputError("a line of ROWS must have a type and one name");
    if (this.rows.has(name)) throw new InputError(`the row ${quote(name)} is declared twice`);
    this.rows.set(name, { type, entries: new Map() });
    checkSize(this.rows.size, this.columns.size);
  }

  private addEntries(name: string, pairs: [MpsRow, Rational][]): void {
    if (name === "") throw new InputError("the column has no name");
    if (this.inIntegerBlock) throw integerProgram(name, "marked as integer");
    const column = this.columns.get(name) ?? { index: this.columns.size };
    this.columns.set(name, column);
    checkSize(this.rows.size, this.columns.size);
    for (const [{ entries }, value] of pairs) {
      const earlier = entries.get(column.index);
      if (earlier) this.warn(`column ${quote(name)} has two entries in one row; they are added`);
      entries.set(column.index, earlier?.add(value) ?? value);
    }
  }

  private addRowValues(section: "RHS" | "RANGES", set: string, pairs: [MpsRow, Rational][]): void {
    if (!this.isUsed(section, set)) return;
    const field = section === "RHS" ? "rhs" : "range";
    for (const [row, value] of pairs) {
      if (row[field]?.equals(value) === false)
        throw new InputError(`${section} already has another value for this row`);
      row[field] = value;
    }
  }

  private addBound(set: string, type: string, items: readonly string[]): void {
    const column = this.columns.get(items[0]);
    if (items.length === 0 || items.length > 2)
      throw new InputError("a bound must have a type, a set, a column and a value");
    if (["BV", "LI", "UI"].includes(type)) throw integerProgram(items[0], `integer (bound ${type})`);
    if (["SC", "SI"].includes(type)) throw integerProgram(items[0], `semi-continuous (bound ${type})`);
    if (!["LO", "UP", "FX", "FR", "MI", "PL"].includes(type))
      throw new InputError(`${quote(type)} is not a type of bound`);
    if (!column) throw new InputError(`the column ${quote(items[0])} is not in COLUMNS`);
    if (!this.isUsed("BOUNDS", set)) return;
    const value = ["FR", "MI", "PL"].includes(type) ? "infinite" : this.boundValue(type, items.at(1));
    if (type !== "UP" && type !== "PL") column.lower = value;
    if (type !== "LO" && type !== "MI") column.upper = value;
  }

  private boundValue(type: string, text: string | undefined): Rational | "infinite" {
    if (text === undefined) throw new InputError(`the bound ${type} has no value`);
    const opensSide = type === (withPlainMinus(text[0]) === "-" ? "LO" : "UP");
    if (opensSide && /^\W?inf(inity)?$/i.test(text)) return "infinite";
    const value = this.number(text);
    if (!opensSide || value.abs().compare(INFINITE_BOUND) < 0) return value;
    this.warn("bounds of size 1e20 or more are read as infinite");
    return "infinite";
  }

  private isUsed(section: DataSection, set: string): boolean {
    const first = this.firstSet.get(section) ?? set;
    this.firstSet.set(section, first);
    if (set !== first) this.warn(`${section} has several sets; only the first, ${quote(first)}, is used`);
    return set === first;
  }

  private pairs({ type, items }: MpsFields): [MpsRow, Rational][] {
    if (type !== "" || (items.length !== 2 && items.length !== 4)) {
      throw new InputError("expected a name, then one or two pairs of a row and a value");
    }
    return (items.length === 2 ? [0] : [0, 2]).map((at) => {
      const row = this.rows.get(items[at]);
      if (!row) throw new InputError(`the row ${quote(items[at])} is not in ROWS`);
      return [row, this.number(items[at + 1])];
    });
  }

  /** Fortran writes 1.0D3 for 1.0E3. */
  private number(text: string): Rational {
    return this.reader.read(text.replace(/(?<=[\d.])d(?=[+-]?\d+$)/i, "e"));
  }
}
