import type { Figure } from "../../../render/plots/figure.js";
import type { AuditResult } from "../result.js";
import { comparisonsFigure, digitsFigure, errorSourcesFigure } from "./digit-plots.js";
import { reliabilityFigure } from "./heat-maps.js";

/** What the page and the Markdown both show. A figure is undefined if the audit has no data for it. */
export type AuditFigures = Readonly<
  Record<"reliability" | "comparisons" | "digits" | "errorSources", Figure | undefined>
>;

export function auditFigures(result: AuditResult): AuditFigures {
  return {
    reliability: reliabilityFigure(result),
    comparisons: comparisonsFigure(result),
    digits: digitsFigure(result),
    errorSources: errorSourcesFigure(result),
  };
}
