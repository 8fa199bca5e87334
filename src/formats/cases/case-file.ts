import { InputError } from "../../input-error.js";
import { LIMITS } from "../../limits.js";
import { fileTooLarge } from "../decode.js";

/** The text of one case, and where it starts in its file. */
export interface CaseSource {
  readonly text: string;
  readonly line: number;
  /** How many characters of its line come before it. */
  readonly indent: number;
  /** Its position, if the file is one JSON array. */
  readonly item?: number;
}

/** Text inside a case that leaves the depth as it was: plain characters, simple strings and flat arrays. */
const LEVEL = /(?:[^"{}[\]\n]+|"[^"\\\n]*"|\[[^"{}[\]\n]*\]){0,1000}/y;

/**
 * Cuts text, as it arrives, into the cases that it holds: one after another, on a line each or spread over lines, or
 * as one array. It follows only strings and brackets. What is wrong inside a case is for the JSON parser to say.
 */
export class CaseSplitter {
  private line = 1;
  /** Where the current line starts, counted from the start of the current piece of text. */
  private lineStart = 0;
  private count = 0;
  /** What must come next in a file that is an array. */
  private array?: "a case" | "a comma" | "nothing more";
  private open?: { text: string; readonly line: number; readonly indent: number };
  private depth = 0;
  private inString = false;
  private isEscaped = false;
  /** The last character of the open case that is not blank. */
  private last = "";

  /** The cases that end in this piece. */
  *push(text: string): Generator<CaseSource> {
    let from = 0;
    for (let at = 0; at < text.length; at++) {
      const character = text[at];
      if (this.open && this.endsBefore(character)) yield this.close(text.slice(from, at));
      if (character === "\n") [this.line, this.lineStart] = [this.line + 1, at + 1];
      if (!this.open) {
        if (character.trim() === "" || this.isArraySyntax(character)) continue;
        this.open = { text: "", line: this.line, indent: at - this.lineStart };
        from = at;
      }
      if (this.endsWith(character)) yield this.close(text.slice(from, at + 1));
      else if (this.depth > 0 && !this.inString) at = this.skipLevel(text, at);
    }
    this.lineStart -= text.length;
    if (this.open && (this.open.text += text.slice(from)).length > LIMITS.fileBytes) {
      throw fileTooLarge(`line ${this.open.line}: the case`);
    }
  }

  /** What is left when the text ends. */
  *end(): Generator<CaseSource> {
    if (this.open) yield this.close("");
    if (this.count === 0) throw new InputError("there is no case in it");
    if (this.array && this.array !== "nothing more") throw new InputError("the array of cases is not closed");
  }

  /** A case that lacks a quote or a bracket ends where the next begins, so that it does not swallow the file. */
  private endsBefore(character: string): boolean {
    if (character === "\n") return this.inString || this.depth === 0;
    if (this.inString) return false;
    if (character === "{") return this.depth > 0 && !":,[".includes(this.last);
    return this.depth === 0 && this.array !== undefined && (character === "," || character === "]");
  }

  private endsWith(character: string): boolean {
    if (this.inString) {
      this.inString = this.isEscaped || character !== '"';
      this.isEscaped = !this.isEscaped && character === "\\";
      return false;
    }
    if (character > " ") this.last = character;
    if (character === '"') this.inString = true;
    else if (character === "{" || character === "[") this.depth++;
    else if (character === "}" || character === "]") return --this.depth <= 0;
    return false;
  }

  /** Passes the level text after position `at`, many times faster than `endsWith`, and gives its last position. */
  private skipLevel(text: string, at: number): number {
    LEVEL.lastIndex = at + 1;
    LEVEL.test(text);
    let last = LEVEL.lastIndex - 1;
    while (last > at && text[last] <= " ") last--;
    if (last > at) this.last = text[last];
    return LEVEL.lastIndex - 1;
  }

  /** Takes the brackets and commas of a file that is an array. */
  private isArraySyntax(character: string): boolean {
    const { array, count } = this;
    if (array ? array === "a comma" && character === "," : count === 0 && character === "[") this.array = "a case";
    else if (character === "]" && (array === "a comma" || (array && count === 0))) this.array = "nothing more";
    else if (!array || array === "a case") return false;
    else throw new InputError(`line ${this.line}: expected ${array} after case ${count}`);
    return true;
  }

  private close(rest: string): CaseSource {
    const { text = "", line = 0, indent = 0 } = this.open ?? {};
    const item = this.array && this.count;
    this.count++;
    this.array &&= "a comma";
    [this.open, this.depth, this.inString, this.isEscaped] = [undefined, 0, false, false];
    return { text: text + rest, line, indent, item };
  }
}

export function placeOf({ line, item }: CaseSource): string {
  return item === undefined ? `line ${line}` : `case ${item + 1}`;
}
