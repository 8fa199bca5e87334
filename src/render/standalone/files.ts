import type { Case } from "../../claim/case.js";
import type { Claim } from "../../claim/claim.js";
import { isFormula } from "../../claim/formula/formula.js";
import { shownCase, workOut, type Worked } from "../worked.js";
import { pythonScript } from "./python.js";
import { texParagraph } from "./tex.js";

/** The texts of ID.py and ID.tex. */
export interface Standalone {
  readonly py: string;
  readonly tex: string;
}

/** What can be sent to someone who has no centercheck. A claim in JavaScript has none, since only we can run it. */
export function standaloneOf(claim: Claim, given: Case, known?: Worked): Standalone | undefined {
  if (!isFormula(claim)) return undefined;
  const [instance, worked] = [shownCase(claim, given), known ?? workOut(claim, given)];
  return (
    worked.proof && { py: pythonScript(claim, instance, worked.proof), tex: texParagraph(claim, instance, worked) }
  );
}
