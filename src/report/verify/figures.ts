import type { VerifyResult } from "../../campaigns/verify/result.js";
import { caseFigure } from "../plots/case-figure.js";
import { figureOf, type Figure } from "../plots/figure.js";
import { methodFigure } from "../plots/method-figure.js";
import { titled, type Panel } from "../plots/panel.js";
import { ratioPlot } from "../plots/ratio-plot.js";
import type { ShownCounterexample } from "./counterexamples.js";

/** Everything that the page and the Markdown show, drawn once. The maps are keyed by the claims' ids. */
export interface VerifyFigures {
  readonly ratios: ReadonlyMap<string, Panel | undefined>;
  /** Those same panels together. */
  readonly allRatios: Figure | undefined;
  readonly counterexamples: ReadonlyMap<string, Figure | undefined>;
  readonly method: Figure;
}

export function verifyFigures({ claims }: VerifyResult, shown: readonly ShownCounterexample[]): VerifyFigures {
  const ratios = new Map(claims.map(({ id, samples }) => [id, ratioPlot(id, samples)]));
  const allRatios = figureOf({
    name: "verify-ratios",
    caption:
      "Each dot is one of the first cases, at a proved lower bound on its lhs/rhs. Blue cases hold and orange ones fail. " +
      "A bound is sharp where the dots reach the dashed line, and may have room to spare where they stay below it.",
    panels: [...ratios].map(([id, plot]) => plot && titled(id, plot)),
    columns: 3,
  });
  const counterexamples = new Map(shown.map((example) => [example.claim.id, caseFigure(example)]));
  return { ratios, allRatios, counterexamples, method: methodFigure() };
}
