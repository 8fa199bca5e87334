import { textTable } from "../../../render/table.js";
import type { VerifyResult } from "../../../search/result.js";
import { printable } from "../../../text.js";
import type { ShownCounterexample } from "./figures.js";
import { findings } from "./findings.js";
import { summaryTable } from "./tables.js";

function counterexampleText({ claim, worked, command }: ShownCounterexample): string {
  const failing = worked.parts.filter(({ fails }) => fails);
  const lines = [
    claim.statement,
    ...(worked.rows.length > 0 ? [`P: ${worked.rows.join(",  ")}`] : []),
    worked.inputs.join(",  "),
    ...failing.flatMap(({ name, lines }) => (worked.parts.length > 1 ? [`part ${name}:`, ...lines] : lines)),
    `Replay: ${command}`,
  ];
  return [`Counterexample to ${claim.id}`, ...lines.map((line) => `  ${printable(line)}`)].join("\n");
}

export function verifyText(
  result: VerifyResult,
  counterexamples: readonly ShownCounterexample[],
  folder: string,
): string {
  return [
    ...counterexamples.map(counterexampleText),
    textTable(summaryTable(result)),
    findings(result).join("\n"),
    `Seed ${result.seed}. Reports are in ${printable(folder)}.`,
  ].join("\n\n");
}
