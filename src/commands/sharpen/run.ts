import type { Claim } from "../../claim/claim.js";
import { InputError } from "../../input-error.js";
import { randomSeed, type RunFlags } from "../../shell/flags.js";
import { namedClaims } from "../../shell/load-claims.js";
import { takeFolder } from "../../shell/out-folder.js";
import { EXIT, type ExitCode } from "../../shell/output.js";
import { withPool, type Pool } from "../../shell/pool.js";
import { doing } from "../../shell/progress.js";
import { taskOf } from "../../shell/release.js";
import { knownClaims } from "../../shell/user-input.js";
import { CLAIMS } from "../../statements/index.js";
import type { SharpenedClaim, SharpenSettings } from "./result.js";
import type prepare from "./task.js";

export interface SharpenFlags extends RunFlags {
  readonly dim?: number;
  readonly rows?: number;
  readonly epsilon?: number;
  readonly seconds?: number;
  readonly evaluations?: number;
  readonly seed?: number;
}

/** Below this, ε³ leaves the range in which a ratio is proved. */
const LEAST_LIMIT = 1e-80;

function settingsOf({ seed = randomSeed(), dim, rows, epsilon }: SharpenFlags): SharpenSettings {
  if (dim !== undefined && rows !== undefined && rows <= dim) {
    throw new InputError(`--rows ${rows} is too few: a polytope of dimension ${dim} has at least ${dim + 1} rows`);
  }
  if (epsilon !== undefined && epsilon < LEAST_LIMIT) throw new InputError(`--epsilon must be at least ${LEAST_LIMIT}`);
  return { seed, dim: dim ?? null, rows: rows ?? null, epsilon: epsilon ?? null };
}

/** An equality is passed over, unless it was asked for or there is nothing else. */
function inequalitiesAmong(ids: readonly string[], known: readonly Claim[]): readonly Claim[] {
  const selected = namedClaims(ids, known, CLAIMS);
  const inequalities = selected.filter((claim) => !claim.equality || claim.unknown);
  const equality = selected.find((claim) => !inequalities.includes(claim));
  if (equality && (ids.length > 0 || inequalities.length === 0)) {
    throw new InputError(`${equality.id} is an equality, so it has no lhs/rhs to sharpen`);
  }
  return inequalities;
}

async function sharpenAll(
  pool: Pool<typeof prepare>,
  chosen: readonly Claim[],
  settings: SharpenSettings,
): Promise<{ claims: SharpenedClaim[]; interrupted: boolean }> {
  const found = await pool.settle(
    "sharpen",
    chosen.map(({ id }) => id),
    `Sharpening with seed ${settings.seed}`,
  );
  const claims: SharpenedClaim[] = [];
  for (const [k, claim] of chosen.entries()) {
    // A claim that a signal left unreached gets the result of no evaluations.
    claims.push(found[k] ?? (await import("./sharpen.js")).sharpen(claim, settings, () => false));
  }
  return { claims, interrupted: pool.stop.aborted };
}

export async function runSharpen(ids: readonly string[], flags: SharpenFlags): Promise<ExitCode> {
  const settings = settingsOf(flags);
  const known = await knownClaims(flags);
  const chosen = inequalitiesAmong(ids, known);
  await takeFolder(flags.out, "witnesses", "plots");
  const { seconds = Infinity, evaluations = seconds < Infinity ? Infinity : undefined } = flags;
  const [{ claims, interrupted }, { writeReports }] = await withPool(
    taskOf("sharpen"),
    { settings, evaluations, seconds },
    flags,
    (pool: Pool<typeof prepare>) => Promise.all([sharpenAll(pool, chosen, settings), import("./write-reports.js")]),
  );
  doing("Writing the reports");
  writeReports({ formatVersion: 1, ...settings, interrupted, claims }, known, flags);
  if (interrupted) return EXIT.interrupted;
  if (claims.some(({ refutes, expected, constant }) => refutes && expected === "true" && !constant))
    return EXIT.negative;
  const isAnswered = ({ witness, constant }: SharpenedClaim): boolean =>
    constant ? !constant.problem : witness !== null;
  return claims.every(isAnswered) ? EXIT.ok : EXIT.undecided;
}
