import type { GrowthPoint, SharpenedClaim } from "../../src/commands/sharpen/result.js";
import {
  answerOf,
  claimsTable,
  epsilonText,
  lowerBoundText,
  TIGHT,
  TITLE,
} from "../../src/commands/sharpen/views/summary.js";
import { markdownOpening } from "../../src/render/opening.js";
import { figureMarkdown, type Figure } from "../../src/render/plots/figure.js";
import { markdownTable } from "../../src/render/table.js";
import { findClaim } from "../../src/statements/index.js";
import { proofOf } from "../../src/statements/proofs.js";
import { GROWTH_EVALUATIONS } from "./growth.js";

export interface Sharpness {
  readonly seed: number;
  readonly claims: readonly SharpenedClaim[];
  readonly growth: readonly GrowthPoint[];
  readonly attacks: readonly SharpenedClaim[];
}

type Attempt = Pick<SharpenedClaim, "id" | "evaluations" | "ratio" | "refutes">;

const ratioOf = ({ ratio }: Attempt): number => ratio ?? 0;
const room = (claim: Attempt): string => ` ${(Math.ceil(100 / ratioOf(claim)) / 100).toFixed(2)}`;

function listed(claims: readonly Attempt[], note: (claim: Attempt) => string): string {
  return claims.map((claim) => `\`${claim.id}\`${note(claim)}`).join(", ");
}

function claimsSection(claims: readonly SharpenedClaim[], figure: Figure | undefined): string[] {
  const proved = claims.filter(({ expected }) => expected === "true");
  const sharp = proved.filter((claim) => ratioOf(claim) > TIGHT);
  const loose = proved.filter((claim) => ratioOf(claim) <= TIGHT);
  return [
    "## Every inequality",
    `These become false if their right side is multiplied by ${TIGHT}: ${listed(sharp, () => "")}.`,
    `The others may have room, by these factors at most: ${listed(loose, room)}.`,
    markdownTable(claimsTable(claims)),
    "A search ends at its first counterexample and shrinks it, so a ratio above 1 says nothing of the worst case.",
    ...figureMarkdown(figure),
  ];
}

function growthSection(growth: readonly GrowthPoint[], figure: Figure | undefined): string[] {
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
  return [
    "## Theorem 1.2 and its √n",
    "The error is ‖yⁿ − ω‖_ω after one cycle. For n = 1 it is 0, since one line search finds ω.",
    markdownTable({ header: ["n", "rows", "ε", "error/ε² ≥", "23√n", "quotient"], rows, textColumns: 0 }),
    `From n = ${middle.n} to n = ${last.n} the bound grows by ${rise("allowed")} and the largest error found by ` +
      `${rise("constant")}. The paper allows ${slack(first)} times the error found at n = ${first.n}, and ` +
      `${slack(last)} times at n = ${last.n}. The √n is not needed: see the proof of ` +
      "[`cycle-dimension-free`](../docs/proofs.md).",
    ...figureMarkdown(figure),
  ];
}

function verdictOn(id: string, attempts: readonly Attempt[]): string {
  const own = attempts.filter((attempt) => attempt.id === id);
  const total = own.reduce((sum, { evaluations }) => sum + evaluations, 0);
  const best = lowerBoundText(Math.max(...own.map(ratioOf)));
  if (own.some(({ refutes }) => refutes)) return `- \`${id}\` is **false**: a certified case has lhs/rhs ≥ ${best}.`;
  const standing = proofOf(findClaim(id)) === null ? "is unrefuted, but not proved" : "is proved in Coq";
  return `- \`${id}\` ${standing}. After ${total} evaluations, its constant 1 cannot go below ${best}.`;
}

function attackSection(
  claims: Sharpness["claims"],
  growth: Sharpness["growth"],
  attacks: Sharpness["attacks"],
): string[] {
  const ratio = Math.max(...growth.map(({ constant }) => constant));
  const fromGrowth = { id: "conjecture-cycle", evaluations: GROWTH_EVALUATIONS, ratio, refutes: ratio > 1 };
  const ids = [...new Set(attacks.map(({ id }) => id))];
  return [
    "## The two bounds with constant 1",
    "Besides the searches above, each was attacked with more rows, in more dimensions and at small ε.",
    markdownTable(claimsTable(attacks)),
    ids.map((id) => verdictOn(id, [...claims, fromGrowth, ...attacks])).join("\n"),
  ];
}

export function sharpnessMarkdown(
  { seed, claims, growth, attacks }: Sharpness,
  figures: Record<"ratios" | "growth", Figure | undefined>,
): string {
  const blocks = [
    ...markdownOpening(TITLE, answerOf({ claims })),
    "Every ratio here is a proved lower bound, from a witness in the repository's `fixtures/witnesses` that " +
      `\`centercheck check\` replays. The true worst cases may be higher. The seed is ${seed}. Rebuild this page and ` +
      "the witnesses with `npm run reports -- sharpness`.",
    ...claimsSection(claims, figures.ratios),
    ...growthSection(growth, figures.growth),
    ...attackSection(claims, growth, attacks),
  ];
  return `${blocks.join("\n\n")}\n`;
}
