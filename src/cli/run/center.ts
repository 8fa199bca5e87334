import { parseRational } from "../../arithmetic/parse-rational.js";
import type { Vector } from "../../arithmetic/rational-vectors.js";
import { center, type CenterOptions, type CenterResult } from "../../campaigns/center.js";
import { parseJson } from "../../formats/json.js";
import { readVector } from "../../formats/json-values.js";
import { within } from "../../input-error.js";
import { centerText } from "../../report/center.js";
import { EXIT, type ExitCode } from "../exit-codes.js";
import { print, printJson } from "../output.js";
import { displayName, loadPolyhedron } from "../read-input.js";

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
