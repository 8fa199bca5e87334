import { shortDecimal } from "../../arithmetic/rational/parse-rational.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import { InputError } from "../../input-error.js";
import { LIMITS } from "../../limits.js";
import { quote } from "../../text.js";

/** A number as it was written: no digit is lost, and one that nobody reads is never evaluated. */
export class JsonNumber {
  constructor(readonly text: string) {}

  /** JSON.stringify cannot write a literal, and a string means the same to our readers. */
  toJSON(): string {
    return this.text;
  }
}

export interface JsonObject {
  [key: string]: Json | undefined;
}

/** Only `parseJsonData` gives a Rational. */
export type Json = null | boolean | string | JsonNumber | Rational | Json[] | JsonObject;

export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !isJsonNumber(value);
}

export function isJsonNumber(value: unknown): value is JsonNumber | Rational {
  return value instanceof JsonNumber || value instanceof Rational;
}

const codes = (characters: string): number[] => Array.from(characters, (character) => character.charCodeAt(0));
const [TAB, NEWLINE, RETURN, SPACE, QUOTE, BACKSLASH, COMMA, COLON] = codes('\t\n\r "\\,:');
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = codes("[]{}");
const [PLUS, MINUS, POINT, ZERO, NINE, LOWER_E, UPPER_E, UPPER_I] = codes("+-.09eEI");

const WORDS: readonly (readonly [string, Json])[] = Object.entries({ true: true, false: false, null: null });
/** Python's json.dump writes these too. Reading one as a number fails, and names its place. */
const DATA_WORDS = WORDS.concat(["Infinity", "-Infinity", "NaN"].map((word) => [word, new JsonNumber(word)]));
const SHARED = 100;
const POSITIVE = Array.from({ length: SHARED }, (_, k) => new JsonNumber(`${k}`));
const NEGATIVE = Array.from({ length: SHARED }, (_, k) => new JsonNumber(`-${k}`));

class Parser {
  private at = 0;
  private values = 0;

  constructor(
    private readonly text: string,
    private readonly firstLine: number,
    private readonly isData: boolean,
  ) {}

  document(): Json {
    const value = this.value(1);
    this.peek();
    if (this.at < this.text.length) throw this.expected("the end of the JSON text");
    return value;
  }

  /** Skips blanks and gives the code of the next character; NaN at the end. */
  private peek(): number {
    for (; this.at < this.text.length; this.at++) {
      const code = this.text.charCodeAt(this.at);
      if (code > SPACE || (code !== SPACE && code !== NEWLINE && code !== TAB && code !== RETURN)) return code;
    }
    return NaN;
  }

  private take(code: number): boolean {
    if (this.peek() !== code) return false;
    this.at++;
    return true;
  }

  /** `arrays` counts the arrays around the value, up to the nearest object. */
  private value(depth: number, arrays = 0): Json {
    const code = this.peek();
    if (++this.values > LIMITS.values) throw this.error(`the text is past the limit of ${LIMITS.values} values`);
    const isNumber = code === MINUS ? this.text.charCodeAt(this.at + 1) !== UPPER_I : code >= ZERO && code <= NINE;
    if (isNumber) return this.number(this.isData && arrays > 1);
    if (code === QUOTE) return this.string();
    if (code === OPEN_ARRAY || code === OPEN_OBJECT) {
      if (depth > LIMITS.nesting) throw this.error(`the nesting is past the limit of ${LIMITS.nesting} levels`);
      this.at++;
      return code === OPEN_ARRAY ? this.array(depth, arrays + 1) : this.object(depth);
    }
    const word = (this.isData ? DATA_WORDS : WORDS).find(([spelling]) => this.text.startsWith(spelling, this.at));
    if (!word) throw this.expected("a JSON value");
    this.at += word[0].length;
    return word[1];
  }

  private array(depth: number, arrays: number): Json[] {
    const items: Json[] = [];
    if (this.take(CLOSE_ARRAY)) return items;
    do items.push(this.value(depth + 1, arrays));
    while (this.take(COMMA));
    if (!this.take(CLOSE_ARRAY)) throw this.expected('"," or "]"');
    return items;
  }

  private object(depth: number): JsonObject {
    const fields: JsonObject = {};
    if (this.take(CLOSE_OBJECT)) return fields;
    let count = 0;
    do {
      if (this.peek() !== QUOTE) throw this.expected("a field name in double quotes");
      if (++count > LIMITS.rows) throw this.error(`the object is past the limit of ${LIMITS.rows} fields`);
      const start = this.at;
      const key = this.string();
      if (Object.hasOwn(fields, key)) throw this.error(`the field ${quote(key)} appears twice`, start);
      if (!this.take(COLON)) throw this.expected('":"');
      const value = this.value(depth + 1);
      // Assigning to __proto__ would replace the prototype instead of making a field.
      if (key === "__proto__") Object.defineProperty(fields, key, { value, enumerable: true });
      else fields[key] = value;
    } while (this.take(COMMA));
    if (!this.take(CLOSE_OBJECT)) throw this.expected('"," or "}"');
    return fields;
  }

