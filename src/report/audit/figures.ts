import type { AuditResult } from "../../campaigns/audit/result.js";
import type { Figure } from "../plots/figure.js";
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
