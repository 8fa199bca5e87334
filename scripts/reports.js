// Rebuilds reports/, to the same bytes. Usage: node scripts/reports.js [NAME…]
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { fileURLToPath } from "node:url";

// Reports quote the paths that they were given, so those must be relative.
process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const node = (...args) => execFileSync(process.execPath, args, { stdio: ["ignore", "ignore", "inherit"] });
const command = (name) => node("dist/cli/main.js", name, "--seed", "1", "--out", "reports");
const script = (name) => node(`scripts/${name}.js`, "reports");

/** In order: the mutants take their constants from the sharpness witnesses. */
const REPORTS = {
  overview: () => script("overview-picture"),
  verify() {
    command("verify");
    rmSync("reports/verify-state.json");
  },
  audit: () => command("audit"),
  sharpness: () => script("sharpness-report"),
  mutants: () => script("mutants-report"),
  "conjugate-gradients": () => script("conjugate-gradients-report"),
  "central-path": () => script("central-path-report"),
  conform: () => script("conform-report"),
  campaign: () => script("campaign-report"),
};

const wanted = process.argv.slice(2);
const unknown = wanted.find((name) => !Object.hasOwn(REPORTS, name));
if (unknown) {
  console.error(`There is no report "${unknown}". The reports are ${Object.keys(REPORTS).join(", ")}.`);
  process.exit(2);
}
for (const [name, build] of Object.entries(REPORTS)) {
  if (wanted.length > 0 && !wanted.includes(name)) continue;
  console.error(`Building ${name}.`);
  build();
}
