import type { ArithmeticName } from "../../claim/arithmetics.js";
import type { Verdict } from "../../claim/evaluate.js";
import { placeOf, type CaseSource } from "../../formats/cases/case-file.js";
import { caseFromJson } from "../../formats/cases/case-json.js";
import { parseJson } from "../../formats/json/json.js";
import { InputError, within } from "../../input-error.js";
import { loadClaims } from "../../shell/load-claims.js";
import { checker, checkText } from "./check.js";

export interface CheckSettings {
  readonly arithmetic: ArithmeticName;
  readonly digits?: number;
  readonly claims?: string;
  readonly json?: boolean;
}

/** The results of a batch, ready to print, up to its first bad case. */
export interface CheckedBatch {
  readonly lines: readonly string[];
  readonly verdicts: readonly Verdict[];
  readonly fault?: string;
}

export default async function prepare(
  settings: CheckSettings,
): Promise<(batch: readonly CaseSource[]) => CheckedBatch> {
  const claims = await loadClaims(settings.claims);
  const check = await checker(settings.arithmetic, settings.digits);
  return (batch) => {
    const lines: string[] = [];
    const verdicts: Verdict[] = [];
    try {
      for (const source of batch) {
        const value = parseJson(source.text, source.line);
        const result = within(placeOf(source), () => check(caseFromJson(value, claims)));
        lines.push(settings.json ? JSON.stringify(result) : checkText(result, placeOf(source)));
        verdicts.push(result.verdict);
      }
    } catch (error) {
      if (error instanceof InputError) return { lines, verdicts, fault: error.message };
      throw error;
    }
    return { lines, verdicts };
  };
}
