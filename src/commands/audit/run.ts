import { basename } from "node:path";
import { randomSeed, type RunFlags } from "../../shell/flags.js";
import { selectClaims } from "../../shell/load-claims.js";
import { takeFolder } from "../../shell/out-folder.js";
import { EXIT, note, type ExitCode } from "../../shell/output.js";
import { withPool, type Pool } from "../../shell/pool.js";
import { doing } from "../../shell/progress.js";
import { taskOf } from "../../shell/release.js";
import { storePolytope } from "../../shell/stored-polytope.js";
import { knownClaims, ownPolytope, type PolytopeFlags } from "../../shell/user-input.js";
import type { Operation } from "../../solver/operations.js";
import { withRowsWrittenOut } from "../../solver/problem.js";
import { CLAIMS } from "../../statements/index.js";
import { defaultRuns } from "./plan.js";
import type { AuditResult } from "./result.js";
import { AuditTally } from "./tally.js";
import type prepare from "./task.js";

export interface AuditFlags extends RunFlags, PolytopeFlags {
  readonly runs?: number;
  readonly seed?: number;
  readonly solver?: Operation;
  readonly timeout: number;
}

/** Float64 misses nearly every equality by a rounding error, which says nothing about ε. */
const INEQUALITIES = CLAIMS.filter(({ equality }) => !equality);

function* upTo(count: number): Generator<number> {
  for (let k = 0; k < count; k++) yield k;
}

/** The audit of that many runs, or of those that came before a signal; undefined if none did. */
async function sample(pool: Pool<typeof prepare>, runs: number, tally: AuditTally): Promise<AuditResult | undefined> {
  let done = 0;
  pool.status = `Runs done: 0 of ${runs}`;
  for await (const record of pool.stream("run", upTo(runs))) {
    tally.add(record);
    pool.status = `Runs done: ${++done} of ${runs}`;
  }
  if (done === 0) return undefined;
  const alarms = tally.alarmsToShrink().map((alarm, position) => ({ position, alarm }));
  const shrunk = await pool.settle("shrink", alarms, "Shrinking false alarms");
  return { ...tally.result(shrunk), interrupted: pool.stop.aborted };
}

export async function runAudit(ids: readonly string[], flags: AuditFlags): Promise<ExitCode> {
  const claims = selectClaims(ids, await knownClaims(flags), INEQUALITIES);
  const loaded = await ownPolytope(flags);
  // Float64 is audited as a user's own code would run it, with a row for each copy.
  const own = loaded && { ...loaded, polytope: withRowsWrittenOut(loaded.polytope) };
  await takeFolder(flags.out, "false-alarms", "plots");
  const { seed = randomSeed(), runs = defaultRuns(own?.polytope) } = flags;
  const tally = new AuditTally(claims, seed, own ? basename(own.name) : null);
  const [result, { writeReports }] = await withPool(
    taskOf("audit"),
    { seed, ids: claims.map(({ id }) => id), prepared: own && storePolytope(own.polytope, own.interior) },
    flags,
    (pool: Pool<typeof prepare>) => Promise.all([sample(pool, runs, tally), import("./write-reports.js")]),
  );
  doing("Writing the reports");
  if (result) writeReports(result, claims, flags);
  else note("No run had ended, so there is nothing to report.");
  return result && !result.interrupted ? EXIT.ok : EXIT.interrupted;
}
