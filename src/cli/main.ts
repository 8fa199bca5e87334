#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { InputError } from "../input-error.js";
import { COMMANDS } from "./commands/index.js";
import { EXIT } from "./exit-codes.js";
import { examples } from "./flags.js";
import { note } from "./output.js";
import { RELEASE } from "./release.js";

function program(): Command {
  const root = new Command("centercheck")
    .description("Test the statements of Kojima, Megiddo and Mizuno (1991) on analytic centres, with proved verdicts.")
    .version(RELEASE)
    .addHelpText("after", examples("verify", "center polytope.ine --digits 30"))
    .exitOverride();
  for (const define of COMMANDS) root.addCommand(define().copyInheritedSettings(root));
  return root;
}

// A reader that has had enough, such as `head`, is no error.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
    if (stream === process.stdout) process.exit();
  });
}

try {
  await program().parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.ok : EXIT.badInput;
  } else if (error instanceof InputError) {
    note(`error: ${error.message}`);
    process.exitCode = EXIT.badInput;
  } else {
    note(`internal error, please report it: ${error instanceof Error ? String(error.stack) : String(error)}`);
    process.exitCode = EXIT.internal;
  }
}
