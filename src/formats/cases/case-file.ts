import { InputError } from "../../input-error.js";
import { filledLines } from "../../text.js";
import { parseJson, stringifyJson } from "../json/json.js";

/** The text of one case, and where it stands in its file. */
export interface CaseSource {
  readonly text: string;
  readonly line: number;
  /** Its position, if the file is one JSON array. */
  readonly item?: number;
}

function isWholeObject(line: string): boolean {
  return /^\s*\{.*\}\s*$/s.test(line);
}

/** Splits a file that holds one case, one case a line, or an array of cases. Cases are parsed later, one by one. */
export function splitCases(text: string): CaseSource[] {
  const lines = Array.from(filledLines(text), ({ text, number }) => ({ text, line: number }));
  if (lines.length === 0) throw new InputError("there is no case in it");
  // The first line of a document that is spread over lines leaves a bracket open.
  const count = (bracket: string): number => lines[0].text.split(bracket).length;
  if (isWholeObject(lines[0].text) && (count("{") === count("}") || isWholeObject(lines[lines.length - 1].text)))
    return lines;
  const document = parseJson(text);
  if (!Array.isArray(document)) return [{ text, line: 1 }];
  if (document.length === 0) throw new InputError("there is no case in it");
  return document.map((value, item) => ({ text: stringifyJson(value), line: 1, item }));
}

export function placeOf({ line, item }: CaseSource): string {
  return item === undefined ? `line ${line}` : `case ${item + 1}`;
}
