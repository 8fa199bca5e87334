import { join } from "node:path";
import { stringifyJson } from "../../formats/json/json.js";
import { within } from "../../input-error.js";
import { replayCommand } from "../../render/replay-command.js";
import { randomSeed } from "../../shell/flags.js";
import { takeFolder } from "../../shell/out-folder.js";
import { EXIT, print } from "../../shell/output.js";
import { doing } from "../../shell/progress.js";
import { pathArgument } from "../../shell/replay.js";
import { ownPolytope, type PolytopeFlags } from "../../shell/user-input.js";
import { withSolver } from "../../shell/with-solver.js";
import { writeAtomically } from "../../shell/write-file.js";
import { writeReport } from "../../shell/write-report.js";
import { conform, replay } from "../../solver/conform.js";
import { DEFAULT_TOLERANCE, type Operation } from "../../solver/operations.js";
import { ownInDoubles, spelledOut } from "../../solver/problem.js";
import type { ConformResult } from "../../solver/result.js";
import { violationFile, violationToText, type SavedCase } from "../../solver/saved-case.js";
import type { Solver } from "../../solver/solver.js";
import { earlierViolation, readSavedCases } from "./read-saved.js";
import { conformReport, conformText } from "./report.js";

export interface ConformFlags extends PolytopeFlags {
  readonly runs: number;
  readonly seed?: number;
  readonly maxDim: number;
  readonly tolerance?: number;
  readonly timeout: number;
  readonly hard?: boolean;
  readonly replay?: readonly string[];
  readonly out: string;
}

/** Reads and checks all that the flags name, and returns the test to put the solver to. */
async function testFor(
  operation: Operation,
  flags: ConformFlags,
): Promise<(solver: Solver, stop: AbortSignal) => Promise<ConformResult>> {
  if (flags.replay) {
    const cases: SavedCase[][] = [];
    for (const path of flags.replay) cases.push(await readSavedCases(path, operation));
    const standard = { operation, tolerance: flags.tolerance };
    return (solver, stop) => replay(solver, cases.flat(), standard, { stop, onStatus: doing });
  }
  const { runs, maxDim, seed = randomSeed(), hard = false, tolerance = DEFAULT_TOLERANCE[operation] } = flags;
  const loaded = await ownPolytope(flags);
  const own = loaded && within(loaded.name, () => ownInDoubles(loaded));
  await takeFolder(flags.out, "violations");
  const saved = await earlierViolation(join(flags.out, violationFile(operation)), operation);
  const settings = { operation, runs, maxDim, seed, hard, tolerance, own };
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
    replayCommand("conform", operation, "--replay", pathArgument(join(folder, file)), ...patience, "--", ...command);
  const line = flags.replay ? null : lineFor(out);
  print(flags.json ? jsonOf(result, line) : conformText(result, line));
  if (flags.replay) return;
  const saved = violationToText(result);
  if (saved) writeAtomically(join(out, file), saved);
  // The data must not depend on where it is kept.
  writeAtomically(join(out, "conform.json"), `${jsonOf(result, lineFor("OUT"))}\n`);
  writeReport(out, "conform", conformReport(result, line));
}

export async function runConform(operation: Operation, command: string[], flags: ConformFlags): Promise<number> {
  const test = await testFor(operation, flags);
  doing("Waiting for the solver");
  return withSolver(command, flags.timeout, async (solver, stop) => {
    const result = await test(solver, stop);
    if (result.failure) await solver.checkAnswersAtAll(operation, result.failure, stop);
    report(result, command, flags);
    return result.outcome === "violates" ? EXIT.negative : result.undecided > 0 ? EXIT.undecided : EXIT.ok;
  });
}
