import type { Figure } from "../../../render/plots/figure.js";
import { isOfOwnClaims } from "../findings.js";
import type { AuditResult } from "../result.js";
import { comparisonsFigure, digitsFigure, errorSourcesFigure } from "./digit-plots.js";
import { reliabilityFigures } from "./heat-maps.js";

/** What the page and the Markdown both show. A figure is undefined if the audit has no data or no use for it. */
export type AuditFigures = Readonly<
  Partial<Record<"reliability" | "moreReliability" | "comparisons" | "digits" | "errorSources", Figure>>
>;

export function auditFigures(result: AuditResult): AuditFigures {
  const [reliability, moreReliability] = reliabilityFigures(result);
  if (isOfOwnClaims(result)) return { reliability, moreReliability };
  return {
    reliability,
    moreReliability,
    comparisons: comparisonsFigure(result),
    digits: digitsFigure(result),
    errorSources: errorSourcesFigure(result),
  };
}
