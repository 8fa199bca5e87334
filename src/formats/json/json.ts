import { DecimalRow, DecimalRowBuilder } from "../../arithmetic/rational/decimal-row.js";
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

/** Only `parseJsonData` gives a DecimalRow, in place of an array. */
export type Json = null | boolean | string | JsonNumber | DecimalRow | Json[] | JsonObject;

export function isJsonObject(value: unknown): value is JsonObject {
  const isOther = Array.isArray(value) || value instanceof JsonNumber || value instanceof DecimalRow;
  return typeof value === "object" && value !== null && !isOther;
}

const codes = (characters: string): number[] => Array.from(characters, (character) => character.charCodeAt(0));
const [TAB, NEWLINE, RETURN, SPACE, QUOTE, BACKSLASH, COMMA, COLON] = codes('\t\n\r "\\,:');
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = codes("[]{}");
const [PLUS, MINUS, POINT, ZERO, NINE, LOWER_E, UPPER_E, UPPER_I] = codes("+-.09eEI");

const WORDS: readonly (readonly [string, Json])[] = Object.entries({ true: true, false: false, null: null });
/** Python's json.dump writes these too. Reading one as a number fails, and names its place. */
const DATA_WORDS = WORDS.concat(["Infinity", "-Infinity", "NaN"].map((word) => [word, new JsonNumber(word)]));
/** Most numbers of most files, shared to save memory. */
const SHORT_INTEGERS = new Map(Array.from({ length: 199 }, (_, k) => [`${k - 99}`, new JsonNumber(`${k - 99}`)]));
/** Pairs and triples, such as bounds, stay arrays. */
const SHORTEST_ROW = 4;

/** What people paste that looks like JSON, by how it starts. */
const NOT_JSON: readonly (readonly [start: RegExp, cause: string])[] = [
  [/^(\/[/*]|#)/, "JSON allows no comments"],
  [/^(```|~~~)/, "remove Markdown's code fence"],
  [/^['‘“]/, "JSON needs plain double quotes"],
  [/^(None|True|False|array\(|np\.|\()/, "this is Python, so write it with json.dump, and arrays with .tolist()"],
];

class Parser {
  private at = 0;
  private values = 0;
  private readonly decimals = new DecimalRowBuilder();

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

  private value(depth: number, inArray = false): Json {
    const code = this.peek();
    if (++this.values > LIMITS.values) throw this.error(`the text is past the limit of ${LIMITS.values} values`);
    if (this.startsNumber(code)) return this.number();
    if (code === QUOTE) return this.string();
    if (code === OPEN_ARRAY || code === OPEN_OBJECT) {
      if (depth > LIMITS.nesting) throw this.error(`the nesting is past the limit of ${LIMITS.nesting} levels`);
      this.at++;
      if (code === OPEN_OBJECT) return this.object(depth);
      return (this.isData && inArray ? this.row() : undefined) ?? this.array(depth);
    }
    const word = (this.isData ? DATA_WORDS : WORDS).find(([spelling]) => this.text.startsWith(spelling, this.at));
    if (!word) throw this.expected("a JSON value");
    this.at += word[0].length;
    return word[1];
  }

  /** The rest of an array of short decimals. For any other array, nothing is consumed. */
  private row(): DecimalRow | undefined {
    const { text, at: opening, decimals } = this;
    let isShort: boolean;
    do {
      isShort = this.startsNumber(this.peek());
      const start = this.at;
      if (isShort) this.passNumber();
      isShort &&= decimals.length <= LIMITS.dimension + 1 && decimals.push(text, start, this.at);
    } while (isShort && this.take(COMMA));
    const row = decimals.take();
    if (isShort && row.length >= SHORTEST_ROW && this.values + row.length <= LIMITS.values && this.take(CLOSE_ARRAY)) {
      this.values += row.length;
      return row;
    }
    this.at = opening;
    return undefined;
  }

  private array(depth: number): Json[] {
    const items: Json[] = [];
    if (this.take(CLOSE_ARRAY)) return items;
    do items.push(this.value(depth + 1, true));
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

  private startsNumber(code: number): boolean {
    return code === MINUS ? this.text.charCodeAt(this.at + 1) !== UPPER_I : code >= ZERO && code <= NINE;
  }

  private number(): JsonNumber {
    const start = this.at;
    this.passNumber();
    const text = this.text.slice(start, this.at);
    return (text.length <= 3 ? SHORT_INTEGERS.get(text) : undefined) ?? new JsonNumber(text);
  }

  private passNumber(): void {
    const { text, at: start } = this;
    if (text.charCodeAt(start) === MINUS) this.at++;
    const first = this.at;
    this.digits();
    if (this.at > first + 1 && text.charCodeAt(first) === ZERO) {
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
  }

  /** Passes one or more digits. */
  private digits(): void {
    const { text, at: start } = this;
    let end = start;
    for (let code = text.charCodeAt(end); code >= ZERO && code <= NINE;) code = text.charCodeAt(++end);
    if (end === start) throw this.expected("a digit");
    this.at = end;
  }

  private expected(what: string): InputError {
    const ahead = this.text.slice(this.at, this.at + 20);
    const found = /^(?:\w+|.)/su.exec(ahead);
    if (!found) return this.error(`expected ${what}, but the text ends`);
    const endsList = /[\]}]/.test(found[0]) && this.text.slice(0, this.at).trimEnd().endsWith(",");
    const cause = endsList ? "JSON allows no trailing comma" : NOT_JSON.find(([start]) => start.test(ahead))?.[1];
    return this.error(`expected ${what}, but found ${quote(found[0])}${cause ? `; ${cause}` : ""}`);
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
 * The same for a polyhedron's file, which may hold Infinity and NaN. An array in an array, if it holds four or more
 * short decimals and nothing else, comes as a DecimalRow.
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
