// How tight is each bound?
// The witnesses go to fixtures/witnesses beside OUTDIR.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { formulas } from "../src/claim/formula/formula.js";
import type { SharpenedClaim, SharpenResult, SharpenSettings } from "../src/commands/sharpen/result.js";
import { defaultEvaluations, sharpen } from "../src/commands/sharpen/sharpen.js";
import { sharpenReport } from "../src/commands/sharpen/views/report.js";
import { witnessFile, witnessText } from "../src/commands/sharpen/views/summary.js";
import { writeAtomically } from "../src/shell/write-file.js";
import { writeReport } from "../src/shell/write-report.js";
import { CLAIMS, findClaim } from "../src/statements/index.js";
import { growthOfError } from "./sharpness/growth.js";
import { attackSection, growthSection } from "./sharpness/sections.js";

const SEED = 1;
const CONSTANTS = "docs/examples/constants.claim";
const questions = formulas(readFileSync(new URL(`../${CONSTANTS}`, import.meta.url), "utf8"));
const known = [...CLAIMS, ...questions];

type Search = Partial<SharpenSettings> & { readonly id: string; readonly evaluations?: number };

const ATTACKS: readonly Search[] = [
  { id: "conjecture-newton", dim: 2, evaluations: 5_000 },
  { id: "conjecture-newton", dim: 4, rows: 12, evaluations: 30_000 },
  { id: "conjecture-newton", dim: 12, evaluations: 8_000 },
  { id: "conjecture-cycle", dim: 8, evaluations: 5_000 },
  { id: "conjecture-cycle", dim: 8, rows: 12, evaluations: 20_000 },
  { id: "conjecture-cycle", dim: 12, epsilon: 1e-6, evaluations: 5_000 },
  { id: "conjecture-cycle", dim: 24, evaluations: 4_000 },
];

function sharpened({
  id,
  dim = null,
  rows = null,
  epsilon = null,
  evaluations = defaultEvaluations(findClaim(id, known)),
}: Search): SharpenedClaim {
  return sharpen(findClaim(id, known), { seed: SEED, dim, rows, epsilon }, (made) => made < evaluations);
}

const claims = CLAIMS.filter(({ equality }) => !equality).map(({ id }) => sharpened({ id }));
const constants = questions.map(({ id }) => sharpened({ id }));
const growth = growthOfError(SEED);
const attacks = ATTACKS.map(sharpened);

const out = process.argv[2] ?? "reports";
function saveWitnesses(path: string, found: readonly Pick<SharpenedClaim, "witness">[]): void {
  writeAtomically(
    join(out, "../fixtures", path),
    found.map(({ witness }) => (witness ? witnessText(witness) : "")).join(""),
  );
}
for (const claim of [...claims, ...constants]) saveWitnesses(witnessFile(claim.id), [claim]);
saveWitnesses("witnesses/growth.jsonl", growth);
saveWitnesses("witnesses/attacks.jsonl", attacks);

const data = { formatVersion: 1, seed: SEED, claims, constants, growth: growth.map(({ point }) => point), attacks };
const withoutWitnesses = (key: string, value: unknown): unknown => (key === "witness" ? undefined : value);
writeAtomically(join(out, "sharpness.json"), `${JSON.stringify(data, withoutWitnesses, 2)}\n`);

const result: SharpenResult = {
  formatVersion: 1,
  seed: SEED,
  dim: null,
  rows: null,
  epsilon: null,
  claims: [...claims, ...constants],
};
const more = [growthSection(data.growth), attackSection(claims, data.growth, attacks)];
writeReport(
  out,
  "sharpness",
  sharpenReport(result, known, {
    sources: { claims: [`../${CONSTANTS}`] },
    home: "../fixtures/",
    name: "sharpness",
    more,
  }),
);
