import { Command } from "commander";
import { addClaimFlags, examples, jsonFlag } from "../../shell/flags.js";
import type { ClaimsFlags } from "./run.js";

export function claimsCommand(): Command {
  return addClaimFlags(new Command("claims").description("list the statements that can be tested"))
    .addOption(jsonFlag())
    .addHelpText("after", examples("claims --json", "claims --claims mine.claim"))
    .action(async (flags: ClaimsFlags) => {
      await (await import("./run.js")).runClaims(flags);
    });
}
