import type { Case } from "../../../claim/case.js";
import type { Claim } from "../../../claim/claim.js";
import type { CaseJson } from "../../../formats/cases/case-json.js";
import { caseFigure } from "../../../render/plots/case-figure.js";
import { figureOf, type Figure } from "../../../render/plots/figure.js";
import { methodFigure } from "../../../render/plots/method-figure.js";
import { titled, type Panel } from "../../../render/plots/panel.js";
import { ratioPlot } from "../../../render/plots/ratio-plot.js";
import type { Worked } from "../../../render/worked.js";
import type { VerifyResult } from "../result.js";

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

/** Everything that the page and the Markdown show, drawn once. The maps are keyed by the claims' ids. */
export interface VerifyFigures {
  readonly ratios: ReadonlyMap<string, Panel | undefined>;
  /** Those same panels together. */
  readonly allRatios: Figure | undefined;
  readonly counterexamples: ReadonlyMap<string, Figure | undefined>;
  readonly method: Figure;
}

export const DOTS =
  "Each dot is one of the first cases: blue holds, orange fails. A bound is sharp where the dots reach the dashed line.";

/** It is the same in every report, so it is drawn as this module loads, while the threads still work. */
const METHOD = methodFigure();

export function verifyFigures({ claims }: VerifyResult, shown: readonly ShownCounterexample[]): VerifyFigures {
  const ratios = new Map(claims.map(({ id, samples }) => [id, ratioPlot(id, samples)]));
  const allRatios = figureOf({
    name: "verify-ratios",
    caption: DOTS,
    panels: [...ratios].map(([id, plot]) => plot && titled(id, plot)),
    columns: 3,
  });
  const counterexamples = new Map(shown.map((example) => [example.claim.id, caseFigure(example)]));
  return { ratios, allRatios, counterexamples, method: METHOD };
}
