import { spawnSync, type SpawnSyncOptions } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
/** Debian's interpreter, which sees Debian's packages. */
export const PYTHON = process.env.CENTERCHECK_PYTHON ?? "/usr/bin/python3";
/** The public polytopes and programs, whose licences keep them out of the project. */
export const PUBLIC = process.env.CENTERCHECK_PUBLIC ?? here("../../shared/public");
export const MAIN = here("../dist/cli/main.js");

/** Makes the command report its own CPU time and peak memory as it ends. */
const REPORT_USAGE = `data:text/javascript,process.on("exit", () => console.error(JSON.stringify(process.resourceUsage())))`;

export interface Usage {
  readonly stdout: string;
  readonly seconds: number;
  readonly cpuSeconds: number;
  readonly megabytes: number;
}

/** Runs a program that must succeed, and times it by the clock. */
export function timed(
  program: string,
  args: readonly string[],
  options: SpawnSyncOptions = {},
): { stdout: string; stderr: string; seconds: number } {
  const started = performance.now();
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    maxBuffer: 1 << 30,
    ...options,
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(`${args.join(" ")} failed: ${error?.message ?? stderr}`);
  return { stdout, stderr, seconds: (performance.now() - started) / 1000 };
}

/** Runs the command line as a user does, start-up included. */
export function centercheck(...args: readonly string[]): Usage {
  const { stdout, stderr, seconds } = timed(process.execPath, ["--import", REPORT_USAGE, MAIN, ...args]);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(
    stderr.slice(stderr.lastIndexOf("{")),
  ) as NodeJS.ResourceUsage;
  return { stdout, seconds, cpuSeconds: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1024 };
}

const home = mkdtempSync(join(tmpdir(), "centercheck-"));
process.on("exit", () => {
  rmSync(home, { recursive: true });
});

/** A folder that is removed when the process ends. */
export function scratch(): string {
  return mkdtempSync(join(home, "run-"));
}

/** The middle result of an odd number of runs, since a shared machine changes speed within seconds. */
export function median<T>(count: number, run: () => T, size: (result: T) => number): T {
  return Array.from({ length: count }, run).sort((a, b) => size(a) - size(b))[count >> 1];
}

export const rounded = (x: number, digits = 3): number => Number(x.toPrecision(digits));

export function show(title: string, rows: object): void {
  console.log(`\n${title}`);
  console.table(rows);
}
