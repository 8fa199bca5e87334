import { basename, join, relative } from "node:path";
import type { Claim } from "../../claim/claim.js";
import { stringifyJson } from "../../formats/json/json.js";
import type { Sense } from "../../polyhedra/polyhedron.js";
import { randomSeed } from "../../shell/flags.js";
import { loadClaims, selectClaims } from "../../shell/load-claims.js";
import { loadPolytope, type LoadedPolytope } from "../../shell/load-polytope.js";
import { note, print } from "../../shell/output.js";
import { openPool } from "../../shell/pool.js";
import { startProgress } from "../../shell/progress-bar.js";
import { prepareFolder, writeAtomically } from "../../shell/write-file.js";
import { writePage } from "../../shell/write-page.js";
import { CLAIMS } from "../../statements/index.js";
import { printable } from "../../text.js";
import type { RunRecord } from "./audit-run.js";
import type { ShrunkAlarm } from "./false-alarm.js";
import { defaultRuns } from "./plan.js";
import type { AuditResult } from "./result.js";
import { AuditTally } from "./tally/audit-tally.js";
import type { AuditItem, AuditReply, AuditSettings, OwnPolytope } from "./task.js";
import { auditCsv } from "./views/csv.js";
import { auditFigures } from "./views/figures.js";
import { auditMarkdown } from "./views/markdown.js";
import { auditPage } from "./views/page.js";
import { alarmCommands } from "./views/tables.js";
import { auditText } from "./views/text.js";

export interface AuditFlags {
  readonly runs?: number;
  readonly seed?: number;
  readonly polytope?: string;
  readonly sense: Sense;
  readonly out: string;
  readonly claims?: string;
  readonly jobs?: number;
  readonly json?: boolean;
}

/** Unless asked for, a thread is started only for about as many cases as take longer than its start. */
const CASES_PER_THREAD = 200;
/** Float64 misses nearly every equality by a rounding error, which says nothing about ε. */
const INEQUALITIES = CLAIMS.filter(({ equality }) => !equality);

function asText({ polytope: { A, b }, interior }: LoadedPolytope): OwnPolytope {
  return { A: A.map((row) => row.map(String)), b: b.map(String), interior: interior.map(String) };
}

function* upTo(count: number): Generator<number> {
  for (let k = 0; k < count; k++) yield k;
}

async function sample(settings: AuditSettings, runs: number, tally: AuditTally, jobs?: number): Promise<AuditResult> {
  const worthwhile = Math.min(
    runs,
    jobs ?? (settings.own ? runs : Math.ceil((runs * settings.ids.length) / CASES_PER_THREAD)),
  );
  const pool = await openPool<AuditItem, AuditReply>(new URL("./task.js", import.meta.url), settings, jobs, worthwhile);
  const progress = startProgress("Runs, then shrinks", runs + settings.ids.length);
  try {
    for await (const record of pool.map(upTo(runs))) {
      tally.add(record as RunRecord);
      progress.advance();
    }
    const shrunk: (ShrunkAlarm | undefined)[] = [];
    const leads = tally.leads().map((lead, claim) => ({ claim, lead }));
    for await (const alarm of pool.map(leads)) {
      shrunk.push(alarm as ShrunkAlarm | undefined);
      progress.advance();
    }
    return tally.result(shrunk);
  } finally {
    progress.stop();
    await pool.close();
  }
}

function writeReports(result: AuditResult, audited: readonly Claim[], { out, claims }: AuditFlags): void {
  // The files are read from their own folder.
  const module = claims === undefined ? undefined : relative(out, claims);
  for (const { alarm, smallestFalseAlarm } of result.claims) {
    if (alarm) writeAtomically(join(out, alarm.file), `${stringifyJson(smallestFalseAlarm, 2)}\n`);
  }
  writeAtomically(join(out, "audit.json"), `${stringifyJson(result, 1)}\n`);
  writeAtomically(join(out, "audit.csv"), auditCsv(result));
  const figures = auditFigures(result);
  writePage(out, "audit", auditPage(result, audited, figures, module), Object.values(figures));
  writeAtomically(join(out, "audit.md"), auditMarkdown(result, figures, module));
}

export async function runAudit(ids: readonly string[], flags: AuditFlags): Promise<void> {
  const claims = selectClaims(ids, await loadClaims(flags.claims), INEQUALITIES);
  const own = flags.polytope === undefined ? undefined : await loadPolytope(flags.polytope, flags.sense);
  prepareFolder(flags.out);
  const { seed = randomSeed(), runs = defaultRuns(own?.polytope) } = flags;
  const settings = { seed, ids: claims.map(({ id }) => id), claims: flags.claims, own: own && asText(own) };
  const tally = new AuditTally(claims, seed, own ? basename(own.name) : null);
  const result = await sample(settings, runs, tally, flags.jobs);
  writeReports(result, claims, flags);

  const alarm = result.claims.find((claim) => claim.alarm)?.alarm;
  const replay = alarm ? alarmCommands(join(flags.out, alarm.file), flags.claims) : [];
  print(flags.json ? stringifyJson(result, 2) : auditText(result, replay));
  note(`The full report is ${printable(join(flags.out, "audit.md"))}.`);
}
