import { InputError } from "../../input-error.js";
import { filledLines, quote, type Line } from "../../text.js";
import { checkLength } from "../check-size.js";
import { withPlainMinus } from "../number-reader.js";

/** The indices of a name, as in x(-1) or p[08:00], where an operator means nothing. */
const INDICES = String.raw`\([^\s()]*\)|\[[^\s[\]]*\]|[([]`;
const NUMBER = String.raw`(\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?`;
const OPERATOR = String.raw`<?->|[<>=]=?[<>]?|[≤≥+\-*^:[\]]`;

/** How text is cut into tokens, and where the label of a row ends. */
interface Dialect {
  readonly token: RegExp;
  readonly label: RegExp;
}

/** As in CPLEX and GLPK, an operator ends a name. The label's lookahead keeps it from ending inside its indices. */
const PLAIN: Dialect = {
  token: new RegExp(String.raw`${NUMBER}|${OPERATOR}|((?:[^\s<>=≤≥+\-*^:([]+|${INDICES})+)`, "iy"),
  label: new RegExp(String.raw`^(?=((?:[^\s:<>=([]+|${INDICES})+))\1\s*:`),
};

/** Gurobi and SCIP write names as they are, such as oak-1 or 2a, and put blanks between tokens. */
const SPACED: Dialect = {
  token: new RegExp(String.raw`${NUMBER}(?!\S)|(?:${OPERATOR})(?![^\s\d+-])|[+\-[]|(\S+)`, "iy"),
  label: /^(\S+?)\s*:(?!\S)/,
};
const MARK_OF_SPACED = /^\\\s*(LP\sformat\s.\sfor\smodel\sbrowsing|SCIP\sSTATISTICS)/m;

/** From a backslash to the line's end, or a block as in C. */
const COMMENTS = /\\.*|(?<!\S)\/\*[^]*?(?:\*\/|$)/g;
const IF_A_NAME = "if it is one name, export the model as MPS, which can hold it";
const WORD_LENGTH = 50;
const BLANKS = /\s*/y;

/** A cursor over the tokens of an LP file. It passes over comments. */
export class LpTokens {
  kind: "number" | "name" | "symbol" | "none" = "none";
  text = "";
  /** Whether no token comes before this one on its line. */
  startsLine = true;
  /** Where the token starts in its line. */
  column = 0;
  private current: Line = { number: 1, text: "" };
  private readonly lines: Iterator<Line, void>;
  private readonly dialect: Dialect;
  /** Whether sums are written with blanks, so that a hyphen without them is suspect. */
  private readonly hasSpacedSums: boolean;

  constructor(text: string) {
    const code = text.replace(COMMENTS, (comment) => (comment.startsWith("/") ? comment.replace(/.+/g, " ") : ""));
    this.dialect = MARK_OF_SPACED.test(text) ? SPACED : PLAIN;
    this.hasSpacedSums = / [+-] /.test(code);
    this.lines = filledLines(code);
    this.advance();
  }

  get line(): number {
    return this.current.number;
  }

  /** The text of the line from this token on. */
  get ahead(): string {
    return this.current.text.slice(this.column);
  }

  /** The label that starts here: its name, and its length with the colon. */
  get label(): { name: string; length: number } | undefined {
    const found = this.dialect.label.exec(this.ahead);
    return found ? { name: found[1], length: found[0].length } : undefined;
  }

  /** Why this name may not be the one that its writer meant, if there is a reason. */
  get doubt(): string | undefined {
    const { text } = this;
    if (this.dialect === SPACED) {
      const isSplitElsewhere = /^[\d.]|[<>=+\-*^:]/.test(text);
      return isSplitElsewhere ? `${quote(text)} is read as one name, as the file's writer means it` : undefined;
    }
    if (text.startsWith("(")) return `${quote(text)} is read as a name, since the LP format has no parentheses`;
    const isHyphenated = this.hasSpacedSums && /^-\S/.test(this.ahead.slice(text.length, text.length + 2));
    return isHyphenated ? `${quote(this.word)} is read as a difference; ${IF_A_NAME}` : undefined;
  }

  /** Moves past this token, or past `length` characters, and gives the token it left. */
  advance(length = this.text.length): string {
    const left = this.text;
    this.startsLine = left === "";
    this.skipBlanks(this.column + length);
    while (this.column === this.current.text.length) {
      const next = this.lines.next();
      [this.kind, this.text, this.startsLine] = ["none", "", true];
      if (next.done) return left;
      this.current = { number: next.value.number, text: withPlainMinus(next.value.text) };
      this.skipBlanks(0);
    }
    const { token } = this.dialect;
    token.lastIndex = this.column;
    const [text = "", digits, name]: (string | undefined)[] = token.exec(this.current.text) ?? [];
    checkLength(text);
    this.kind = digits ? "number" : name ? "name" : "symbol";
    this.text = text;
    return left;
  }

  /** Passes the token if it is this symbol. */
  take(symbol: string): boolean {
    if (this.text !== symbol) return false;
    this.advance();
    return true;
  }

  expected(what: string): InputError {
    if (this.kind === "none") return new InputError(`expected ${what}, but the file stops before End`);
    const { text, word } = this;
    const hint = word !== text && /\p{L}/u.test(word) ? ` in ${quote(word)}; ${IF_A_NAME}` : "";
    return new InputError(`expected ${what}, but found ${quote(text)}${hint}`);
  }

  /** The text between the blanks on either side of this token, as far as a message can show it. */
  private get word(): string {
    const { column, current } = this;
    const before = current.text.slice(Math.max(column - WORD_LENGTH, 0), column).split(/\s/);
    return before[before.length - 1] + current.text.slice(column, column + WORD_LENGTH).split(/\s/)[0];
  }

  private skipBlanks(from: number): void {
    BLANKS.lastIndex = from;
    BLANKS.test(this.current.text);
    this.column = BLANKS.lastIndex;
  }
}
