import { Command, Option } from "commander";
import { addReaderFlags, examples, jsonFlag, methodFlag, positiveNumber, wholeNumber } from "../../shell/flags.js";
import type { LpFlags } from "./run.js";

export function lpCommand(): Command {
  const command = new Command("lp")
    .description("solve a linear program along its central path, with a proved gap")
    .argument("<file>", "MPS, LP, JSON or .ine, with an objective; - for standard input")
    .addOption(methodFlag())
    .addOption(
      new Option("--step <rule>", "lower λ as far as the theorems allow, or as far as proves cheap")
        .choices(["short", "adaptive"])
        .default("adaptive"),
    )
    .option("--gap <ratio>", "relative gap to prove", positiveNumber(0.1), 1e-10)
    .option("--max-iterations <count>", "Newton steps or cycles before giving up", wholeNumber(0, 1e12), 10_000_000);
  return addReaderFlags(command, { objective: true })
    .addOption(jsonFlag())
    .addHelpText(
      "after",
      examples("lp model.mps", "lp model.json --method conjugate-directions --step short --gap 1e-6"),
    )
    .action(async (file: string, flags: LpFlags) => {
      const { runLp } = await import("./run.js");
      process.exitCode = await runLp(file, flags);
    });
}
