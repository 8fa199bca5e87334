// The last step of a build. It bundles the commands, which then start sooner, and the script of the report's page.
import { rmSync } from "node:fs";
import { build, type BuildOptions } from "esbuild";

const shared: BuildOptions = { bundle: true, charset: "utf8", logLevel: "warning" };
const tasks = ["audit", "check", "sharpen", "verify"].map((name): [string, string] => [
  `${name}-task`,
  `src/commands/${name}/task.ts`,
]);

rmSync("dist/cli", { recursive: true, force: true });
await Promise.all([
  build({
    ...shared,
    entryPoints: {
      main: "src/cli/main.ts",
      worker: "src/shell/worker.ts",
      "progress-watcher": "src/shell/progress-watcher.ts",
      ...Object.fromEntries(tasks),
    },
    outdir: "dist/cli",
    format: "esm",
    platform: "node",
    packages: "external",
    // What is imported on demand stays so, and a module is never copied, so each thread has one of it.
    splitting: true,
  }),
  build({
    ...shared,
    entryPoints: ["src/commands/verify/views/playground/browser.ts"],
    outfile: "dist/playground.js",
    minify: true,
  }),
]);
