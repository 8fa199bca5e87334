import { Rational } from "../../arithmetic/rational/rational.js";
import { InputError, located } from "../../input-error.js";
import { quote } from "../../text.js";
import { rowName, type Model, type Reading, type Relation } from "../assemble.js";
import { checkSize } from "../check-size.js";
import { NumberReader } from "../number-reader.js";
import {
  admitInteger,
  columnNamed,
  endOf,
  isInfinity,
  programModel,
  semiContinuous,
  severalObjectives,
  type Column,
  type Entries,
  type Range,
  type Row,
  type SparseProgram,
  type Value,
} from "../program.js";
import { LpTokens } from "./tokens.js";

/** Each section with the spellings of its keyword. Those of two words come before their first word alone. */
const KEYWORDS = Object.entries({
  refused: /general\s+constraints?|user\s+cuts|pwl(obj)?|gencons/,
  rows: /subject\s+to|such\s+that|lazy\s+constraints(\s+[123]\s*$)?|s\.t\.|st\.?/,
  bounds: /bounds?/,
  integers: /gen(erals?)?|int(egers?)?/,
  binaries: /bin(ary|aries)?/,
  semi: /semi(-continuous|s)?/,
  sos: /sos[12]?/,
  end: /end/,
}).map(([section, { source }]) => ({ section, pattern: new RegExp(`^(?:${source})(?:\\s*:\\s*$|(?!\\S))`, "i") }));

const GOAL = /^(max|min)(imi[sz]e|imum)?\b\s*:?/i;
/** GLPK cannot read a constant in the objective, so it writes one as a comment. */
const GLPK_CONSTANT = /^\\\* constant term = (\S+) \*\\/im;

const RELATIONS = new Map<string, Relation>([
  ...["<", "<=", "=<", "≤"].map((symbol) => [symbol, "<="] as const),
  ...[">", ">=", "=>", "≥"].map((symbol) => [symbol, ">="] as const),
  ...["=", "=="].map((symbol) => [symbol, "="] as const),
]);
const MIRRORED = { "<=": ">=", ">=": "<=", "=": "=" } as const;

interface Sum {
  readonly entries: Entries;
  constant: Rational;
}

/** Narrows a range by "· RELATION value". */
function restrict(range: Range, relation: Relation, value: Value): void {
  if (relation !== "<=") range.lower = endOf(value, "lower");
  if (relation !== ">=") range.upper = endOf(value, "upper");
}

const notLinear = (what: string): InputError => new InputError(`${what} has no place in a linear program`);

class LpParser {
  private readonly columns = new Map<string, Column>();
  private readonly rows: Row[] = [];
  private readonly binaries = new Set<Column>();
  private readonly reader = new NumberReader();
  /** How the first keyword is set, which tells later ones from variables of the same name. */
  private readonly style: { column: number; isLowerCase: boolean };

  constructor(
    private readonly tokens: LpTokens,
    private readonly reading: Reading,
  ) {
    this.style = { column: tokens.column, isLowerCase: /^[a-z]/.test(tokens.text) };
  }

  program(commented: string | undefined): SparseProgram {
    const { tokens } = this;
    const objective = this.objective(commented);
    for (let section = ""; section !== "end";) {
      const keyword = this.keyword();
      if (keyword?.section === "refused") throw notLinear(`the section ${quote(keyword.text)}`);
      if (keyword) {
        section = keyword.section;
        tokens.advance(keyword.text.length);
      } else if (tokens.kind === "none") throw new InputError("the file stops before End");
      else if (section === "") throw tokens.expected(objective ? '+, - or "Subject To"' : "Minimize or Maximize");
      else if (section === "rows") this.row();
      else if (section === "bounds") this.bound();
      else if (section === "sos") throw notLinear("a special ordered set (SOS)");
      else if (section === "semi") throw semiContinuous(tokens.text);
      else this.integer(section === "binaries");
    }
    if (tokens.kind !== "none") this.reading.warn(`line ${tokens.line}: what follows End is ignored`);
    this.settleBounds();
    return { columns: this.columns, rows: this.rows, objective };
  }

