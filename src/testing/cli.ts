import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const MAIN = join(ROOT, "dist/cli/main.js");

/** The public polytopes, whose licences keep them out of the project. */
export const PUBLIC = process.env.CENTERCHECK_PUBLIC ?? join(ROOT, "../shared/public");

/** Tests that need sh or signals are skipped on Windows. */
export const IS_POSIX = process.platform !== "win32";
export const posixTest = test.runIf(IS_POSIX);

/** Runs the built command line as a user would. Progress is left out of stderr, since it depends on the clock. */
export function centercheck(args: string[], options: { input?: string | Buffer; cwd?: string } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [MAIN, ...args], {
    encoding: "utf8",
    maxBuffer: 1 << 28,
    ...options,
  });
  return { status, stdout, stderr: stderr.replace(/^\[\d[\w ]* s\] .*\n/gm, ""), json: () => JSON.parse(stdout) };
}

/** Starts the built command line, to be watched and signalled. It is killed when the current test ends. */
export function started(args: string[], cwd: string) {
  const child = spawn(process.execPath, [MAIN, ...args], { cwd });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const)
    child[name].setEncoding("utf8").on("data", (text) => (output[name] += text));
  child.stdin.on("error", () => undefined);
  const closed = once(child, "close");
  onTestFinished(() => void child.kill("SIGKILL"));
  /** Sends the signal, and gives the exit code, or else the signal that ended the process. */
  const end = async (signal?: NodeJS.Signals) => {
    if (signal) child.kill(signal);
    const [code, cause] = await closed;
    return code ?? cause;
  };
  return { child, output, end };
}

/** Waits until the condition holds. */
export function until(condition: () => unknown) {
  return expect.poll(condition, { timeout: 300_000, interval: 20 }).toBeTruthy();
}

/** A folder that is removed when the current test ends. */
export function scratch(): string {
  const folder = mkdtempSync(join(tmpdir(), "centercheck-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
