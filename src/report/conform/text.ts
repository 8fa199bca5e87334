import type { ConformResult } from "../../campaigns/conform/result.js";
import { escapeMarkdown, markdownTable, textTable } from "../table.js";
import { REPLAY_CAPTION, summaryOf } from "./summary.js";

function paragraphs(...blocks: readonly (string | null | undefined)[]): string {
  return blocks.filter(Boolean).join("\n\n");
}

/** A run for the terminal. */
export function conformText(result: ConformResult, replay: string | null): string {
  const { headline, remarks, accuracy, evidence } = summaryOf(result);
  const opening = [headline, ...remarks].join("\n");
  return paragraphs(opening, accuracy && textTable(accuracy), evidence, replay && `Replay it with:\n  ${replay}`);
}

/** An indented block, which unlike a fence no text can close. */
function verbatim(text: string): string {
  return text && text.replace(/^/gm, "    ");
}

export function conformMarkdown(result: ConformResult, replay: string | null): string {
  const { headline, remarks, accuracy, evidence } = summaryOf(result);
  return `${paragraphs(
    `# ${escapeMarkdown(headline)}`,
    escapeMarkdown(remarks.join(" ")),
    accuracy && markdownTable(accuracy),
    verbatim(evidence),
    replay && paragraphs(REPLAY_CAPTION, verbatim(replay)),
  )}\n`;
}
