import { basename, join, relative } from "node:path";
import type { RunRecord } from "../../campaigns/audit/audit-run.js";
import { AuditTally } from "../../campaigns/audit/audit-tally.js";
import type { ShrunkAlarm } from "../../campaigns/audit/false-alarm.js";
import { defaultRuns } from "../../campaigns/audit/plan.js";
import type { AuditResult } from "../../campaigns/audit/result.js";
import type { Claim } from "../../cases/claim.js";
import { CLAIMS } from "../../claims/index.js";
import type { Sense } from "../../formats/assemble.js";
import { stringifyJson } from "../../formats/json.js";
import { printable } from "../../formats/text.js";
import { alarmCommands } from "../../report/audit/alarm-commands.js";
import { auditCsv } from "../../report/audit/csv.js";
import { auditFigures } from "../../report/audit/figures.js";
import { auditMarkdown } from "../../report/audit/markdown.js";
import { auditPage } from "../../report/audit/page.js";
import { auditText } from "../../report/audit/text.js";
import { randomSeed } from "../flags.js";
import { loadClaims, selectClaims } from "../load-claims.js";
import { loadPolytope, type LoadedPolytope } from "../load-polytope.js";
import { note, print } from "../output.js";
import { openPool } from "../pool.js";
import { startProgress } from "../progress.js";
import type { AuditItem, AuditReply, AuditSettings, OwnPolytope } from "../tasks/audit.js";
import { prepareFolder, writeAtomically } from "../write-file.js";
import { writePage } from "../write-page.js";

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
  const pool = await openPool<AuditItem, AuditReply>("audit", settings, jobs, worthwhile);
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
