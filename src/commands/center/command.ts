import { Command } from "commander";
import { addReaderFlags, digitsFlag, examples, jsonFlag, methodFlag, wholeNumber } from "../../shell/flags.js";
import type { CenterFlags } from "./run.js";

export function centerCommand(): Command {
  const command = new Command("center")
    .description("find a polytope's analytic centre, or prove that it has none")
    .argument("<file>", "JSON, .ine, MPS, LP or CSV; - for standard input")
    .addOption(methodFlag())
    .addOption(digitsFlag("digits to prove in each coordinate").default(15))
    .option("--start <point>", "interior point to start from, as 1,2/3,0.5 or a JSON array")
    .option("--max-iterations <count>", "steps or cycles before giving up", wholeNumber(0, 1e9), 10_000);
  return addReaderFlags(command)
    .option("--trace", "show ε at each iteration beside what the paper promises")
    .addOption(jsonFlag())
    .addHelpText(
      "after",
      examples("center polytope.ine --digits 30", "center model.mps --method conjugate-directions --trace"),
    )
    .action(async (file: string, flags: CenterFlags) => {
      const { runCenter } = await import("./run.js");
      process.exitCode = await runCenter(file, flags);
    });
}
