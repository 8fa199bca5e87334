import type { CaseJson } from "../../formats/case-json.js";

/** Where a claim's witness is saved, relative to the reports. */
export function witnessFile(id: string): string {
  return `witnesses/${id}.json`;
}

/** One line, which `check` reads both as JSON and as JSON Lines. */
export function witnessText(witness: CaseJson): string {
  return `${JSON.stringify(witness)}\n`;
}
