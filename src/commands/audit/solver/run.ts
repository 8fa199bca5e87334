import { basename, join } from "node:path";
import { stringifyJson } from "../../../formats/json/json.js";
import { InputError, within } from "../../../input-error.js";
import { randomSeed } from "../../../shell/flags.js";
import { takeFolder } from "../../../shell/out-folder.js";
import { EXIT, note, print } from "../../../shell/output.js";
import { doing } from "../../../shell/progress.js";
import { ownPolytope } from "../../../shell/user-input.js";
import { withSolver } from "../../../shell/with-solver.js";
import { writeAtomically } from "../../../shell/write-file.js";
import { writeReport } from "../../../shell/write-report.js";
import type { Operation } from "../../../solver/operations.js";
import { ownInDoubles } from "../../../solver/problem.js";
import type { Failure } from "../../../solver/solver.js";
import { sum } from "../collections.js";
import { caveat } from "../findings.js";
import { defaultRuns, PASS } from "../plan.js";
import type { AuditFlags } from "../run.js";
import { solverFindings } from "./findings.js";
import { measureSolver } from "./measure.js";
import { solverCsv, solverReport, solverText, type SolverAuditResult } from "./report.js";

/** Prints the result, and only then writes the reports, which may fail. */
function report(result: SolverAuditResult, { json, out }: AuditFlags): void {
  print(json ? stringifyJson(result, 2) : solverText(result));
  writeAtomically(join(out, "audit.json"), `${stringifyJson(result, 1)}\n`);
  writeAtomically(join(out, "audit.csv"), solverCsv(result));
  writeReport(out, "audit", solverReport(result));
  note(`The full report is ${join(out, "audit.html")}.`);
}

export async function runSolverAudit(operation: Operation, command: string[], flags: AuditFlags): Promise<number> {
  const loaded = await ownPolytope(flags);
  const own = loaded && within(loaded.name, () => ownInDoubles(loaded));
  const polytope = loaded ? basename(loaded.name) : null;
  await takeFolder(flags.out, "plots");
  const { seed = randomSeed(), runs: wanted = Math.min(defaultRuns(own?.polytope), PASS) } = flags;
  doing("Waiting for the solver");
  return withSolver(command, flags.timeout, async (program, stop) => {
    const onBreakdown = (failure: Failure): Promise<void> => program.checkAnswersAtAll(operation, failure, stop);
    const settings = { operation, seed, runs: wanted, own };
    const solver = await measureSolver(program, settings, { stop, onStatus: doing, onBreakdown });
    const runs = sum(solver.counts.map(({ cases }) => cases));
    if (runs === 0) {
      if (!stop.aborted) throw new InputError("doubles are too coarse to hold a start in this polytope");
      note("No case had been answered, so there is nothing to report.");
      return EXIT.interrupted;
    }
    const leftOver = stop.aborted ? undefined : await program.finish();
    const facts = { formatVersion: 1, interrupted: stop.aborted, seed, runs, polytope } as const;
    const findings = [
      ...(leftOver ? [`The solver ${leftOver.message}, so its answers may belong to other cases.`] : []),
      ...solverFindings(solver, own !== undefined),
      ...(stop.aborted ? ["The audit was interrupted, so these are the cases so far."] : []),
      caveat(facts),
    ];
    report({ ...facts, solver, findings }, flags);
    return EXIT.ok;
  });
}
