import { OPENING } from "./outline.js";
import { escapeMarkdown } from "./table.js";

/** The blocks that a Markdown report begins with. */
export function markdownOpening(title: string, answer: string): string[] {
  return [`# ${escapeMarkdown(title)}`, escapeMarkdown(answer), escapeMarkdown(OPENING)];
}

export { listed } from "../text.js";
