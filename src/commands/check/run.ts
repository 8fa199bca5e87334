import type { Verdict } from "../../claim/evaluate.js";
import { splitCases, type CaseSource } from "../../formats/cases/case-file.js";
import { decodeText } from "../../formats/decode.js";
import { InputError, within } from "../../input-error.js";
import { loadClaims } from "../../shell/load-claims.js";
import { EXIT, print, warn, type ExitCode } from "../../shell/output.js";
import { openPool } from "../../shell/pool.js";
import { displayName, readBytes } from "../../shell/read-input.js";
import { counted } from "../../text.js";
import type { CheckedBatch, CheckSettings } from "./task.js";

export interface CheckFlags extends CheckSettings {
  readonly jobs?: number;
}

const LARGEST_BATCH = 250;
/** Unless asked for, a thread is started only for about as many bytes of cases as take longer than its start. */
const BYTES_PER_THREAD = 200_000;

function* batches(sources: readonly CaseSource[]): Generator<readonly CaseSource[]> {
  const size = Math.min(LARGEST_BATCH, Math.ceil(sources.length / 16));
  for (let start = 0; start < sources.length; start += size) yield sources.slice(start, start + size);
}

export async function runCheck(file: string, { jobs, ...settings }: CheckFlags): Promise<ExitCode> {
  const name = displayName(file);
  // A bad module should be reported once and at once, not by every thread.
  await loadClaims(settings.claims);
  const bytes = await readBytes(file);
  const sources = within(name, () => splitCases(decodeText(bytes, warn)));
  const worthwhile = Math.min(sources.length, jobs ?? Math.ceil(bytes.length / BYTES_PER_THREAD));
  const pool = await openPool<readonly CaseSource[], CheckedBatch>(
    new URL("./task.js", import.meta.url),
    settings,
    jobs,
    worthwhile,
  );
  const counts: Record<Verdict, number> = { holds: 0, fails: 0, "not-applicable": 0, undecided: 0 };
  try {
    for await (const { lines, verdicts, fault } of pool.map(batches(sources))) {
      if (lines.length > 0) print(lines.join("\n"));
      if (fault !== undefined) throw new InputError(`${name}: ${fault}`);
      for (const verdict of verdicts) counts[verdict]++;
    }
  } finally {
    await pool.close();
  }
  if (!settings.json && sources.length > 1) {
    const tally = Object.entries(counts).map(([verdict, count]) => `${verdict} ${count}`);
    print(`\n${counted(sources.length, "case")}: ${tally.join(", ")}`);
  }
  return counts.fails > 0 ? EXIT.negative : counts.undecided > 0 ? EXIT.undecided : EXIT.ok;
}
