import { claimsTable, epsilonText, lowerBoundText } from "../../dist/commands/sharpen/views/summary.js";
import { figureMarkdown } from "../../dist/render/plots/figure.js";
import { markdownTable } from "../../dist/render/table.js";
import { GROWTH_EVALUATIONS } from "./growth.js";

const SHARP = 0.99;

const listed = (claims, note) => claims.map((claim) => `\`${claim.id}\`${note(claim)}`).join(", ");
const room = ({ ratio }) => ` ${(Math.ceil(100 / ratio) / 100).toFixed(2)}`;

function claimsSection(claims, figure) {
  const ofPaper = claims.filter(({ expected }) => expected === "true");
  const sharp = ofPaper.filter(({ ratio }) => ratio > SHARP);
  const loose = ofPaper.filter(({ ratio }) => ratio <= SHARP);
  return [
    "## Every inequality",
    `These become false if their right side is multiplied by ${SHARP}: ${listed(sharp, () => "")}.`,
    `The others may have room, by these factors at most: ${listed(loose, room)}.`,
    markdownTable(claimsTable(claims)),
    "A search ends at its first counterexample and shrinks it, so a ratio above 1 says nothing of the worst case.",
    ...figureMarkdown(figure),
  ];
}

function growthSection(growth, figure) {
  const [first, middle, last] = [growth[0], growth.find(({ n }) => n === 8), growth.at(-1)];
  const rise = (key) => `${(100 * (last[key] / middle[key] - 1)).toFixed(1)}%`;
  const slack = ({ allowed, constant }) => (allowed / constant).toFixed(1);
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
      `${slack(last)} times at n = ${last.n}. So these cases give no sign that the √n is needed. They cannot show ` +
      "that it is not: they are lower bounds, and a search can miss a worse case.",
    ...figureMarkdown(figure),
  ];
}

function verdictOn(id, attacks) {
  const own = attacks.filter((attack) => attack.id === id);
  const total = own.reduce((sum, { evaluations }) => sum + evaluations, 0);
  const best = lowerBoundText(Math.max(...own.map(({ ratio }) => ratio)));
  if (own.some(({ refutes }) => refutes)) return `- \`${id}\` is **false**: a certified case has lhs/rhs ≥ ${best}.`;
  return `- \`${id}\` is unrefuted after ${total} evaluations. If it is true, its constant 1 cannot go below ${best}.`;
}

function attackSection(claims, growth, attacks) {
  const open = claims.filter(({ expected }) => expected === "open");
  const ratio = Math.max(...growth.map(({ constant }) => constant));
  const fromGrowth = { id: "conjecture-cycle", evaluations: GROWTH_EVALUATIONS, ratio, refutes: ratio > 1 };
  return [
    "## The two conjectures",
    "Besides the searches above, each was attacked with more rows, in more dimensions and at small ε.",
    markdownTable(claimsTable(attacks)),
    open.map(({ id }) => verdictOn(id, [...open, fromGrowth, ...attacks])).join("\n"),
    "Surviving a search proves neither.",
  ];
}

export function sharpnessMarkdown({ seed, claims, growth, attacks }, figures) {
  const blocks = [
    "# How tight the bounds are",
    "Every ratio here is a proved lower bound, from a witness in [fixtures/witnesses](../fixtures/witnesses) that " +
      `\`centercheck check\` replays. The true worst cases may be higher. The seed is ${seed}. Rebuild this page and ` +
      "the witnesses with `node scripts/sharpness-report.js reports`.",
    ...claimsSection(claims, figures.ratios),
    ...growthSection(growth, figures.growth),
    ...attackSection(claims, growth, attacks),
  ];
  return `${blocks.join("\n\n")}\n`;
}