  /** The keyword that starts here, if any. Solvers write a variable named "bin" or "end" as it is. */
  private keyword(afterNumber = false): { section: string; text: string } | undefined {
    const { tokens, style } = this;
    if (!tokens.startsLine || tokens.kind !== "name") return undefined;
    const { ahead } = tokens;
    const found = KEYWORDS.find(({ pattern }) => pattern.test(ahead));
    const text = found?.pattern.exec(ahead)?.[0];
    if (!found || !text) return undefined;
    const rest = ahead.slice(text.length).trim();
    const isIndented = tokens.column > style.column;
    const isName =
      /^([:<>=≤≥]|free$)/i.test(rest) ||
      (isIndented && (afterNumber || /^[+-]/.test(rest) || text.includes(":"))) ||
      (found.section === "end" && text.includes(":")) ||
      (this.columns.has(text) && (isIndented || /^[a-z]/.test(text) !== style.isLowerCase));
    return isName && !/\s\w/.test(text) ? undefined : { section: found.section, text };
  }

  private objective(commented: string | undefined): SparseProgram["objective"] {
    const goal = GOAL.exec(this.tokens.ahead)?.[0];
    if (!goal) return undefined;
    this.tokens.advance(goal.length);
    if (/^multi-objectives/i.test(this.tokens.ahead)) throw severalObjectives();
    if (!this.keyword()) this.label();
    const { entries, constant } = this.sum();
    const hidden = commented === undefined ? Rational.ZERO : this.reader.read(commented);
    if (hidden.sign !== 0) {
      this.reading.warn(
        `the objective's constant ${hidden.toNumber()} is taken from GLPK's comment, which solvers skip`,
      );
    }
    return { entries, constant: constant.add(hidden), sense: /^max/i.test(goal) ? "maximize" : "minimize" };
  }

  private label(): string | undefined {
    const { label } = this.tokens;
    if (label) this.tokens.advance(label.length);
    return label?.name;
  }

  /** The product of the signs that stand here; 0 if there are none. */
  private signs(): number {
    let sign = 0;
    while (this.tokens.text === "+" || this.tokens.text === "-") {
      sign = (sign || 1) * (this.tokens.advance() === "-" ? -1 : 1);
    }
    return sign;
  }

  private number(): Rational {
    const { tokens } = this;
    // Names may start with these marks, so "1/3x" and "2,5x" would be read without an error.
    const odd = /^[/,.]\S*/.exec(tokens.ahead.slice(tokens.text.length, tokens.text.length + 20));
    if (odd) throw new InputError(`${quote(tokens.text + odd[0])} is not a number of the LP format`);
    const value = this.reader.read(tokens.text);
    tokens.advance();
    return value;
  }

