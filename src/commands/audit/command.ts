import { Command } from "commander";
import {
  claimsFlag,
  examples,
  jobsFlag,
  jsonFlag,
  outFlag,
  polytopeFlag,
  runsFlag,
  seedFlag,
  senseFlag,
} from "../../shell/flags.js";
import type { AuditFlags } from "./run.js";

export function auditCommand(): Command {
  return new Command("audit")
    .description("measure when float64 can be trusted, and how many digits are needed otherwise")
    .argument("[claims...]", "ids of the claims to audit (default: every inequality)")
    .addOption(runsFlag("cases for each claim (default: 1200, or fewer on a large --polytope)"))
    .addOption(seedFlag())
    .addOption(polytopeFlag())
    .addOption(senseFlag())
    .addOption(outFlag())
    .addOption(claimsFlag())
    .addOption(jobsFlag())
    .addOption(jsonFlag())
    .addHelpText("after", examples("audit --seed 1", "audit theorem-1.2 lemma-2.6 --polytope polytope.ine --runs 64"))
    .action(async (ids: string[], flags: AuditFlags) => {
      await (await import("./run.js")).runAudit(ids, flags);
    });
}