  private string(): string {
    const { text, at: start } = this;
    let escaped = false;
    let end = start + 1;
    for (let code = text.charCodeAt(end); code !== QUOTE; code = text.charCodeAt(++end)) {
      if (end >= text.length || code === NEWLINE) throw this.error("this string has no closing quote");
      if (code < SPACE) throw this.error("a control character in a string must be escaped", end);
      if (code !== BACKSLASH) continue;
      escaped = true;
      end++;
    }
    this.at = end + 1;
    if (!escaped) return text.slice(start + 1, end);
    try {
      return JSON.parse(text.slice(start, end + 1)) as string;
    } catch {
      throw this.error("this string has a backslash that starts no JSON escape", start);
    }
  }

  private number(evaluate: boolean): JsonNumber | Rational {
    const { text, at: start } = this;
    const negative = text.charCodeAt(start) === MINUS;
    if (negative) this.at++;
    const first = this.at;
    const whole = this.digits();
    const wholeEnd = this.at;
    if (wholeEnd > first + 1 && text.charCodeAt(first) === ZERO) {
      throw this.error("a JSON number has no leading zeros", start);
    }
    if (text.charCodeAt(this.at) === POINT) {
      this.at++;
      this.digits();
    }
    const marker = text.charCodeAt(this.at);
    if (marker === LOWER_E || marker === UPPER_E) {
      const sign = text.charCodeAt(++this.at);
      if (sign === PLUS || sign === MINUS) this.at++;
      this.digits();
    }
    const value = evaluate ? shortDecimal(text, start, this.at) : undefined;
    if (value) return value;
    if (this.at === wholeEnd && whole < SHARED) return (negative ? NEGATIVE : POSITIVE)[whole];
    return new JsonNumber(text.slice(start, this.at));
  }

  /** Passes one or more digits, and gives their value if that is below SHARED. */
  private digits(): number {
    const { text, at: start } = this;
    let value = 0;
    let end = start;
    for (let code = text.charCodeAt(end); code >= ZERO && code <= NINE; code = text.charCodeAt(++end)) {
      if (value < SHARED) value = 10 * value + code - ZERO;
    }
    if (end === start) throw this.expected("a digit");
    this.at = end;
    return value;
  }

  private expected(what: string): InputError {
    const found = /^(?:\w+|.)/su.exec(this.text.slice(this.at, this.at + 20));
    return this.error(`expected ${what}, but ${found ? `found ${quote(found[0])}` : "the text ends"}`);
  }

  private error(cause: string, at = this.at): InputError {
    let line = this.firstLine;
    let lineStart = 0;
    for (let end = this.text.indexOf("\n"); end >= 0 && end < at; end = this.text.indexOf("\n", lineStart)) {
      line++;
      lineStart = end + 1;
    }
    return new InputError(`line ${line}, column ${at - lineStart + 1}: ${cause}`);
  }
}

/** Strict JSON with exact numbers, which JSON.parse would round to doubles. Errors count lines from `firstLine`. */
export function parseJson(text: string, firstLine = 1): Json {
  return new Parser(text, firstLine, false).document();
}

/**
 * The same for a polyhedron's file, which may hold Infinity and NaN. A short number in a row of a matrix is read at
 * once, so that a million texts are never held.
 */
export function parseJsonData(text: string): Json {
  return new Parser(text, 1, true).document();
}

function hasToJson(value: unknown): value is { toJSON(): unknown } {
  return typeof value === "object" && value !== null && "toJSON" in value && typeof value.toJSON === "function";
}

function write(given: unknown, step: string, margin: string): string | undefined {
  if (given instanceof JsonNumber) return given.text;
  const value = hasToJson(given) ? given.toJSON() : given;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const inner = margin + step;
  const gap = step && " ";
  const block = (items: string[]): string =>
    step && items.length > 0 ? `\n${inner}${items.join(`,\n${inner}`)}\n${margin}` : items.join(",");
  if (Array.isArray(value)) {
    const items = Array.from(value, (item) => write(item, step, inner) ?? "null");
    const nested = items.some((item) => item.startsWith("[") || item.startsWith("{"));
    return `[${nested ? block(items) : items.join(`,${gap}`)}]`;
  }
  const fields = Object.entries(value).flatMap(([key, field]) => {
    const text = write(field, step, inner);
    return text === undefined ? [] : `${JSON.stringify(key)}:${gap}${text}`;
  });
  return `{${block(fields)}}`;
}

/** As JSON.stringify, but a JsonNumber is written as it was read, and an array of scalars stays on one line. */
export function stringifyJson(value: unknown, indent = 0): string {
  return write(value, " ".repeat(indent), "") ?? "null";
}
