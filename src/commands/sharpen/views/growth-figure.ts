import { logAxis } from "../../../render/plots/axes.js";
import { figureOf, type Figure } from "../../../render/plots/figure.js";
import { linePlot } from "../../../render/plots/line-plot.js";
import type { Point } from "../../../render/plots/marks.js";
import { COLOR } from "../../../render/plots/palette.js";
import { boundLine, ratioAxis } from "../../../render/plots/ratio-plot.js";
import type { GrowthPoint } from "../result.js";
import { dimensionAxis } from "./figures.js";

/** Theorem 1.2's error/ε² against n: beside the paper's constant, and enlarged beside the conjectured 1. */
export function growthFigure(growth: readonly GrowthPoint[]): Figure | undefined {
  const found = { points: growth.map(({ n, constant }): Point => [n, constant]), color: COLOR.blue };
  const allowed = growth.map(({ n, allowed }): Point => [n, allowed]);
  const axes = { xLabel: "dimension n", yLabel: "‖y^{n} − ω‖_{ω} / ε²", x: dimensionAxis(growth.map(({ n }) => n)) };
  const constants = growth.map(({ constant }) => constant);
  return figureOf({
    name: "sharpness-growth",
    caption:
      "The constant of Theorem 1.2. Each dot is proved for a witness, so the true worst case lies on or above it. " +
      "First beside the 23√n that the paper allows, then enlarged beside the conjectured constant 1.",
    panels: [
      linePlot(
        [
          { points: allowed, color: COLOR.red, dashed: true, label: "23√n, allowed" },
          { ...found, label: "largest found" },
        ],
        {
          ...axes,
          title: "Against the paper's bound",
          description: "The error of one cycle over ε², against n, beside 23√n",
          y: { ...logAxis([...constants.filter(Boolean), ...allowed.map(([, y]) => y)]), grid: true },
        },
      ),
      linePlot([{ ...found, label: "largest found" }], {
        ...axes,
        title: "Against the conjecture",
        description: "The error of one cycle over ε², against n, beside 1",
        y: ratioAxis(constants),
        legend: [{ label: "1, conjectured", color: COLOR.ink, swatch: "dashes" }],
        marks: [boundLine()],
      }),
    ],
  });
}
