import { join } from "node:path";
import { decodeText } from "../../formats/decode.js";
import { stringifyJson } from "../../formats/json/json.js";
import { within } from "../../input-error.js";
import { replayCommand } from "../../render/replay-command.js";
import { randomSeed } from "../../shell/flags.js";
import { EXIT, print, warn, type ExitCode } from "../../shell/output.js";
import { startProgress } from "../../shell/progress-bar.js";
import { displayName, readBytes } from "../../shell/read-input.js";
import { prepareFolder, writeAtomically } from "../../shell/write-file.js";
import { printable } from "../../text.js";
import { conform, replay, savedTrial } from "./conform.js";
import { DEFAULT_TOLERANCE, type Operation } from "./operations.js";
import { ProgramSolver } from "./program-solver.js";
import type { ConformResult } from "./result.js";
import { spelledOut, type Solver } from "./solver.js";
import { conformPage, conformMarkdown, conformText } from "./views/reports.js";
import { violationFromText, violationToText } from "./violation-file.js";

export interface ConformFlags {
  readonly runs: number;
  readonly seed?: number;
  readonly maxDim: number;
  readonly tolerance?: number;
  readonly timeout: number;
  readonly hard?: boolean;
  readonly replay?: string;
  readonly out: string;
  readonly json?: boolean;
}

async function generated(solver: Solver, operation: Operation, flags: ConformFlags): Promise<ConformResult> {
  const { runs, maxDim, seed = randomSeed(), hard = false, tolerance = DEFAULT_TOLERANCE[operation] } = flags;
  prepareFolder(flags.out);
  const progress = startProgress(`conform ${operation}, seed ${seed}`, runs);
  try {
    return await conform(solver, { operation, runs, maxDim, seed, hard, tolerance }, () => {
      progress.advance();
    });
  } finally {
    progress.stop();
  }
}

async function replayed(
  solver: Solver,
  operation: Operation,
  file: string,
  tolerance?: number,
): Promise<ConformResult> {
  const bytes = await readBytes(file);
  return within(displayName(file), () => {
    const saved = violationFromText(decodeText(bytes, warn), operation);
    const standard = { operation, tolerance: tolerance ?? saved.tolerance ?? DEFAULT_TOLERANCE[operation] };
    return replay(solver, savedTrial(saved.problem, standard), standard);
  });
}

function jsonOf(result: ConformResult, replayLine: string | null): string {
  const counterexample = result.counterexample && spelledOut(result.counterexample);
  return stringifyJson({ ...result, counterexample, replay: replayLine }, 2);
}

/** Writes the reports and any violation, and returns the command that replays it. */
function save(result: ConformResult, command: readonly string[], { out, timeout }: ConformFlags): string | null {
  const { operation, counterexample, failure } = result;
  const file = join("violations", `${operation}.json`);
  if (counterexample) writeAtomically(join(out, file), violationToText(result, counterexample));
  const patience = failure?.kind === "timeout" ? ["--timeout", String(timeout)] : [];
  const lineFor = (path: string): string | null =>
    counterexample && replayCommand("conform", operation, "--replay", path, ...patience, "--", ...command);
  // The files must not depend on where they are kept.
  const portable = lineFor(join("OUT", file));
  writeAtomically(join(out, "conform.json"), `${jsonOf(result, portable)}\n`);
  writeAtomically(join(out, "conform.md"), conformMarkdown(result, portable));
  writeAtomically(join(out, "conform.html"), conformPage(result, portable));
  return lineFor(join(out, file));
}

export async function runConform(operation: Operation, command: string[], flags: ConformFlags): Promise<ExitCode> {
  const solver = new ProgramSolver(command, flags.timeout);
  const file = flags.replay;
  const run =
    file === undefined ? generated(solver, operation, flags) : replayed(solver, operation, file, flags.tolerance);
  const result = await run.finally(() => solver.stop());
  const replayLine = file === undefined ? save(result, command, flags) : null;
  print(flags.json ? jsonOf(result, replayLine) : conformText(result, replayLine && printable(replayLine)));
  return result.outcome === "violates" ? EXIT.negative : result.undecided > 0 ? EXIT.undecided : EXIT.ok;
}
