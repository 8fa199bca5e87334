import type { Case } from "../../cases/case.js";
import type { Claim } from "../../cases/claim.js";
import type { CaseJson } from "../../formats/case-json.js";
import type { Worked } from "./worked.js";

/** A counterexample as the reports show it. */
export interface ShownCounterexample {
  readonly claim: Claim;
  readonly instance: Case;
  readonly stored: CaseJson;
  readonly worked: Worked;
  /** Its case file, relative to the report. */
  readonly file: string;
  /** The command that replays it. */
  readonly command: string;
}
