import type { ConformResult } from "../../campaigns/conform/result.js";
import { bullets, command, listing, paragraph, section, table } from "../html/blocks.js";
import { page } from "../html/page.js";
import { REPLAY_CAPTION, summaryOf } from "./summary.js";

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
