import { readFileSync } from "node:fs";

/**
 * A file of dist/. The commands are bundled into dist/cli/, since loading hundreds of modules in each thread takes a
 * tenth of a second or more. So no other module knows where it runs from, and this one is two folders deep either way.
 */
export function builtFile(path: string): URL {
  return new URL(`../../dist/${path}`, import.meta.url);
}

/** The bundle of a command's `task.ts`, for its threads. */
export function taskOf(command: "audit" | "check" | "sharpen" | "verify"): URL {
  return builtFile(`cli/${command}-task.js`);
}

/** The package's version. */
export const RELEASE = (JSON.parse(readFileSync(builtFile("../package.json"), "utf8")) as { version: string }).version;
