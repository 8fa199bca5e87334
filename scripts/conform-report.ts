// Runs conform on CVXOPT and SciPy, and writes OUTDIR/conform.md.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { summaryOf } from "../src/commands/conform/report.js";
import { markdownTable } from "../src/render/table.js";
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
];

function output(program: string, args: readonly string[]): string {
  const { stdout, stderr } = spawnSync(program, args, { cwd: EXAMPLES, encoding: "utf8" });
  if (!stdout) throw new Error(`${program} printed nothing:\n${stderr}`);
  return stdout.trim();
}

function section([what, solver]: readonly string[]): string[] {
  const flags = [...what.split(" "), "--seed", "1", "--json", "--out", OUT];
  const result = JSON.parse(
    output(process.execPath, [MAIN, "conform", ...flags, "--", PYTHON, ...solver.split(" ")]),
  ) as ConformResult;
  // A traceback would hold this machine's paths.
  const { headline, accuracy, evidence } = summaryOf({
    ...result,
    failure: result.failure && { ...result.failure, stderr: undefined },
  });
  const blocks = [headline, accuracy && markdownTable(accuracy), evidence && evidence.replace(/^/gm, "    ")];
  return [`## \`conform ${what} --seed 1 -- python3 ${solver}\``, ...blocks.flatMap((block) => block || [])];
}

const versions = output(PYTHON, [
  "-c",
  "import cvxopt, scipy; print(f'CVXOPT {cvxopt.__version__} and SciPy {scipy.__version__}')",
]);
const opening = [`# ${versions} against the paper's bounds`, "The adapters are in `docs/examples/`."];
const blocks = [...opening, ...RUNS.flatMap(section)];
writeAtomically(join(process.argv[2] ?? "reports", "conform.md"), `${blocks.join("\n\n")}\n`);
