import type { ArithmeticName } from "../../claim/arithmetics.js";
import type { Claim } from "../../claim/claim.js";
import type { Verdict } from "../../claim/evaluate.js";
import { placeOf, type CaseSource } from "../../formats/cases/case-file.js";
import { caseFromJson } from "../../formats/cases/case-json.js";
import { parseJson, type Json } from "../../formats/json/json.js";
import { InputError, within } from "../../input-error.js";
import type { Standalone } from "../../render/standalone/files.js";
import type { Job } from "../../shell/thread.js";
import { CLAIMS } from "../../statements/index.js";
import { checker, checkText } from "./check.js";

export interface CheckSettings {
  readonly arithmetic: ArithmeticName;
  readonly digits?: number;
  readonly json?: boolean;
  /** The folder for scripts and paragraphs. */
  readonly standalone?: string;
}

/** Some results, ready to print, and what is wrong with the case after them. */
export interface Checked {
  readonly results: readonly {
    readonly text: string;
    readonly verdict: Verdict;
    readonly id: string;
    readonly files?: Standalone;
  }[];
  readonly fault?: string;
}

/** Results are sent this often, so that little is lost to a signal. */
const HOLD_MS = 50;

function parseCase({ text, line, indent }: CaseSource): Json {
  try {
    return parseJson(text, line);
  } catch {
    // Only a message needs the true column.
    return parseJson(" ".repeat(indent) + text, line);
  }
}

export default async function prepare(
  { arithmetic, digits, json, standalone }: CheckSettings,
  known: readonly Claim[],
): Promise<{ check: Job<readonly CaseSource[], Checked> }> {
  const check = await checker(arithmetic, digits);
  const writer = standalone === undefined ? undefined : await import("../../render/standalone/files.js");
  // A user's claim may never return, so nothing is held back while one runs.
  const hold = known.length > CLAIMS.length ? 0 : HOLD_MS;
  return {
    check(batch, tell) {
      const results: Checked["results"][number][] = [];
      let sentAt = performance.now();
      try {
        for (const source of batch) {
          if (results.length > 0 && performance.now() - sentAt >= hold) {
            tell({ results: results.splice(0) });
            sentAt = performance.now();
          }
          const value = parseCase(source);
          const claimed = within(placeOf(source), () => caseFromJson(value, known));
          const result = within(placeOf(source), () => check(claimed));
          const text = json ? JSON.stringify(result) : checkText(result, placeOf(source));
          const files = writer?.standaloneOf(claimed.claim, claimed.instance);
          results.push({ text, verdict: result.verdict, id: claimed.claim.id, files });
        }
      } catch (error) {
        if (error instanceof InputError) return { results, fault: error.message };
        throw error;
      }
      return { results };
    },
  };
}
