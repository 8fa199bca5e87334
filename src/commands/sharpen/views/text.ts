import { textTable } from "../../../render/table.js";
import { printable } from "../../../text.js";
import type { SharpenResult } from "../result.js";
import { claimsTable, LOWER_BOUNDS, remarksOn, repeatCommands } from "./summary.js";

/** The result for a terminal. `out` is the folder of the reports, and `claims` the user's module. */
export function sharpenText(result: SharpenResult, { out, claims }: { out: string; claims?: string }): string {
  return [
    textTable(claimsTable(result.claims)),
    "",
    ...remarksOn(result.claims),
    LOWER_BOUNDS,
    `Witnesses and reports are in ${printable(out)}. To repeat the search:`,
    ...repeatCommands(result, claims).map((command) => `  ${printable(command)}`),
  ].join("\n");
}
