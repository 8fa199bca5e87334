import { bullets, command, listing, paragraph, section, table } from "../../../render/html/blocks.js";
import { page } from "../../../render/html/page.js";
import { escapeMarkdown, markdownTable, textTable } from "../../../render/table.js";
import type { ConformResult } from "../result.js";
import { ACCURACY_CAPTION, REPLAY_CAPTION, summaryOf, TASKS } from "./summary.js";

function paragraphs(...blocks: readonly (string | null | undefined)[]): string {
  return blocks.filter(Boolean).join("\n\n");
}

/** A run for the terminal. */
export function conformText(result: ConformResult, replay: string | null): string {
  const { headline, answer, remarks, accuracy, evidence } = summaryOf(result);
  const opening = [headline, answer, ...remarks].join("\n");
  return paragraphs(
    opening,
    evidence,
    replay && `Replay it with:\n  ${replay}`,
    accuracy && paragraphs(ACCURACY_CAPTION, textTable(accuracy)),
  );
}

/** An indented block, which unlike a fence no text can close. */
function verbatim(text: string): string {
  return text && text.replace(/^/gm, "    ");
}

export function conformMarkdown(result: ConformResult, replay: string | null): string {
  const { headline, answer, remarks, accuracy, evidence } = summaryOf(result);
  return `${paragraphs(
    `# ${escapeMarkdown(headline)}`,
    escapeMarkdown([answer, ...remarks].join(" ")),
    verbatim(evidence),
    replay && paragraphs(REPLAY_CAPTION, verbatim(replay)),
    accuracy && paragraphs(escapeMarkdown(ACCURACY_CAPTION), markdownTable(accuracy)),
  )}\n`;
}

export function conformPage(result: ConformResult, replay: string | null): string {
  const { headline, answer, remarks, accuracy, evidence } = summaryOf(result);
  return page({
    title: `Can this solver ${TASKS[result.operation]}?`,
    answer,
    subtitle: headline,
    body: [
      bullets(remarks),
      replay && section("The violation", listing(evidence), paragraph(REPLAY_CAPTION), command(replay)),
      accuracy && section("Where accuracy ends", paragraph(ACCURACY_CAPTION), table(accuracy)),
    ],
  });
}
