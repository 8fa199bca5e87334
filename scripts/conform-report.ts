// Runs audit --solver and conform on CVXOPT and SciPy, and writes OUTDIR/conform.md and its page. Usage: [OUTDIR [RUNS]]
import { spawnSync } from "node:child_process";
import { solverFigure, type SolverAuditResult } from "../src/commands/audit/solver/report.js";
import { conformSections, headlineOf } from "../src/commands/conform/report.js";
import { bullets, command, figure, section, type Blocks } from "../src/render/outline.js";
import { replayCommand } from "../src/render/replay-command.js";
import { writeReport } from "../src/shell/write-report.js";
import type { ConformResult } from "../src/solver/result.js";
import { here, MAIN, PYTHON, scratch } from "./command.js";

const [folder = "reports", ...runs] = process.argv.slice(2);
const OUT = scratch();

/** A title, the operation with any flags, and the adapter with its arguments. */
type Run = readonly [title: string, what: string, solver: string];

const AUDITS: readonly Run[] = [
  ["CVXOPT's centre", "center", "cvxopt_solver.py tight"],
  ["SciPy's centre", "center", "scipy_solver.py center tight"],
  ["SciPy's Newton step", "newton-step", "scipy_solver.py newton-step"],
  ["SciPy's cycle", "cycle-point", "scipy_solver.py cycle-point"],
];

const CONFORMS: readonly Run[] = [
  ["CVXOPT's centre, at its default tolerances", "center", "cvxopt_solver.py"],
  ["CVXOPT's centre", "center", "cvxopt_solver.py tight"],
  ["CVXOPT's centre, on hard cases", "center --hard", "cvxopt_solver.py tight"],
  ["SciPy's centre, at its default tolerance", "center", "scipy_solver.py center"],
  ["SciPy's centre", "center", "scipy_solver.py center tight"],
  ["SciPy's centre, on hard cases", "center --hard", "scipy_solver.py center tight"],
  ["SciPy's Newton step", "newton-step", "scipy_solver.py newton-step"],
  ["SciPy's Newton step, on hard cases", "newton-step --hard", "scipy_solver.py newton-step"],
  ["SciPy's cycle", "cycle", "scipy_solver.py cycle"],
  ["SciPy's cycle, on hard cases", "cycle --hard", "scipy_solver.py cycle"],
  ["SciPy's cycle, from given directions", "cycle-point", "scipy_solver.py cycle-point"],
];

function output(program: string, args: readonly string[]): string {
  const { stdout, stderr } = spawnSync(program, args, { cwd: here(".."), encoding: "utf8" });
  if (!stdout) throw new Error(`${program} printed nothing:\n${stderr}`);
  return stdout.trim();
}

/** The JSON that a command prints, and the line that repeats it. */
function perform(name: readonly string[], [, what, solver]: Run): { result: unknown; line: Blocks } {
  const words = [...name, ...what.split(" "), "--seed", "1", ...runs.flatMap((count) => ["--runs", count])];
  const adapter = `docs/examples/${solver}`.split(" ");
  const json = output(process.execPath, [MAIN, ...words, "--json", "--out", OUT, "--", PYTHON, ...adapter]);
  return { result: JSON.parse(json), line: command(replayCommand(...words, "--", "python3", ...adapter)) };
}

function auditSection(run: Run): Blocks {
  const [title, what, adapter] = run;
  const { result, line } = perform(["audit", "--solver"], run);
  const { solver, findings } = result as SolverAuditResult;
  const name = `solver-${adapter.split("_")[0]}-${what}`;
  return section(title, findings[0], [figure(solverFigure(solver, name)), bullets(findings.slice(1)), line]);
}

function conformSection(run: Run): Blocks {
  const { result: json, line } = perform(["conform"], run);
  const result = json as ConformResult;
  // A traceback would hold this machine's paths.
  const failure = result.failure && { ...result.failure, stderr: undefined };
  const blocks = [line, conformSections({ ...result, failure }, null)];
  return section(`${run[0]}: ${result.outcome}`, `${headlineOf(result)}.`, blocks, { folded: true });
}

const versions = output(PYTHON, [
  "-c",
  "import cvxopt, scipy; print(f'CVXOPT {cvxopt.__version__} and SciPy {scipy.__version__}')",
]);
writeReport(folder, "conform", {
  title: "How accurate are CVXOPT and SciPy?",
  answer:
    `Solvers built on ${versions} are compared with proved answers, first by their correct digits and then ` +
    "against fixed bounds. They find the centre with tolerances of 1e-10, unless a title says otherwise.",
  blocks: [
    section("Correct digits", "", AUDITS.map(auditSection)),
    section("Against the bounds", "", CONFORMS.map(conformSection)),
  ],
  footer: "Run the commands in the package's folder. The adapters are in docs/examples/.",
});
