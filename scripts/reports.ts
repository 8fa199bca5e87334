// Rebuilds reports/, to the same bytes. Usage: npm run reports -- [NAME…]
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { fileURLToPath } from "node:url";

// Reports quote the paths that they were given, so those must be relative.
process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const command = (name: string): string[] => ["dist/cli/main.js", name, "--seed", "1", "--out", "reports"];
const script = (name: string): string[] => ["--import", "tsx", `scripts/${name}.ts`, "reports"];

/** In order: the mutants take their constants from the sharpness witnesses, and the index quotes the rest. */
const REPORTS = {
  overview: script("overview-picture"),
  verify: command("verify"),
  audit: command("audit"),
  sharpness: script("sharpness-report"),
  textbook: script("shelf-report"),
  mutants: script("mutants-report"),
  "conjugate-gradients": script("conjugate-gradients-report"),
  "central-path": script("central-path-report"),
  conform: script("conform-report"),
  campaign: script("campaign-report"),
  index: script("index-page"),
};

const wanted = process.argv.slice(2);
const unknown = wanted.find((name) => !Object.hasOwn(REPORTS, name));
if (unknown) {
  console.error(`There is no report "${unknown}". The reports are ${Object.keys(REPORTS).join(", ")}.`);
  process.exit(2);
}
for (const [name, args] of Object.entries(REPORTS)) {
  if (wanted.length > 0 && !wanted.includes(name)) continue;
  console.error(`Building ${name}.`);
  execFileSync(process.execPath, args, { stdio: ["ignore", "ignore", "inherit"] });
}
rmSync("reports/verify-state.json", { force: true });
