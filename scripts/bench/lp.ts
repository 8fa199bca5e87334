// How many programs get their proved optimum within 30 CPU-seconds each.
// Usage: npx tsx scripts/bench/lp.ts [FOLDER [NAME...]], for the MPS files of the folder whose names hold any NAME.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { MAIN, PUBLIC, rounded, show } from "../command.js";

const LIMIT = 30;
/** Published optima come from floating-point solvers. */
const AGREEMENT = 1e-7;

interface Outcome {
  readonly status: string;
  readonly objective?: string | null;
  readonly dimension?: number;
  readonly factorizations?: number;
}

/** The shell enforces the limit and reports the CPU time, so that other work on the machine changes neither. */
function solve(path: string): { outcome: Outcome; seconds: number } {
  const script = `ulimit -t ${LIMIT}; "$@"; times >&2`;
  const command = [process.execPath, MAIN, "lp", path, "--json"];
  const { stdout, stderr } = spawnSync("sh", ["-c", script, "sh", ...command], {
    encoding: "utf8",
    maxBuffer: 1 << 30,
  });
  const times = [...stderr.matchAll(/(\d+)m([\d.]+)s/g)].slice(-2);
  const seconds = times.reduce((sum, [, minutes, rest]) => sum + 60 * Number(minutes) + Number(rest), 0);
  return { outcome: stdout.endsWith("}\n") ? (JSON.parse(stdout) as Outcome) : { status: "no answer" }, seconds };
}

/** The optima that the folder's expected.json lists, by file. */
function published(folder: string): Map<string, string | undefined> {
  const path = join(folder, "expected.json");
  const text = existsSync(path) ? readFileSync(path, "utf8") : "[]";
  const entries = JSON.parse(text) as { args: string[]; objective?: string }[];
  return new Map(entries.map(({ args, objective }) => [args[1], objective]));
}

const [folder = join(PUBLIC, "..", "programs"), ...names] = process.argv.slice(2);
const optima = published(folder);
const files = readdirSync(folder).filter(
  (file) => /\.mps(\.gz)?$/i.test(file) && (names.length === 0 || names.some((name) => file.includes(name))),
);
const rows = files.map((file) => {
  const { outcome, seconds } = solve(join(folder, file));
  const { status, objective, dimension, factorizations } = outcome;
  const expected = Number(optima.get(file));
  if (objective && Math.abs(Number(objective) - expected) > AGREEMENT * Math.abs(expected)) {
    throw new Error(`${file}: the objective is ${objective}, but ${expected} is published`);
  }
  const optimum = objective ? rounded(Number(objective), 10) : null;
  return { file, status, optimum, dimension, factorizations, "CPU seconds": rounded(seconds) };
});
show("centercheck lp FILE", rows);
const count = rows.filter(({ optimum }) => optimum !== null).length;
console.log(`${count} of ${rows.length} programs got their proved optimum within ${LIMIT} CPU-seconds each.`);
