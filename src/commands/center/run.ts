import { parseRational } from "../../arithmetic/rational/parse-rational.js";
import type { Vector } from "../../arithmetic/rational/vectors.js";
import { parseJson } from "../../formats/json/json.js";
import { readVector } from "../../formats/json/values.js";
import { within } from "../../input-error.js";
import { EXIT, print, printJson, type ExitCode } from "../../shell/output.js";
import { displayName, loadPolyhedron } from "../../shell/read-input.js";
import { center, type CenterOptions, type CenterResult } from "./center.js";
import { centerText } from "./text.js";

export interface CenterFlags extends Omit<CenterOptions, "start"> {
  readonly start?: string;
  readonly json?: boolean;
}

const EXITS: Record<CenterResult["status"], ExitCode> = {
  ok: EXIT.ok,
  empty: EXIT.negative,
  unbounded: EXIT.negative,
  "not-converged": EXIT.undecided,
};

function parsePoint(text: string): Vector {
  const trimmed = text.trim();
  if (trimmed.startsWith("[")) return readVector(parseJson(trimmed), "the point");
  return trimmed.split(/\s*,\s*|\s+/).map(parseRational);
}

export async function runCenter(file: string, { start: text, json, ...options }: CenterFlags): Promise<ExitCode> {
  const start = text === undefined ? undefined : within("--start", () => parsePoint(text));
  const polyhedron = await loadPolyhedron(file, options.sense);
  const result = within(displayName(file), () => center(polyhedron, { ...options, start }));
  // Every status has the same five fields, null where there is no value.
  const blank = { status: null, dimension: null, center: null, errorBound: null, iterations: 0 };
  if (json) printJson({ ...blank, ...result });
  else print(centerText(result));
  return EXITS[result.status];
}
