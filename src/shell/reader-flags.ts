import { Option, type Command } from "commander";
import type { Sense } from "../polyhedra/polyhedron.js";

/** How to read a polyhedron's file. */
export interface ReaderFlags {
  readonly sense?: Sense;
  /** The path of a second file, which holds b. */
  readonly rhs?: string;
  readonly relax?: boolean;
  readonly maximize?: boolean;
  readonly minimize?: boolean;
}

/** Adds the flags of every command that reads a polyhedron; with `objective`, those that turn its objective too. */
export function addReaderFlags(command: Command, { objective = false } = {}): Command {
  command
    .addOption(
      new Option("--sense <ge|le>", "read rows that state no relation as Ax ≥ b or as Ax ≤ b")
        .choices(["ge", "le"])
        .default("ge"),
    )
    .option("--rhs <file>", "take b from this file; the table then holds only A")
    .option("--relax", "let integer variables take any value within their bounds");
  if (!objective) return command;
  return command
    .addOption(new Option("--maximize", "maximise the objective, whatever the file says").conflicts("minimize"))
    .option("--minimize", "minimise the objective, whatever the file says");
}
