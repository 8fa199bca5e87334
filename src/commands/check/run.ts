import { createReadStream } from "node:fs";
import { join } from "node:path";
import type { Readable } from "node:stream";
import type { Verdict } from "../../claim/evaluate.js";
import { CaseSplitter, placeOf, type CaseSource } from "../../formats/cases/case-file.js";
import { decodeStream } from "../../formats/cases/text-stream.js";
import { InputError } from "../../input-error.js";
import type { RunFlags } from "../../shell/flags.js";
import { EXIT, outputTaken, print, warn, type ExitCode } from "../../shell/output.js";
import { withPool, type Pool } from "../../shell/pool.js";
import { doing } from "../../shell/progress.js";
import { cannotRead, displayName } from "../../shell/read-input.js";
import { taskOf } from "../../shell/release.js";
import { prepareFolder, writeAtomically } from "../../shell/write-file.js";
import { counted } from "../../text.js";
import type { Checked, CheckSettings, default as prepare } from "./task.js";

export type CheckFlags = CheckSettings & Omit<RunFlags, "out">;

const LARGEST_BATCH = 1000;
/** A batch ends where a chunk of the file does, so a chunk should hold one. */
const CHUNK_BYTES = 2 ** 18;

/** Batches grow with the file, so that a few slow cases are shared among threads, and many quick ones travel cheaply. */
async function* batches(file: string, open: () => Readable): AsyncGenerator<readonly CaseSource[]> {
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
    for await (const text of decodeStream(open(), warn)) yield* fill(splitter.push(text));
    yield* fill(splitter.end());
  } catch (error) {
    throw cannotRead(file, error);
  }
}

/** Writes ID.py and ID.tex for a claim's first case, ID@2.py and ID@2.tex for its second, and so on. */
function standaloneWriter(folder: string): (result: Checked["results"][number]) => void {
  prepareFolder(folder);
  const counts = new Map<string, number>();
  return ({ id, files }) => {
    // Some file systems ignore case.
    const k = (counts.get(id.toLowerCase()) ?? 0) + 1;
    counts.set(id.toLowerCase(), k);
    const path = join(folder, k > 1 ? `${id}@${k}` : id);
    if (files) for (const kind of ["py", "tex"] as const) writeAtomically(`${path}.${kind}`, files[kind]);
    else if (k === 1) warn(`${id} is written in JavaScript, and only a formula has a script and a paragraph`);
  };
}

/** Prints results as they come, and gives the exit code. */
async function printAll(
  stream: AsyncIterable<Checked>,
  file: string,
  { json, standalone }: CheckFlags,
  pool?: Pool<typeof prepare>,
): Promise<ExitCode> {
  const counts: Record<Verdict, number> = { holds: 0, fails: 0, "not-applicable": 0, undecided: 0 };
  let total = 0;
  const write = standalone === undefined ? undefined : standaloneWriter(standalone);
  for await (const { results, fault } of stream) {
    for (const { verdict } of results) counts[verdict]++;
    if (write) results.forEach(write);
    if (!(await outputTaken(pool?.stop))) return counts.fails > 0 ? EXIT.negative : EXIT.readerLeft;
    if (results.length > 0) print(results.map(({ text }) => text).join("\n"));
    if (fault !== undefined) throw new InputError(`${displayName(file)}: ${fault}`);
    total += results.length;
    if (pool) pool.status = `${counted(total, "case")} checked`;
  }
  const interrupted = pool?.stop.aborted;
  if (!json && (total > 1 || interrupted)) {
    const tally = Object.entries(counts).map(([verdict, count]) => `${verdict} ${count}`);
    print(`\n${interrupted ? "Interrupted after " : ""}${counted(total, "case")}: ${tally.join(", ")}`);
  }
  if (interrupted) return EXIT.interrupted;
  return counts.fails > 0 ? EXIT.negative : counts.undecided > 0 ? EXIT.undecided : EXIT.ok;
}

/** Each result is printed before the next case starts, so a signal may simply end the process. */
async function* inThisThread(cases: AsyncIterable<readonly CaseSource[]>, flags: CheckFlags): AsyncGenerator<Checked> {
  const [task, { CLAIMS }] = await Promise.all([import("./task.js"), import("../../statements/index.js")]);
  const { check } = await task.default(flags, CLAIMS);
  for await (const batch of cases) {
    for (const source of batch) {
      doing(`Checking ${placeOf(source)}`);
      yield check([source], () => undefined);
    }
  }
}

/** Short work is done in this thread. */
export function runCheck(file: string, flags: CheckFlags, isShort: boolean): Promise<ExitCode> {
  if (isShort)
    return printAll(
      inThisThread(
        batches(file, () => createReadStream(file)),
        flags,
      ),
      file,
      flags,
    );
  return withPool(taskOf("check"), flags, flags, (pool: Pool<typeof prepare>) => {
    const input = file === "-" ? process.stdin : createReadStream(file, { highWaterMark: CHUNK_BYTES });
    pool.status = `Checking ${displayName(file)}`;
    return printAll(
      pool.stream(
        "check",
        batches(file, () => input),
      ),
      file,
      flags,
      pool,
    ).finally(() => input.destroy());
  });
}
