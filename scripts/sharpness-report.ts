// How tight is each bound?
// The witnesses go to fixtures/witnesses beside OUTDIR.
import { join } from "node:path";
import { DEFAULT_EVALUATIONS, MOST_ROWS } from "../src/commands/sharpen/defaults.js";
import type { SharpenedClaim, SharpenResult, SharpenSettings } from "../src/commands/sharpen/result.js";
import { sharpen } from "../src/commands/sharpen/sharpen.js";
import { sharpenFigures } from "../src/commands/sharpen/views/figures.js";
import { growthFigure } from "../src/commands/sharpen/views/growth-figure.js";
import { sharpenPage } from "../src/commands/sharpen/views/page.js";
import { witnessFile, witnessText } from "../src/commands/sharpen/views/summary.js";
import { figureFiles } from "../src/render/plots/figure.js";
import { writeAtomically } from "../src/shell/write-file.js";
import { CLAIMS, findClaim } from "../src/statements/index.js";
import { growthOfError } from "./sharpness/growth.js";
import { sharpnessMarkdown } from "./sharpness/markdown.js";

const SEED = 1;

type Search = Partial<SharpenSettings> & { readonly id: string; readonly evaluations?: number };

const ATTACKS: readonly Search[] = [
  { id: "conjecture-newton", dim: 2, rows: MOST_ROWS, evaluations: 5_000 },
  { id: "conjecture-newton", dim: 4, rows: 12, evaluations: 30_000 },
  { id: "conjecture-newton", dim: 12, evaluations: 8_000 },
  { id: "conjecture-cycle", dim: 8, rows: MOST_ROWS, evaluations: 5_000 },
  { id: "conjecture-cycle", dim: 8, rows: 12, evaluations: 20_000 },
  { id: "conjecture-cycle", dim: 12, epsilon: 1e-6, evaluations: 5_000 },
  { id: "conjecture-cycle", dim: 24, evaluations: 4_000 },
];

function sharpened({
  id,
  dim = null,
  rows = null,
  epsilon = null,
  evaluations = DEFAULT_EVALUATIONS,
}: Search): SharpenedClaim {
  return sharpen(findClaim(id), { seed: SEED, dim, rows, epsilon }, (made) => made < evaluations);
}

const claims = CLAIMS.filter(({ equality }) => !equality).map(({ id }) => sharpened({ id }));
const growth = growthOfError(SEED);
const attacks = ATTACKS.map(sharpened);

const out = process.argv[2] ?? "reports";
function saveWitnesses(path: string, found: readonly Pick<SharpenedClaim, "witness">[]): void {
  writeAtomically(
    join(out, "../fixtures", path),
    found.map(({ witness }) => (witness ? witnessText(witness) : "")).join(""),
  );
}
for (const claim of claims) saveWitnesses(witnessFile(claim.id), [claim]);
saveWitnesses("witnesses/growth.jsonl", growth);
saveWitnesses("witnesses/attacks.jsonl", attacks);

const data = { formatVersion: 1, seed: SEED, claims, growth: growth.map(({ point }) => point), attacks };
const pageFigures = sharpenFigures(claims);
const result: SharpenResult = { formatVersion: 1, seed: SEED, dim: null, rows: null, epsilon: null, claims };
writeAtomically(
  join(out, "sharpness.html"),
  sharpenPage(result, CLAIMS, pageFigures, { sources: {}, home: "../fixtures/" }),
);
const figures = {
  ratios: pageFigures.ratios && { ...pageFigures.ratios, name: "sharpness-ratios" },
  growth: growthFigure(data.growth),
};
const withoutWitnesses = (key: string, value: unknown): unknown => (key === "witness" ? undefined : value);
writeAtomically(join(out, "sharpness.json"), `${JSON.stringify(data, withoutWitnesses, 2)}\n`);
writeAtomically(join(out, "sharpness.md"), sharpnessMarkdown(data, figures));
for (const [path, svg] of figureFiles(Object.values(figures))) writeAtomically(join(out, path), svg);
