import type { GrowthPoint, SharpenedClaim } from "../../src/commands/sharpen/result.js";
import { dimensionAxis } from "../../src/commands/sharpen/views/figures.js";
import { claimsTable, epsilonText, lowerBoundText } from "../../src/commands/sharpen/views/summary.js";
import { bullets, figure, link, paragraph, section, table, type Blocks } from "../../src/render/outline.js";
import { logAxis } from "../../src/render/plots/axes.js";
import { figureOf, type Figure } from "../../src/render/plots/figure.js";
import { boundLine, linePlot, ratioAxis } from "../../src/render/plots/charts.js";
import type { Point } from "../../src/render/plots/marks.js";
import { COLOR } from "../../src/render/plots/palette.js";
import { findClaim } from "../../src/statements/index.js";
import { proofOf } from "../../src/statements/proofs.js";
import { GROWTH_EVALUATIONS } from "./growth.js";

// What the committed report has beyond that of `sharpen`.

/** Theorem 1.2's error/ε² against n: beside the paper's constant, and enlarged beside the conjectured 1. */
function growthFigure(growth: readonly GrowthPoint[]): Figure | undefined {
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

export function growthSection(growth: readonly GrowthPoint[]): Blocks {
  const [first, middle, last] = [growth[0], growth[growth.findIndex(({ n }) => n === 8)], growth[growth.length - 1]];
  const rise = (key: "allowed" | "constant"): string => `${(100 * (last[key] / middle[key] - 1)).toFixed(1)}%`;
  const slack = ({ allowed, constant }: GrowthPoint): string => (allowed / constant).toFixed(1);
  const rows = growth.map((point) => [
    ...[point.n, point.rows].map(String),
    epsilonText(point.epsilon),
    lowerBoundText(point.constant, 4),
    point.allowed.toFixed(1),
    slack(point),
  ]);
  return section(
    "Theorem 1.2 and its √n",
    "The error is ‖yⁿ − ω‖_ω after one cycle. For n = 1 it is 0, since one line search finds ω.",
    [
      table({ header: ["n", "rows", "ε", "error/ε² ≥", "23√n", "quotient"], rows, textColumns: 0 }),
      paragraph([
        `From n = ${middle.n} to n = ${last.n} the bound grows by ${rise("allowed")} and the largest error found by ` +
          `${rise("constant")}. The paper allows ${slack(first)} times the error found at n = ${first.n}, and ` +
          `${slack(last)} times at n = ${last.n}. The √n is not needed: see the proof of `,
        link("cycle-dimension-free", "../docs/proofs.md"),
        ".",
      ]),
      figure(growthFigure(growth)),
    ],
  );
}

type Attempt = Pick<SharpenedClaim, "id" | "evaluations" | "ratio" | "refutes">;

function verdictOn(id: string, attempts: readonly Attempt[]): string {
  const own = attempts.filter((attempt) => attempt.id === id);
  const total = own.reduce((sum, { evaluations }) => sum + evaluations, 0);
  const best = lowerBoundText(Math.max(...own.map(({ ratio }) => ratio ?? 0)));
  if (own.some(({ refutes }) => refutes)) return `${id} is false: a certified case has lhs/rhs ≥ ${best}.`;
  const standing = proofOf(findClaim(id)) === null ? "is unrefuted, but not proved" : "is proved in Coq";
  return `${id} ${standing}. After ${total} evaluations, its constant 1 cannot go below ${best}.`;
}

export function attackSection(
  claims: readonly SharpenedClaim[],
  growth: readonly GrowthPoint[],
  attacks: readonly SharpenedClaim[],
): Blocks {
  const ratio = Math.max(...growth.map(({ constant }) => constant));
  const fromGrowth = { id: "conjecture-cycle", evaluations: GROWTH_EVALUATIONS, ratio, refutes: ratio > 1 };
  const ids = [...new Set(attacks.map(({ id }) => id))];
  return section(
    "The two bounds with constant 1",
    "Besides the searches above, each was attacked with more rows, in more dimensions and at small ε.",
    [table(claimsTable(attacks)), bullets(ids.map((id) => verdictOn(id, [...claims, fromGrowth, ...attacks])))],
  );
}
