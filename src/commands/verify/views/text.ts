import type { Claim } from "../../../claim/claim.js";
import { textTable } from "../../../render/table.js";
import type { VerifyResult } from "../result.js";
import { printable } from "../../../text.js";
import type { ShownCounterexample } from "./figures.js";
import { conclusion, groupsOf, remarks } from "./findings.js";
import { summaryTable } from "./tables.js";

function counterexampleText({ claim, worked, command }: ShownCounterexample): string {
  const failing = worked.parts.filter(({ fails }) => fails);
  const lines = [
    claim.statement,
    ...(worked.rows.length > 0 ? [`P: ${worked.rows.join(",  ")}`] : []),
    worked.inputs.join(",  "),
    ...worked.definitions,
    ...failing.flatMap(({ name, lines }) => (worked.parts.length > 1 ? [`part ${name}:`, ...lines] : lines)),
    `Replay: ${command}`,
  ];
  return [`Counterexample to ${claim.id}`, ...lines.filter(Boolean).map((line) => `  ${printable(line)}`)].join("\n");
}

export function verifyText(
  result: VerifyResult,
  counterexamples: readonly ShownCounterexample[],
  folder: string,
  claims: readonly Claim[],
): string {
  const groups = groupsOf(result, claims);
  return [
    conclusion(result, groups).join("\n"),
    ...counterexamples.map(counterexampleText),
    ...groups.map(({ title, members }) => `${title}\n${textTable(summaryTable(result, members))}`),
    [...remarks(result, groups), `Seed ${result.seed}. Reports are in ${printable(folder)}.`].join("\n"),
  ].join("\n\n");
}
