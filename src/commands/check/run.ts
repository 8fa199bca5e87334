import { createReadStream } from "node:fs";
import type { Readable } from "node:stream";
import type { Verdict } from "../../claim/evaluate.js";
import { CaseSplitter, type CaseSource } from "../../formats/cases/case-file.js";
import { decodeStream } from "../../formats/cases/text-stream.js";
import { InputError } from "../../input-error.js";
import type { RunFlags } from "../../shell/flags.js";
import { EXIT, outputTaken, print, warn, type ExitCode } from "../../shell/output.js";
import { withPool, type Pool } from "../../shell/pool.js";
import { cannotRead, displayName } from "../../shell/read-input.js";
import { counted } from "../../text.js";
import type { CheckSettings, default as prepare } from "./task.js";

export type CheckFlags = CheckSettings & Omit<RunFlags, "out">;

const LARGEST_BATCH = 250;

/** Batches grow with the file, so that a few slow cases are shared among threads, and many quick ones travel cheaply. */
async function* batches(file: string, input: Readable): AsyncGenerator<readonly CaseSource[]> {
  const splitter = new CaseSplitter();
  const batch: CaseSource[] = [];
  let count = 0;
  function* fill(sources: Iterable<CaseSource>): Generator<readonly CaseSource[]> {
    try {
      for (const source of sources) {
        if (batch.push(source) >= Math.min(LARGEST_BATCH, ++count / 8)) yield batch.splice(0);
      }
    } finally {
      // The cases before a fault are still decided.
      if (batch.length > 0) yield batch.splice(0);
    }
  }
  try {
    for await (const text of decodeStream(input, warn)) yield* fill(splitter.push(text));
    yield* fill(splitter.end());
  } catch (error) {
    throw cannotRead(file, error);
  }
}

async function checkAll(pool: Pool<typeof prepare>, file: string, input: Readable, json = false): Promise<ExitCode> {
  const counts: Record<Verdict, number> = { holds: 0, fails: 0, "not-applicable": 0, undecided: 0 };
  let total = 0;
  pool.status = `Checking ${displayName(file)}`;
  for await (const { results, fault } of pool.stream("check", batches(file, input))) {
    for (const { verdict } of results) counts[verdict]++;
    if (!(await outputTaken(pool.stop))) return counts.fails > 0 ? EXIT.negative : EXIT.readerLeft;
    if (results.length > 0) print(results.map(({ text }) => text).join("\n"));
    if (fault !== undefined) throw new InputError(`${displayName(file)}: ${fault}`);
    total += results.length;
    pool.status = `${counted(total, "case")} checked`;
  }
  const { aborted } = pool.stop;
  if (!json && (total > 1 || aborted)) {
    const tally = Object.entries(counts).map(([verdict, count]) => `${verdict} ${count}`);
    print(`\n${aborted ? "Interrupted after " : ""}${counted(total, "case")}: ${tally.join(", ")}`);
  }
  if (aborted) return EXIT.interrupted;
  return counts.fails > 0 ? EXIT.negative : counts.undecided > 0 ? EXIT.undecided : EXIT.ok;
}

export function runCheck(file: string, flags: CheckFlags): Promise<ExitCode> {
  return withPool(new URL("./task.js", import.meta.url), flags, flags, (pool: Pool<typeof prepare>) => {
    const input = file === "-" ? process.stdin : createReadStream(file);
    return checkAll(pool, file, input, flags.json).finally(() => input.destroy());
  });
}
