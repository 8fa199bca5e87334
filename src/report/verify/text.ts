import type { VerifyResult } from "../../campaigns/verify/result.js";
import { printable } from "../../formats/text.js";
import { textTable } from "../table.js";
import type { ShownCounterexample } from "./counterexamples.js";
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
