import { join, relative } from "node:path";
import type { Claim } from "../../claim/claim.js";
import { InputError } from "../../input-error.js";
import { randomSeed } from "../../shell/flags.js";
import { loadClaims, selectClaims } from "../../shell/load-claims.js";
import { EXIT, print, printJson, type ExitCode } from "../../shell/output.js";
import { openPool } from "../../shell/pool.js";
import { startProgress } from "../../shell/progress-bar.js";
import { prepareFolder, writeAtomically } from "../../shell/write-file.js";
import { writePage } from "../../shell/write-page.js";
import { CLAIMS } from "../../statements/index.js";
import { DEFAULT_EVALUATIONS, LEAST_LIMIT } from "./defaults.js";
import type { SharpenedClaim, SharpenResult, SharpenSettings } from "./result.js";
import type { SharpenTask } from "./task.js";
import { sharpenFigures } from "./views/figures.js";
import { sharpenMarkdown } from "./views/markdown.js";
import { sharpenPage } from "./views/page.js";
import { witnessFile, witnessText } from "./views/summary.js";
import { sharpenText } from "./views/text.js";

export interface SharpenFlags {
  readonly dim?: number;
  readonly rows?: number;
  readonly epsilon?: number;
  readonly seconds?: number;
  readonly evaluations?: number;
  readonly seed?: number;
  readonly out: string;
  readonly jobs?: number;
  readonly claims?: string;
  readonly json?: boolean;
}

function settingsOf({ seed = randomSeed(), dim, rows, epsilon }: SharpenFlags): SharpenSettings {
  if (dim !== undefined && rows !== undefined && rows <= dim) {
    throw new InputError(`--rows ${rows} is too few: a polytope of dimension ${dim} has at least ${dim + 1} rows`);
  }
  if (epsilon !== undefined && epsilon < LEAST_LIMIT) throw new InputError(`--epsilon must be at least ${LEAST_LIMIT}`);
  return { seed, dim: dim ?? null, rows: rows ?? null, epsilon: epsilon ?? null };
}

/** An equality is passed over, unless it was asked for or there is nothing else. */
function inequalitiesAmong(ids: readonly string[], known: readonly Claim[]): readonly Claim[] {
  const selected = selectClaims(ids, known, CLAIMS);
  const inequalities = selected.filter((claim) => !claim.equality);
  const equality = selected.find((claim) => claim.equality);
  if (equality && (ids.length > 0 || inequalities.length === 0)) {
    throw new InputError(`${equality.id} is an equality, so it has no lhs/rhs to sharpen`);
  }
  return inequalities;
}

async function sharpenAll(ids: readonly string[], task: SharpenTask, jobs?: number): Promise<SharpenedClaim[]> {
  const pool = await openPool<string, SharpenedClaim>(new URL("./task.js", import.meta.url), task, jobs, ids.length);
  const progress = startProgress("sharpen", ids.length);
  const claims: SharpenedClaim[] = [];
  try {
    for await (const claim of pool.map(ids)) {
      claims.push(claim);
      progress.advance();
    }
  } finally {
    progress.stop();
    await pool.close();
  }
  return claims;
}

function writeReports(result: SharpenResult, known: readonly Claim[], { out, claims }: SharpenFlags): void {
  for (const { id, witness } of result.claims) {
    if (witness) writeAtomically(join(out, witnessFile(id)), witnessText(witness));
  }
  writeAtomically(join(out, "sharpen.json"), `${JSON.stringify(result)}\n`);
  // The page's commands are run in its own folder.
  const module = claims === undefined ? undefined : relative(out, claims);
  const figures = sharpenFigures(result.claims);
  writePage(out, "sharpen", sharpenPage(result, known, figures, { module }), [figures.ratios, figures.allDimensions]);
  writeAtomically(join(out, "sharpen.md"), sharpenMarkdown(result, figures));
}

export async function runSharpen(names: readonly string[], flags: SharpenFlags): Promise<ExitCode> {
  const settings = settingsOf(flags);
  const known = await loadClaims(flags.claims);
  const ids = inequalitiesAmong(names, known).map(({ id }) => id);
  prepareFolder(flags.out);
  const { seconds = Infinity, evaluations = seconds < Infinity ? Infinity : DEFAULT_EVALUATIONS } = flags;
  const claims = await sharpenAll(ids, { settings, evaluations, seconds, claims: flags.claims }, flags.jobs);
  const result: SharpenResult = { formatVersion: 1, ...settings, claims };
  writeReports(result, known, flags);
  if (flags.json) printJson(result);
  else print(sharpenText(result, flags));
  if (claims.some(({ refutes, expected }) => refutes && expected === "true")) return EXIT.negative;
  return claims.every(({ witness }) => witness) ? EXIT.ok : EXIT.undecided;
}
