import { accessSync, constants, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { InputError } from "../input-error.js";
import { printableDocument } from "../text.js";

function cannotWrite(path: string, error: unknown): InputError {
  return new InputError(`cannot write to ${path}: ${error instanceof Error ? error.message : String(error)}`);
}

/** Creates the folder, and checks that it can be written to. */
export function prepareFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true });
    accessSync(path, constants.W_OK);
  } catch (error) {
    throw cannotWrite(path, error);
  }
}

/** Writes beside the target and renames, so that a reader or a crash never meets half a file. */
export function writeAtomically(path: string, text: string): void {
  prepareFolder(dirname(path));
  const draft = `${path}.${process.pid}.tmp`;
  try {
    writeFileSync(draft, printableDocument(text), { flush: true });
    renameSync(draft, path);
  } catch (error) {
    rmSync(draft, { force: true });
    throw cannotWrite(path, error);
  }
}
