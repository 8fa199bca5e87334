// Times `center` to 15 digits as a user runs it, beside CVXOPT. Run it with `npm run bench:center`.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { readPolyhedron } from "../dist/formats/read-polyhedron.js";
import { diagnose } from "../dist/polyhedra/diagnosis/diagnose.js";
import { centercheck, here, PUBLIC, PYTHON, scratch, timed } from "./command.js";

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
  const { stdout, cpuSeconds, megabytes } = centercheck("center", path, "--method", method, "--json");
  return { ...JSON.parse(stdout), seconds: cpuSeconds, megabytes };
}

/** CVXOPT is handed the rows as doubles and our interior point. Undefined if it is not installed. */
function cvxopt(path) {
  if (spawnSync(PYTHON, ["-c", "import cvxopt"]).status !== 0) return undefined;
  const { polytope, interior } = diagnose(readPolyhedron(readFileSync(path), { name: path, warn: console.warn }));
  const doubles = (vector) => vector.map((entry) => entry.toNumber());
  const input = JSON.stringify({ A: polytope.A.map(doubles), b: doubles(polytope.b), start: doubles(interior) });
  return JSON.parse(timed(PYTHON, [here("center-cvxopt.py")], { input }).stdout);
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
const folder = scratch();
for (const m of [1000, 10000]) {
  const path = join(folder, `dense-${m}.json`);
  writeFileSync(path, JSON.stringify(densePolytope(m, 100)));
  results[`dense ${m} × 100`] = measure(path);
}
console.log("CPU seconds: ours for the whole command, CVXOPT's for its uncertified solve alone.");
console.table(results);
const ratio = results["dense 10000 × 100"]["Newton s"] / results["dense 1000 × 100"]["Newton s"];
console.log(`Ten times the rows cost ${ratio.toFixed(1)} times as much.`);
