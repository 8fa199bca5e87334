// Times `center` to 15 digits beside CVXOPT's unproved solve, both as whole commands. Run it with `npm run bench:center`.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { centercheck, here, PYTHON, rounded, scratch, show, timed, type Usage } from "../command.js";

const [ROWS, DIMENSION] = [10_000, 100];
/** Each command runs this many times, and the quickest counts. */
const REPEATS = Number(process.argv.at(2) ?? 3);

interface Problem {
  readonly A: readonly (readonly number[])[];
  readonly b: readonly number[];
  /** Only CVXOPT is told this interior point. */
  readonly start: readonly number[];
}

/** Random rows around a point far from the origin, so that an interior point has to be searched for. */
function densePolytope(m: number, integers: boolean): Problem {
  let state = 1;
  // The minimal standard generator of Park and Miller, moved to (−1, 1).
  const random = (): number => (2 * (state = (state * 48271) % 2147483647)) / 2147483647 - 1;
  const entry = integers ? (): number => Math.round(9 * random()) : random;
  const margin = integers ? (): number => 10 + Math.round(5 * random()) : (): number => 1 + random();
  const start = Array.from({ length: DIMENSION }, () => 10 * entry());
  const A = Array.from({ length: m }, () => start.map(entry));
  return { A, b: A.map((row) => row.reduce((sum, a, j) => sum + a * start[j], -margin())), start };
}

const WRITERS: Record<string, (problem: Problem) => string> = {
  json: ({ A, b }) => JSON.stringify({ A, b }),
  ine: ({ A, b }) => {
    const rows = A.map((row, i) => [-b[i], ...row].join(" "));
    return ["H-representation", "begin", `${A.length} ${DIMENSION + 1} real`, ...rows, "end", ""].join("\n");
  },
  csv: ({ A, b }) => A.map((row, i) => `${[...row.map((a) => -a), "<=", -b[i]].join()}\n`).join(""),
};

const folder = scratch();

function saved(name: string, text: string): string {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

function quickest<T extends { readonly cpuSeconds: number }>(run: () => T): T {
  return Array.from({ length: REPEATS }, run).reduce((best, next) => (next.cpuSeconds < best.cpuSeconds ? next : best));
}

function ours(problem: Problem, format: string): Usage {
  const path = saved(`dense.${format}`, WRITERS[format](problem));
  return quickest(() => centercheck("center", path, "--json"));
}

function cvxopt(problem: Problem): { x: number[]; cpuSeconds: number; seconds: number } {
  const path = saved("cvxopt.json", JSON.stringify(problem));
  // Idle threads of OpenBLAS spin, which would count against CVXOPT.
  const env = { ...process.env, OPENBLAS_NUM_THREADS: "1" };
  return quickest(() => {
    const { stdout, seconds } = timed(PYTHON, [here("bench/center-cvxopt.py"), path], { env });
    return { ...(JSON.parse(stdout) as { x: number[]; cpuSeconds: number }), seconds };
  });
}

const results: Record<string, object> = {};
for (const numbers of ["17 digits", "integers"]) {
  const [problem, tenth] = [ROWS, ROWS / 10].map((m) => densePolytope(m, numbers === "integers"));
  const theirs = cvxopt(problem);
  for (const format of Object.keys(WRITERS)) {
    const [large, small] = [ours(problem, format), ours(tenth, format)];
    const center = (JSON.parse(large.stdout) as { center: string[] }).center.map(Number);
    const errors = theirs.x.map((x, j) => Math.abs(x - center[j]) / Math.max(1, Math.abs(center[j])));
    results[`${numbers}, ${format}`] = {
      "CPU s": rounded(large.cpuSeconds),
      "CVXOPT s": rounded(theirs.cpuSeconds),
      "CPU ratio": rounded(large.cpuSeconds / theirs.cpuSeconds, 2),
      "clock ratio": rounded(large.seconds / theirs.seconds, 2),
      "peak MB": Math.round(large.megabytes),
      "time / tenth": rounded(large.cpuSeconds / small.cpuSeconds, 2),
      "memory / tenth": rounded(large.megabytes / small.megabytes, 2),
      "CVXOPT error": rounded(Math.max(...errors), 1),
    };
  }
}
show(`center on a dense ${ROWS} × ${DIMENSION} polytope, against CVXOPT and against a tenth of the rows`, results);
