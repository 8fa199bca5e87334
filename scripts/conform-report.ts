// Runs conform on CVXOPT and SciPy, and writes OUTDIR/conform.md.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { conformSections, headlineOf } from "../src/commands/conform/report.js";
import { paragraph, reportMarkdown, section, type Blocks } from "../src/render/outline.js";
import { writeAtomically } from "../src/shell/write-file.js";
import type { ConformResult } from "../src/solver/result.js";
import { MAIN, PYTHON, scratch } from "./command.js";

const EXAMPLES = fileURLToPath(new URL("../docs/examples", import.meta.url));
const OUT = scratch();

const RUNS = [
  ["center", "cvxopt_solver.py"],
  ["center", "cvxopt_solver.py tight"],
  ["center --hard", "cvxopt_solver.py tight"],
  ["center", "scipy_solver.py center"],
  ["center", "scipy_solver.py center tight"],
  ["center --hard", "scipy_solver.py center tight"],
  ["newton-step", "scipy_solver.py newton-step"],
  ["newton-step --hard", "scipy_solver.py newton-step"],
  ["cycle", "scipy_solver.py cycle"],
  ["cycle --hard", "scipy_solver.py cycle"],
  ["cycle-point", "scipy_solver.py cycle-point"],
];

function output(program: string, args: readonly string[]): string {
  const { stdout, stderr } = spawnSync(program, args, { cwd: EXAMPLES, encoding: "utf8" });
  if (!stdout) throw new Error(`${program} printed nothing:\n${stderr}`);
  return stdout.trim();
}

function run(name: "conform" | "audit", what: string, solver: string): unknown {
  const flags = [...what.split(" "), "--seed", "1", "--timeout", "60", "--json", "--out", OUT];
  return JSON.parse(output(process.execPath, [MAIN, name, ...flags, "--", PYTHON, ...solver.split(" ")]));
}

function conformSection([what, solver]: readonly string[]): Blocks {
  const result = run("conform", what, solver) as ConformResult;
  // A traceback would hold this machine's paths.
  const failure = result.failure && { ...result.failure, stderr: undefined };
  return section(`conform ${what} --seed 1 -- python3 ${solver}`, "", [
    paragraph(headlineOf(result)),
    conformSections({ ...result, failure }, null),
  ]);
}

const versions = output(PYTHON, [
  "-c",
  "import cvxopt, scipy; print(f'CVXOPT {cvxopt.__version__} and SciPy {scipy.__version__}')",
]);
const report = {
  title: `How accurate are ${versions}?`,
  answer: "Each library is held to the paper's bounds.",
  blocks: RUNS.map(conformSection),
  footer: "The adapters are in docs/examples/.",
};
writeAtomically(join(process.argv[2] ?? "reports", "conform.md"), reportMarkdown(report));
