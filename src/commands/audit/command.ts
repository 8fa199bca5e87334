import { Command } from "commander";
import {
  addClaimFlags,
  addReaderFlags,
  examples,
  jobsFlag,
  jsonFlag,
  outFlag,
  polytopeFlag,
  runsFlag,
  seedFlag,
} from "../../shell/flags.js";
import type { AuditFlags } from "./run.js";

export function auditCommand(): Command {
  const command = new Command("audit")
    .description("measure when float64 can be trusted, and how many digits are needed otherwise")
    .argument("[claims...]", "ids of the claims to audit (default: every inequality)")
    .addOption(runsFlag("cases for each claim (default: 1200, or fewer on a large --polytope)"))
    .addOption(seedFlag())
    .addOption(polytopeFlag())
    .addOption(outFlag())
    .addOption(jobsFlag())
    .addOption(jsonFlag())
    .addHelpText("after", examples("audit --seed 1", "audit theorem-1.2 lemma-2.6 --polytope polytope.ine --runs 64"))
    .action(async (ids: string[], flags: AuditFlags) => {
      process.exitCode = await (await import("./run.js")).runAudit(ids, flags);
    });
  return addClaimFlags(addReaderFlags(command));
}
