import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium, type Browser, type BrowserContextOptions } from "playwright-core";
import { afterAll, beforeAll, onTestFinished } from "vitest";
import { MAIN } from "./cli.js";

function findChromium(): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  );
  const found = process.env.CHROMIUM ?? candidates.find(existsSync);
  if (!found) throw new Error("Install Chromium, or set CHROMIUM to its path.");
  return found;
}

/**
 * Starts a browser for the tests of one file. The result opens a page, and lists all that it logs, throws or asks for.
 * A request is recorded and never sent.
 */
export function inChromium() {
  let browser: Browser;
  beforeAll(async () => void (browser = await chromium.launch({ executablePath: findChromium() })));
  afterAll(() => browser?.close());
  return async (path: string, { hash = "", ...options }: BrowserContextOptions & { hash?: string } = {}) => {
    const page = await browser.newPage(options);
    onTestFinished(() => page.close());
    const url = pathToFileURL(path).href;
    const trouble: string[] = [];
    page.on("console", (message) => trouble.push(message.text()));
    page.on("pageerror", (error) => trouble.push(error.message));
    await page.route(
      ({ href, protocol }) => href.split("#")[0] !== url && protocol !== "blob:",
      (route) => (trouble.push(`request for ${route.request().url()}`), route.abort()),
    );
    await page.goto(url + hash);
    return { page, trouble };
  };
}

/** Makes the folder a project in which npx finds the built command. */
export function makeProject(folder: string) {
  mkdirSync(join(folder, "node_modules/.bin"), { recursive: true });
  writeFileSync(join(folder, "package.json"), "{}");
  const script = `#!/bin/sh\nexec "${process.execPath}" "${MAIN}" "$@"\n`;
  writeFileSync(join(folder, "node_modules/.bin/centercheck"), script, { mode: 0o755 });
}

/** Runs a line in `sh`, as if it were pasted there. Whatever goes wrong, npx installs nothing. */
export function paste(line: string, cwd: string) {
  // The python3 of a page is the one that has the solvers' packages. Node stays the one that runs the tests.
  const first = [process.execPath, process.env.CENTERCHECK_PYTHON ?? "/usr/bin/python3"].map((path) => dirname(path));
  const PATH = [...first, process.env.PATH].join(delimiter);
  const env = { ...process.env, PATH, npm_config_offline: "true", npm_config_yes: "false" };
  return spawnSync("sh", ["-c", line], { cwd, env, encoding: "utf8" });
}
