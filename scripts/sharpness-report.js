// How tight is each bound? Usage: node scripts/sharpness-report.js OUTDIR
// The witnesses go to fixtures/witnesses beside OUTDIR, where the report's link points.
import { join } from "node:path";
import { DEFAULT_EVALUATIONS, MOST_ROWS } from "../dist/commands/sharpen/defaults.js";
import { sharpen } from "../dist/commands/sharpen/sharpen.js";
import { sharpenFigures } from "../dist/commands/sharpen/views/figures.js";
import { growthFigure } from "../dist/commands/sharpen/views/growth-figure.js";
import { sharpenPage } from "../dist/commands/sharpen/views/page.js";
import { witnessFile, witnessText } from "../dist/commands/sharpen/views/summary.js";
import { figureFiles } from "../dist/render/plots/figure.js";
import { writeAtomically } from "../dist/shell/write-file.js";
import { CLAIMS, findClaim } from "../dist/statements/index.js";
import { growthOfError } from "./sharpness/growth.js";
import { sharpnessMarkdown } from "./sharpness/markdown.js";

const SEED = 1;
const ATTACKS = [
  { id: "conjecture-newton", dim: 2, rows: MOST_ROWS, evaluations: 5_000 },
  { id: "conjecture-newton", dim: 4, rows: 12, evaluations: 30_000 },
  { id: "conjecture-newton", dim: 12, evaluations: 8_000 },
  { id: "conjecture-cycle", dim: 8, rows: MOST_ROWS, evaluations: 5_000 },
  { id: "conjecture-cycle", dim: 8, rows: 12, evaluations: 20_000 },
  { id: "conjecture-cycle", dim: 12, epsilon: 1e-6, evaluations: 5_000 },
  { id: "conjecture-cycle", dim: 24, evaluations: 4_000 },
];

function sharpened({ id, dim = null, rows = null, epsilon = null, evaluations = DEFAULT_EVALUATIONS }) {
  return sharpen(findClaim(id), { seed: SEED, dim, rows, epsilon }, (made) => made < evaluations);
}

const claims = CLAIMS.filter(({ equality }) => !equality).map(({ id }) => sharpened({ id }));
const growth = growthOfError(SEED);
const attacks = ATTACKS.map(sharpened);

const out = process.argv[2] ?? "reports";
const saveWitnesses = (path, found) =>
  writeAtomically(join(out, "../fixtures", path), found.map(({ witness }) => witnessText(witness)).join(""));
for (const claim of claims) saveWitnesses(witnessFile(claim.id), [claim]);
saveWitnesses("witnesses/growth.jsonl", growth);
saveWitnesses("witnesses/attacks.jsonl", attacks);

const data = { formatVersion: 1, seed: SEED, claims, growth: growth.map(({ point }) => point), attacks };
const pageFigures = sharpenFigures(claims);
const result = { formatVersion: 1, seed: SEED, dim: null, rows: null, epsilon: null, claims };
writeAtomically(join(out, "sharpness.html"), sharpenPage(result, CLAIMS, pageFigures, { home: "../fixtures/" }));
const figures = {
  ratios: { ...pageFigures.ratios, name: "sharpness-ratios" },
  growth: growthFigure(data.growth),
};
const withoutWitnesses = (key, value) => (key === "witness" ? undefined : value);
writeAtomically(join(out, "sharpness.json"), `${JSON.stringify(data, withoutWitnesses, 2)}\n`);
writeAtomically(join(out, "sharpness.md"), sharpnessMarkdown(data, figures));
for (const [path, svg] of figureFiles(Object.values(figures))) writeAtomically(join(out, path), svg);
