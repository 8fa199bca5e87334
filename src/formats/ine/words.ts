import { InputError } from "../../input-error.js";
import { filledLines, type Line } from "../../text.js";

/** Enough to tell an option from prose, and short enough that one endless line is not scanned again for each word. */
const LOOKAHEAD = 200;

/** A cursor over the words of an .ine file, whose numbers may wrap over lines. It passes over comments. */
export class IneWords {
  /** The current word; undefined at the end of the file. */
  word: string | undefined;
  private current: Line = { number: 1, text: "" };
  private readonly lines: Iterator<Line, void>;
  private readonly pattern = /\S+/g;

  constructor(text: string) {
    this.lines = filledLines(text);
    this.advance();
  }

  get line(): number {
    return this.current.number;
  }

  /** The start of what follows the current word on its line, up to any comment. */
  get rest(): string {
    const start = this.current.text.slice(this.pattern.lastIndex).trimStart().slice(0, LOOKAHEAD);
    return start.split(/[*#]/, 1)[0].trimEnd();
  }

  /** Moves to the next word, and gives the one it left. */
  advance(): string | undefined {
    const left = this.word;
    this.word = this.wordOnLine();
    if (this.word === undefined) this.skipLine();
    return left;
  }

  /** Moves to the first word of a later line. */
  skipLine(): void {
    do {
      const next = this.lines.next();
      this.word = undefined;
      if (next.done) return;
      this.current = next.value;
      this.pattern.lastIndex = 0;
      this.word = this.wordOnLine();
    } while (this.word === undefined);
  }

  error(cause: string, line = this.line): InputError {
    return new InputError(`line ${line}: ${cause}`);
  }

  private wordOnLine(): string | undefined {
    const word = this.pattern.exec(this.current.text)?.[0];
    if (!word?.startsWith("*") && !word?.startsWith("#")) return word;
    // lrs writes stars for a row count that it does not know yet.
    return /^\*+$/.test(word) && /^\d+\s+(integer|rational|real)\b/i.test(this.rest) ? word : undefined;
  }
}
