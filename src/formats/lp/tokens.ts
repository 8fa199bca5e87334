import { InputError } from "../../input-error.js";
import { filledLines, quote, type Line } from "../../text.js";
import { checkLength } from "../check-size.js";
import { withPlainMinus } from "../number-reader.js";

/** A name may hold any character that is no operator. Brackets are Gurobi's, and only open a product at the start. */
const TOKEN = /(\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|<?->|[<>=]=?[<>]?|[≤≥+\-*^:[\]]|([^\s<>=≤≥+\-*^:]+)/iy;
const BLANKS = /\s*/y;

/** A cursor over the tokens of an LP file. It passes over comments, which run from a backslash to the line's end. */
export class LpTokens {
  kind: "number" | "name" | "symbol" | "none" = "none";
  text = "";
  /** Whether no token comes before this one on its line. */
  startsLine = true;
  /** Where the token starts in its line. */
  column = 0;
  private current: Line = { number: 1, text: "" };
  private readonly lines: Iterator<Line, void>;

  constructor(text: string) {
    this.lines = filledLines(text);
    this.advance();
  }

  get line(): number {
    return this.current.number;
  }

  /** The text of the line from this token on. */
  get ahead(): string {
    return this.current.text.slice(this.column);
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
      this.current = { number: next.value.number, text: withPlainMinus(next.value.text.split("\\", 1)[0]) };
      this.skipBlanks(0);
    }
    TOKEN.lastIndex = this.column;
    const [text = "", digits, name]: (string | undefined)[] = TOKEN.exec(this.current.text) ?? [];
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
    return new InputError(
      `expected ${what}, but ${this.kind === "none" ? "the file stops before End" : `found ${quote(this.text)}`}`,
    );
  }

  private skipBlanks(from: number): void {
    BLANKS.lastIndex = from;
    BLANKS.test(this.current.text);
    this.column = BLANKS.lastIndex;
  }
}
