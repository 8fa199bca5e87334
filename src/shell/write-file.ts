import { accessSync, constants, existsSync, mkdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { InputError } from "../input-error.js";
import { printableDocument } from "../text.js";
import { pause } from "./output.js";

function cannotWrite(path: string, error: unknown): InputError {
  return new InputError(`cannot write to ${path}: ${error instanceof Error ? error.message : String(error)}`);
}

/** Node's recursive mkdir never ends where a folder exists but can hold no other, as a deleted one or /proc. */
function makeFolder(path: string): void {
  const parent = dirname(path);
  if (parent !== path && !existsSync(parent)) makeFolder(parent);
  try {
    mkdirSync(path);
  } catch (error) {
    // It may exist, or another shard may have just made it.
    if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) throw error;
  }
}

/** Creates the folder, and checks that it can be written to. */
export function prepareFolder(path: string): void {
  try {
    makeFolder(path);
    accessSync(path, constants.W_OK);
  } catch (error) {
    throw cannotWrite(path, error);
  }
}

/** The waits, in milliseconds, after which a refused rename is tried again. */
const RENAME_WAITS = [10, 20, 50, 100, 200, 500, 1000];

/** Windows refuses a rename while a virus scanner, an indexer or a reader has either file open. */
export function renamePatiently(from: string, to: string, rename = renameSync): void {
  for (const wait of RENAME_WAITS) {
    try {
      rename(from, to);
      return;
    } catch (error) {
      if (!/^(EPERM|EACCES|EBUSY)$/.test((error as NodeJS.ErrnoException).code ?? "")) throw error;
      pause(wait);
    }
  }
  rename(from, to);
}

/** Writes beside the target and renames, so that a reader or a crash never meets half a file. */
export function writeAtomically(path: string, text: string): void {
  prepareFolder(dirname(path));
  const draft = `${path}.${process.pid}.tmp`;
  try {
    writeFileSync(draft, printableDocument(text), { flush: true });
    renamePatiently(draft, path);
  } catch (error) {
    rmSync(draft, { force: true });
    throw cannotWrite(path, error);
  }
}
