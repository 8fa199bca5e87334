// Times `center` to 15 digits as a user runs it, beside CVXOPT. Run it with `npm run bench:center`.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { diagnose } from "../dist/certify/diagnosis/diagnose.js";
import { readPolyhedron } from "../dist/formats/read-polyhedron.js";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const PUBLIC = process.env.CENTERCHECK_PUBLIC ?? here("../../shared/public");
const PYTHON = "/usr/bin/python3";

/** Makes the command report its own CPU time and peak memory as it ends. */
const REPORT_USAGE = `data:text/javascript,process.on("exit", () => console.error(JSON.stringify(process.resourceUsage())))`;

/** Random 17-digit rows around a point far from the origin, so that an interior point has to be searched for. */
function densePolytope(m, n) {
  let state = 1;
  // The minimal standard generator of Park and Miller, moved to (−1, 1).
  const random = () => (2 * (state = (state * 48271) % 2147483647)) / 2147483647 - 1;
  const inside = Array.from({ length: n }, () => 10 * random());
  const A = Array.from({ length: m }, () => inside.map(random));
  return { A, b: A.map((row) => row.reduce((sum, entry, j) => sum + entry * inside[j], random() - 2)) };
}

function ours(path, method) {
  const command = [here("../dist/cli/main.js"), "center", path, "--method", method, "--json"];
  const { status, stdout, stderr } = spawnSync(process.execPath, ["--import", REPORT_USAGE, ...command], {
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(`center failed on ${path}: ${stdout}${stderr}`);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(stderr.trim().split("\n").at(-1));
  return { ...JSON.parse(stdout), seconds: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1024 };
}

/** CVXOPT is handed the rows as doubles and our interior point. Undefined if it is not installed. */
function cvxopt(path) {
  if (spawnSync(PYTHON, ["-c", "import cvxopt"]).status !== 0) return undefined;
  const { polytope, interior } = diagnose(readPolyhedron(readFileSync(path), { name: path, warn: console.warn }));
  const doubles = (vector) => vector.map((entry) => entry.toNumber());
  const input = JSON.stringify({ A: polytope.A.map(doubles), b: doubles(polytope.b), start: doubles(interior) });
  const { status, stdout, stderr } = spawnSync(PYTHON, [here("center-cvxopt.py")], { input, encoding: "utf8" });
  if (status !== 0) throw new Error(`CVXOPT failed on ${path}: ${stderr}`);
  return JSON.parse(stdout);
}

function measure(path) {
  const newton = ours(path, "newton");
  const theirs = cvxopt(path);
  const errors = theirs?.x.map((x, j) => Math.abs(x - newton.center[j]) / Math.max(1, Math.abs(newton.center[j])));
  return {
    "Newton s": Number(newton.seconds.toFixed(2)),
    steps: newton.iterations,
    "peak MB": Math.round(newton.megabytes),
    "conjugate directions s": Number(ours(path, "conjugate-directions").seconds.toFixed(2)),
    "CVXOPT s": theirs ? Number(theirs.seconds.toFixed(3)) : "absent",
    "CVXOPT error": errors ? Number(Math.max(...errors).toPrecision(1)) : "absent",
  };
}

const results = {};
for (const name of ["volesti_cube100", "volesti_birk10", "volesti_polytope_e_coli"]) {
  const path = join(PUBLIC, `${name}.ine`);
  if (existsSync(path)) results[name] = measure(path);
  else console.warn(`skipped ${basename(path)}: set CENTERCHECK_PUBLIC to the folder that holds it`);
}
const folder = mkdtempSync(join(tmpdir(), "centercheck-bench-"));
try {
  for (const m of [1000, 10000]) {
    const path = join(folder, `dense-${m}.json`);
    writeFileSync(path, JSON.stringify(densePolytope(m, 100)));
    results[`dense ${m} × 100`] = measure(path);
  }
} finally {
  rmSync(folder, { recursive: true });
}
console.log("CPU seconds: ours for the whole command, CVXOPT's for its uncertified solve alone.");
console.table(results);
const ratio = results["dense 10000 × 100"]["Newton s"] / results["dense 1000 × 100"]["Newton s"];
console.log(`Ten times the rows cost ${ratio.toFixed(1)} times as much.`);
