import { existsSync } from "node:fs";
import { constants } from "node:os";
import { join } from "node:path";
import { decodeText } from "../../formats/decode.js";
import { stringifyJson } from "../../formats/json/json.js";
import { InputError, within } from "../../input-error.js";
import { replayCommand } from "../../render/replay-command.js";
import { randomSeed } from "../../shell/flags.js";
import { takeFolder } from "../../shell/out-folder.js";
import { EXIT, print, warn } from "../../shell/output.js";
import { doing } from "../../shell/progress.js";
import { displayName, readBytes } from "../../shell/read-input.js";
import { stoppable } from "../../shell/signals.js";
import { writeAtomically } from "../../shell/write-file.js";
import { conform, replay, savedTrial } from "../../solver/conform.js";
import { DEFAULT_TOLERANCE, type Operation, type Standard } from "../../solver/operations.js";
import { spelledOut, violationFile, violationFromText, violationToText } from "../../solver/problem.js";
import { ProgramSolver } from "../../solver/program.js";
import type { ConformResult } from "../../solver/result.js";
import type { Solver } from "../../solver/solver.js";
import type { Trial } from "../../solver/trial.js";
import { printable } from "../../text.js";
import { conformMarkdown, conformPage, conformText, stderrLines } from "./report.js";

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

/** The solver's process group is out of the terminal's reach, so each of these must reach it through us. */
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;

/** The case in a violation's file, and the standard to hold it to. */
async function readViolation(file: string, operation: Operation, tolerance?: number): Promise<[Trial, Standard]> {
  const bytes = await readBytes(file);
  return within(displayName(file), () => {
    const saved = violationFromText(decodeText(bytes, warn), operation);
    const standard = { operation, tolerance: tolerance ?? saved.tolerance ?? DEFAULT_TOLERANCE[operation] };
    return [savedTrial(saved.problem, standard), standard];
  });
}

async function earlierViolation(file: string, operation: Operation): Promise<Trial | undefined> {
  try {
    return existsSync(file) ? (await readViolation(file, operation))[0] : undefined;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warn(`an earlier violation cannot be sent again: ${error.message}`);
    return undefined;
  }
}

/** Reads and checks all that the flags name, and returns the test to put the solver to. */
async function testFor(
  operation: Operation,
  flags: ConformFlags,
): Promise<(solver: Solver, stop: AbortSignal) => Promise<ConformResult>> {
  if (flags.replay !== undefined) {
    const [trial, standard] = await readViolation(flags.replay, operation, flags.tolerance);
    return (solver, stop) => replay(solver, trial, standard, stop);
  }
  const { runs, maxDim, seed = randomSeed(), hard = false, tolerance = DEFAULT_TOLERANCE[operation] } = flags;
  await takeFolder(flags.out, "violations");
  const saved = await earlierViolation(join(flags.out, violationFile(operation)), operation);
  const settings = { operation, runs, maxDim, seed, hard, tolerance };
  return (solver, stop) => conform(solver, settings, { stop, saved, onStatus: doing });
}

function jsonOf(result: ConformResult, replayLine: string | null): string {
  const counterexample = result.counterexample && spelledOut(result.counterexample);
  return stringifyJson({ ...result, counterexample, replay: replayLine }, 2);
}

/** Prints the result. Unless it is a replay, it then writes any violation and the reports, which may fail. */
function report(result: ConformResult, command: readonly string[], flags: ConformFlags): void {
  const { operation, counterexample, failure } = result;
  const { out, timeout } = flags;
  const file = violationFile(operation);
  const patience = failure?.kind === "timeout" ? ["--timeout", String(timeout)] : [];
  const lineFor = (folder: string): string | null =>
    counterexample &&
    replayCommand("conform", operation, "--replay", join(folder, file), ...patience, "--", ...command);
  const line = flags.replay === undefined ? lineFor(out) : null;
  print(flags.json ? jsonOf(result, line) : conformText(result, line && printable(line)));
  if (flags.replay !== undefined) return;
  if (counterexample) writeAtomically(join(out, file), violationToText(result, counterexample));
  // The files must not depend on where they are kept.
  const portable = lineFor("OUT");
  writeAtomically(join(out, "conform.json"), `${jsonOf(result, portable)}\n`);
  writeAtomically(join(out, "conform.md"), conformMarkdown(result, portable));
  writeAtomically(join(out, "conform.html"), conformPage(result, portable));
}

export async function runConform(operation: Operation, command: string[], flags: ConformFlags): Promise<number> {
  doing("Waiting for the solver");
  const test = await testFor(operation, flags);
  const solver = new ProgramSolver(command, flags.timeout);
  return stoppable(async (stop) => {
    stop.addEventListener("abort", () => void solver.stop());
    try {
      const result = await test(solver, stop);
      if (result.failure && !(await solver.answersAtAll(stop)) && !stop.aborted) {
        const { message, stderr } = result.failure;
        throw new InputError([`the solver answered no case at all: it ${message}`, ...stderrLines(stderr)].join("\n"));
      }
      report(result, command, flags);
      if (stop.aborted) return 128 + constants.signals[stop.reason as NodeJS.Signals];
      return result.outcome === "violates" ? EXIT.negative : result.undecided > 0 ? EXIT.undecided : EXIT.ok;
    } finally {
      await solver.stop();
    }
  }, SIGNALS);
}
