import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { isJsonObject, parseJson, stringifyJson, type Json } from "../../formats/json/json.js";
import { checkFormatVersion } from "../../formats/json/polytope-json.js";
import { InputError, within } from "../../input-error.js";
import { warn } from "../../shell/output.js";
import { displayName, readBytes } from "../../shell/read-input.js";
import { renamePatiently, writeAtomically } from "../../shell/write-file.js";
import { runsIn, type VerifyState } from "./state.js";

export function sha256(text: string): string {
  return createHash("sha256").update(text).digest("hex");
}

export function statePath(folder: string): string {
  return join(folder, "verify-state.json");
}

export function writeState(folder: string, state: VerifyState): void {
  writeAtomically(statePath(folder), `${JSON.stringify({ ...state, checksum: sha256(JSON.stringify(state)) })}\n`);
}

function damaged(cause: string): InputError {
  return new InputError(`the file is damaged or was edited, so its run must be started again: ${cause}`);
}

function parseState(bytes: Uint8Array): Json {
  try {
    return parseJson(new TextDecoder().decode(bytes));
  } catch (error) {
    throw error instanceof InputError ? damaged(error.message) : error;
  }
}

/** The state in that file, or undefined if there is none. A checksum stands in for checking the shape of every field. */
export async function readState(path: string): Promise<VerifyState | undefined> {
  if (!existsSync(path)) return undefined;
  const bytes = await readBytes(path);
  return within(displayName(path), () => {
    const document = parseState(bytes);
    if (!isJsonObject(document)) throw new InputError("this is not a state that verify wrote");
    checkFormatVersion(document);
    const { checksum, ...state } = JSON.parse(stringifyJson(document)) as VerifyState & { checksum: unknown };
    if (checksum !== sha256(JSON.stringify(state))) throw damaged("its checksum is wrong");
    return state;
  });
}

/** What a state is worth keeping as; undefined if it holds no work, or only that of a run which has its report. */
function worthOf(state: VerifyState): string | undefined {
  if (state.done === 0) return undefined;
  if (state.shard && state.done === runsIn(state)) return `shard-${state.shard.index}-of-${state.shard.count}`;
  return state.isOpen || state.done < runsIn(state) ? "unfinished" : undefined;
}

/** Forgetting --resume or --out must not cost the hours that an earlier run took, however often it happens. */
export async function setStateAside(folder: string): Promise<void> {
  const path = statePath(folder);
  const worth = await readState(path).then(
    (state) => state && worthOf(state),
    () => "unreadable",
  );
  if (worth === undefined) return;
  let kept = `${path}.${worth}`;
  const text = readFileSync(path);
  for (let k = 2; existsSync(kept) && !readFileSync(kept).equals(text); k++) kept = `${path}.${worth}.${k}`;
  renamePatiently(path, kept);
  const advice =
    worth === "unreadable"
      ? "It is damaged, or from a later release, so this one cannot use it."
      : "Give that file to merge, or rename it back and resume.";
  warn(`starting afresh without --resume; the earlier run's state is kept as ${displayName(kept)}. ${advice}`);
}
