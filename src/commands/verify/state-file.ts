import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { isJsonObject, parseJson, stringifyJson } from "../../formats/json/json.js";
import { checkFormatVersion } from "../../formats/json/polytope-json.js";
import { InputError, within } from "../../input-error.js";
import { displayName, readBytes } from "../../shell/read-input.js";
import { writeAtomically } from "../../shell/write-file.js";
import type { VerifyState } from "./state.js";

export function sha256(text: string): string {
  return createHash("sha256").update(text).digest("hex");
}

export function statePath(folder: string): string {
  return join(folder, "verify-state.json");
}

export function writeState(folder: string, state: VerifyState): void {
  writeAtomically(statePath(folder), `${JSON.stringify({ ...state, checksum: sha256(JSON.stringify(state)) })}\n`);
}

/** The folder's state, or undefined if it has none. A checksum stands in for checking the shape of every field. */
export async function readState(folder: string): Promise<VerifyState | undefined> {
  const path = statePath(folder);
  if (!existsSync(path)) return undefined;
  const bytes = await readBytes(path);
  return within(displayName(path), () => {
    const document = parseJson(new TextDecoder().decode(bytes));
    if (!isJsonObject(document)) throw new InputError("this is not a state that verify wrote");
    checkFormatVersion(document);
    const { checksum, ...state } = JSON.parse(stringifyJson(document)) as VerifyState & { checksum: unknown };
    if (checksum !== sha256(JSON.stringify(state)))
      throw new InputError("the file is damaged or was edited: its checksum is wrong");
    return state;
  });
}
