import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const here = (path) => fileURLToPath(new URL(path, import.meta.url));
/** Debian's interpreter, which sees Debian's packages. */
export const PYTHON = process.env.CENTERCHECK_PYTHON ?? "/usr/bin/python3";
/** The public polytopes and programs, whose licences keep them out of the project. */
export const PUBLIC = process.env.CENTERCHECK_PUBLIC ?? here("../../shared/public");
export const MAIN = here("../dist/cli/main.js");

/** Makes the command report its own CPU time and peak memory as it ends. */
const REPORT_USAGE = `data:text/javascript,process.on("exit", () => console.error(JSON.stringify(process.resourceUsage())))`;

/** Runs a program that must succeed, and times it by the clock. */
export function timed(program, args, options = {}) {
  const started = performance.now();
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    encoding: "utf8",
    maxBuffer: 1 << 30,
    ...options,
  });
  if (status !== 0) throw new Error(`${args.join(" ")} failed: ${error ?? stderr}`);
  return { stdout, stderr, seconds: (performance.now() - started) / 1000 };
}

/** Runs centercheck as a user does, start-up included. */
export function centercheck(...args) {
  const { stdout, stderr, seconds } = timed(process.execPath, ["--import", REPORT_USAGE, MAIN, ...args]);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(stderr.trim().split("\n").at(-1));
  return { stdout, seconds, cpuSeconds: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1024 };
}

/** A folder that is removed when the process ends. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "centercheck-bench-"));
  process.on("exit", () => rmSync(folder, { recursive: true }));
  return folder;
}

export const rounded = (x, digits = 3) => Number(x.toPrecision(digits));

export function show(title, rows) {
  console.log(`\n${title}`);
  console.table(rows);
}
