/** Characters that move a terminal's cursor or reorder what it shows. */
const CONTROLS = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;
const CONTROLS_BUT_LAYOUT = new RegExp(`(?![\\t\\n]|\\r\\n)${CONTROLS.source}`, "gu");
const LONGEST_QUOTE = 40;

/** The user's text on one line, safe to print. */
export function printable(text: string): string {
  return text.replace(CONTROLS, (control) => (/\s/.test(control) ? " " : "\ufffd"));
}

/**
 * A whole document, safe to print or save. Tabs and line ends stay, and other controls are spelt as JSON spells them,
 * so that JSON keeps its value.
 */
export function printableDocument(text: string): string {
  return text.replace(CONTROLS_BUT_LAYOUT, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** A short piece of the user's text, for a message. */
export function quote(text: string): string {
  return `"${printable(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE - 3)}...` : text)}"`;
}

/** A count, with its digits grouped if `scale`, the largest count beside it, has five or more. */
export function grouped(count: number, scale = count): string {
  return scale < 10_000 ? `${count}` : count.toLocaleString("en-US");
}

/** "1 row", "2 rows", "24,434 rows". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${grouped(count)} ${count === 1 ? one : many}`;
}

/** "a", "a and b", "a, b and c". */
export function listed(items: readonly string[]): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} and ${items[items.length - 1]}`;
}

export interface Line {
  /** Counted from 1. */
  readonly number: number;
  readonly text: string;
}

/** The lines that are not blank, one at a time: splitting a large file at once would take many times its size. */
export function* filledLines(text: string): Generator<Line, void> {
  for (let start = 0, number = 1; start < text.length; number++) {
    const found = text[start] === "\n" ? start : text.indexOf("\n", start);
    const end = found < 0 ? text.length : found;
    const line = text.slice(start, end);
    if (end > start && line.trim() !== "") yield { number, text: line };
    start = end + 1;
  }
}
