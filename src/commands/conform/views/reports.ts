import { bullets, command, listing, paragraph, section, table } from "../../../render/html/blocks.js";
import { page } from "../../../render/html/page.js";
import { escapeMarkdown, markdownTable, textTable } from "../../../render/table.js";
import type { ConformResult } from "../result.js";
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

export function conformPage(result: ConformResult, replay: string | null): string {
  const { headline, remarks, accuracy, evidence } = summaryOf(result);
  return page({
    title: "A solver against the paper’s bounds",
    subtitle: headline,
    body: [
      bullets(remarks),
      accuracy && section("Where accuracy ends", table(accuracy)),
      replay && section("The violation", listing(evidence), paragraph(REPLAY_CAPTION), command(replay)),
    ],
  });
}
