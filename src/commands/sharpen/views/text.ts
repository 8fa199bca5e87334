import { textTable } from "../../../render/table.js";
import type { ClaimSources } from "../../../shell/flags.js";
import { printable } from "../../../text.js";
import type { SharpenResult } from "../result.js";
import { answerOf, claimsTable, LOWER_BOUNDS, remarksOn, repeatCommands } from "./summary.js";

/** The result for a terminal. `out` is the folder of the reports. */
export function sharpenText(result: SharpenResult, flags: ClaimSources & { out: string }): string {
  return [
    answerOf(result),
    "",
    textTable(claimsTable(result.claims)),
    "",
    ...remarksOn(result.claims),
    LOWER_BOUNDS,
    `Witnesses and reports are in ${printable(flags.out)}. To repeat the search:`,
    ...repeatCommands(result, flags).map((command) => `  ${printable(command)}`),
  ].join("\n");
}
