import { existsSync, readdirSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { CaseSplitter, placeOf } from "../../formats/cases/case-file.js";
import { decodeText } from "../../formats/decode.js";
import { parseJson, type Json } from "../../formats/json/json.js";
import { InputError, within } from "../../input-error.js";
import { warn } from "../../shell/output.js";
import { cannotRead, displayName, readBytes } from "../../shell/read-input.js";
import type { Operation } from "../../solver/operations.js";
import { otherOperation, savedCaseFromJson, type SavedCase } from "../../solver/saved-case.js";
import type { Trial } from "../../solver/trial.js";

const CASE_FILE = /\.(json|jsonl|ndjson)(\.gz)?$/i;

/** The path itself, or the files of cases under a folder, in the order of their names. */
function filesAt(path: string): string[] {
  try {
    if (path === "-" || !statSync(path).isDirectory()) return [path];
    const files = readdirSync(path, { recursive: true, encoding: "utf8" })
      .filter((name) => !name.split(sep).some((part) => part.startsWith(".")))
      .map((name) => join(path, name))
      .filter((file) => !statSync(file).isDirectory())
      .sort();
    for (const file of files)
      if (!CASE_FILE.test(file)) warn(`${displayName(file)} is left out: it is not named as JSON`);
    return files.filter((file) => CASE_FILE.test(file));
  } catch (error) {
    throw cannotRead(path, error);
  }
}

interface Entry {
  readonly source: string;
  readonly value: Json;
}

async function entriesIn(file: string): Promise<Entry[]> {
  const name = displayName(file);
  const bytes = await readBytes(file);
  return within(name, () => {
    const splitter = new CaseSplitter();
    const pieces = [...splitter.push(decodeText(bytes, warn)), ...splitter.end()];
    return pieces.map((piece) => ({
      source: pieces.length > 1 ? `${name}, ${placeOf(piece)}` : name,
      value: parseJson(piece.text, piece.line),
    }));
  });
}

/** The cases of one `--replay`. Those of other operations are left out, as long as there are some of this one. */
export async function readSavedCases(path: string, operation: Operation): Promise<SavedCase[]> {
  const entries: Entry[][] = [];
  for (const file of filesAt(path)) entries.push(await entriesIn(file));
  const all = entries.flat();
  if (all.length === 0) throw new InputError(`${displayName(path)}: there is no case in this folder`);
  const hasOurs = all.some(({ value }) => !otherOperation(value, operation));
  return all.flatMap(({ source, value }) => {
    const other = hasOurs && otherOperation(value, operation);
    if (!other) return within(source, () => savedCaseFromJson(value, operation, source));
    warn(`${source} is left out: it was saved for the operation ${other}`);
    return [];
  });
}

/** The case that an earlier run left in the folder of reports. */
export async function earlierViolation(file: string, operation: Operation): Promise<Trial | undefined> {
  try {
    return existsSync(file) ? (await readSavedCases(file, operation))[0].trial : undefined;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warn(`an earlier violation cannot be sent again: ${error.message}`);
    return undefined;
  }
}
