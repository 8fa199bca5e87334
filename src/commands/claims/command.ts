import { Command } from "commander";
import { claimsFlag, examples, jsonFlag } from "../../shell/flags.js";
import type { ClaimsFlags } from "./run.js";

export function claimsCommand(): Command {
  return new Command("claims")
    .description("list the statements that can be tested")
    .addOption(claimsFlag())
    .addOption(jsonFlag())
    .addHelpText("after", examples("claims --json"))
    .action(async (flags: ClaimsFlags) => {
      await (await import("./run.js")).runClaims(flags);
    });
}