  /** Terms up to the first token that cannot go on with them. There may be none. */
  private sum(): Sum {
    const { tokens } = this;
    const sum: Sum = { entries: new Map(), constant: Rational.ZERO };
    for (let isFirst = true; ; isFirst = false) {
      const sign = this.signs();
      if (/^[[*^]$/.test(tokens.text)) throw notLinear("a quadratic term");
      if (sign === 0 && !isFirst) return sum;
      const size = tokens.kind === "number" ? this.number() : undefined;
      const value = sign < 0 ? (size ?? Rational.ONE).neg() : (size ?? Rational.ONE);
      const mustBeName = size ? tokens.take("*") : sign !== 0;
      if (tokens.kind === "name" && (mustBeName || !this.keyword(size !== undefined))) {
        const { text, line } = tokens;
        const { index } = this.variable();
        const earlier = sum.entries.get(index);
        if (earlier) this.reading.warn(`line ${line}: ${quote(text)} is in two terms of one sum; they are added`);
        sum.entries.set(index, earlier?.add(value) ?? value);
      } else if (mustBeName) throw tokens.expected("a number or a variable");
      else if (size) sum.constant = sum.constant.add(value);
      else return sum;
    }
  }

  private variable(): Column {
    const { tokens } = this;
    if (tokens.kind !== "name") throw tokens.expected("a variable");
    const { doubt } = tokens;
    if (doubt) this.reading.warn(doubt);
    const column = columnNamed(this.columns, tokens.text);
    tokens.advance();
    return column;
  }

  private relation(): Relation {
    const relation = RELATIONS.get(this.tokens.text);
    if (!relation) throw this.tokens.expected("<=, >= or =");
    this.tokens.advance();
    return relation;
  }

  private value(): Value {
    const sign = this.signs();
    if (this.tokens.kind === "number") return sign < 0 ? this.number().neg() : this.number();
    if (!isInfinity(this.tokens.text)) throw this.tokens.expected("a number");
    this.tokens.advance();
    return sign < 0 ? "-inf" : "inf";
  }

  /** "[value RELATION] middle [RELATION value]" with one relation at least, as limits on the middle. */
  private limits<T>(valueFirst: boolean, readMiddle: () => T): [T, [Relation, Value][]] {
    const { tokens } = this;
    const limits: [Relation, Value][] = [];
    if (valueFirst) {
      const value = this.value();
      limits.push([MIRRORED[this.relation()], value]);
    }
    const middle = readMiddle();
    if (!valueFirst || RELATIONS.has(tokens.text)) limits.push([this.relation(), this.value()]);
    if (limits.length === 2 && (limits[0][0] === "=" || limits[1][0] !== MIRRORED[limits[0][0]])) {
      throw new InputError("two relations must both be <= or both be >=");
    }
    return [middle, limits];
  }

  private row(): void {
    const { tokens } = this;
    const { line } = tokens;
    const name = this.label() ?? rowName(this.rows.length);
    const valueFirst = /^[+-]?\s*([\d.]+(e[+-]?\d+)?|inf(inity)?)\s*[<>=≤≥]+[\s+-]*([\d.]+\s*)?[^\s\d.<>=+-]/i;
    const isRanged = valueFirst.test(tokens.ahead) && !this.columns.has(tokens.text);
    const [{ entries, constant }, limits] = this.limits(isRanged, () => this.sum());
    if (tokens.text.endsWith("->")) throw notLinear("an indicator constraint");
    // Otherwise "x >= 2 + y" would hand its last term to the next row.
    if (!tokens.startsLine && !tokens.label) throw tokens.expected("one number after the relation");
    if (constant.sign !== 0) {
      this.reading.warn(
        `line ${line}: the constant on the left moves to the right; HiGHS drops it, and GLPK refuses it`,
      );
    }
    const row: Row = { name, entries };
    for (const [relation, value] of limits) {
      restrict(row, relation, value instanceof Rational ? value.sub(constant) : value);
    }
    checkSize(this.rows.push(row), this.columns.size);
  }

  private bound(): void {
    const { tokens } = this;
    const isKnown = this.columns.has(tokens.text);
    const valueFirst = tokens.kind !== "name" || (isInfinity(tokens.text) && !isKnown);
    if (tokens.kind === "name" && /^\s+free(?!\S)/i.test(tokens.ahead.slice(tokens.text.length))) {
      Object.assign(this.listed(), { lower: undefined, upper: undefined });
      tokens.advance();
      return;
    }
    const [column, limits] = this.limits(valueFirst, () => this.listed());
    for (const limit of limits) restrict(column, ...limit);
  }

  /** A variable outside the rows. It may be new, as solvers write one that no row has, but so is a misspelt one. */
  private listed(): Column {
    const { text, kind, line } = this.tokens;
    if (kind === "name" && !this.columns.has(text)) {
      this.reading.warn(`line ${line}: the variable ${quote(text)} is in no row and not in the objective`);
    }
    return this.variable();
  }

  private integer(isBinary: boolean): void {
    if (this.tokens.kind === "name")
      admitInteger(this.tokens.text, this.reading.relax, isBinary ? "binary" : "integer");
    const column = this.listed();
    if (isBinary) this.binaries.add(column);
  }

  private settleBounds(): void {
    for (const [name, column] of this.columns) {
      // Bounds that the file gives a binary variable still hold, so one that is fixed stays fixed.
      if (this.binaries.has(column)) {
        if (!column.lower || column.lower.sign < 0) column.lower = Rational.ZERO;
        if (!column.upper || column.upper.compare(Rational.ONE) > 0) column.upper = Rational.ONE;
      }
      if (column.lower?.sign === 0 && column.upper?.sign === -1) {
        this.reading.warn(
          `${quote(name)} has a negative upper bound but keeps its lower bound 0, as in GLPK and HiGHS`,
        );
      }
    }
  }
}

/** A file in the CPLEX LP format. */
export function readLp(text: string, reading: Reading): Model {
  const tokens = new LpTokens(text);
  let program: SparseProgram;
  try {
    program = new LpParser(tokens, reading).program(GLPK_CONSTANT.exec(text)?.[1]);
  } catch (error) {
    throw located(`line ${tokens.line}`, error);
  }
  return programModel(program, reading.warn);
}
