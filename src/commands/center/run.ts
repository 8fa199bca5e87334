import { parseRational } from "../../arithmetic/rational/parse-rational.js";
import type { Vector } from "../../arithmetic/rational/vectors.js";
import { parseJson } from "../../formats/json/json.js";
import { readVector } from "../../formats/json/values.js";
import { within } from "../../input-error.js";
import { EXIT, print, printJson, type ExitCode } from "../../shell/output.js";
import { doing } from "../../shell/progress.js";
import { displayName, loadPolyhedron, whatWasRead } from "../../shell/read-input.js";
import type { ReaderFlags } from "../../shell/flags.js";
import { center, type CenterOptions, type CenterResult } from "./center.js";
import { centerText } from "./text.js";

export interface CenterFlags extends Omit<CenterOptions, "start" | "onProgress">, Omit<ReaderFlags, "sense"> {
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
  doing(`Reading ${displayName(file)}`);
  const polyhedron = await loadPolyhedron(file, options);
  if (!json) print(whatWasRead(file, polyhedron));
  const result = within(displayName(file), () => center(polyhedron, { ...options, start, onProgress: doing }));
  // Every status has the same five fields, null where there is no value.
  const blank = { status: null, dimension: null, center: null, errorBound: null, iterations: 0 };
  if (json) printJson({ ...blank, ...result });
  else print(centerText(result));
  return EXITS[result.status];
}
