// Does Theorem 1.2 carry over to conjugate gradients?
import { join } from "node:path";
import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { toSignificant } from "../src/arithmetic/rational/format-rational.js";
import type { Vector } from "../src/arithmetic/rational/vectors.js";
import { certify } from "../src/certify/certify.js";
import type { Case } from "../src/claim/case.js";
import type { Claim } from "../src/claim/claim.js";
import type { Verdict } from "../src/claim/evaluate.js";
import { caseToJson } from "../src/formats/cases/case-json.js";
import { logAxis } from "../src/render/plots/axes.js";
import { figureFiles, figureMarkdown } from "../src/render/plots/figure.js";
import { linePlot } from "../src/render/plots/charts.js";
import type { Point } from "../src/render/plots/marks.js";
import { COLOR } from "../src/render/plots/palette.js";
import type { Panel } from "../src/render/plots/panel.js";
import { markdownTable } from "../src/render/table.js";
import { writeAtomically } from "../src/shell/write-file.js";
import { conjectureCgFr, conjectureCgPr, conjugateGradientConjecture } from "../src/statements/conjecture-cg.js";
import { findClaim } from "../src/statements/index.js";
import { attack, balancedCase, measure, TRIALS, type Attack } from "./conjugate-gradients/attack.js";
import { MOST_PLACES, smallestFailure } from "./conjugate-gradients/smallest.js";

const PLAIN = { "Fletcher–Reeves": conjectureCgFr, "Polak–Ribière": conjectureCgPr };
const PRECONDITIONED = {
  "Fletcher–Reeves": conjugateGradientConjecture("preconditioned-fr", {
    rule: "fletcher-reeves",
    preconditioned: true,
  }),
  "Polak–Ribière": conjugateGradientConjecture("preconditioned-pr", { rule: "polak-ribiere", preconditioned: true }),
};
const SIMPLEX = { rows: [[1, 0, 0], [0, 1, 0], [0, 0, 1]], copies: 1, direction: [3, -1, 2] }; // prettier-ignore
const DECADES = [0, 2, 4, 6, 8, 10, 12];

const files: Record<string, string> = {};
const shown = (x: number): string => (x >= 1e-3 && x < 1e4 ? String(Number(x.toPrecision(3))) : x.toExponential(1));
const spelled = (epsilon: number): string => (epsilon === 1 / 6 ? "1/6" : epsilon.toExponential());
const total = (attacks: readonly Attack[], verdict: Verdict): number =>
  attacks.reduce((sum, { verdicts }) => sum + verdicts[verdict], 0);
const worst = (attacks: readonly Attack[]): number => Math.max(...attacks.map(({ constant }) => constant));
const tally = (attacks: readonly Attack[]): string =>
  `${total(attacks, "holds")} cases hold, ${total(attacks, "fails")} fail and ${total(attacks, "undecided")} are undecided`;

function smallestSection(): string {
  const rows = Object.entries(PLAIN).map(([name, claim]) => {
    const { q, r, instance } = smallestFailure(claim);
    const path = `conjugate-gradients/${claim.id}.json`;
    files[path] = `${JSON.stringify(caseToJson(claim, instance))}\n`;
    const { epsilon, lhs, rhs } = certify(claim, instance, { digits: 6 }).parts[0];
    const v = `(${(instance.inputs.v as Vector).map((entry) => toSignificant(entry, 1)).join(", ")})`;
    return [
      name,
      path,
      v,
      String(q),
      String(r),
      ...[epsilon, lhs, rhs].map((side) => side?.lo.toExponential(2) ?? "-"),
    ];
  });
  return `## The smallest counterexamples

A counterexample needs n ≥ 3, as shown below, and so four rows. These are the first in the family of simplices
x₁ ≥ −1, q·x₂ ≥ −1, r·x₃ ≥ −1, x₁ + q·x₂ + r·x₃ ≤ 1, taken in the order of r and then q, with v = u/10ᵏ for whole
|uⱼ| ≤ 2 and k ≤ ${MOST_PLACES}. Their centre is 0. \`centercheck check FILE\` proves each failure, and
\`centercheck verify conjecture-cg-fr conjecture-cg-pr\` finds and shrinks others.

${markdownTable({ header: ["rule", "file", "v", "q", "r", "ε", "error", "23√3 ε²"], rows, textColumns: 3 })}`;
}

/** ω = 0 and every slack there is 1, so ∇²F(ω) = AᵀA. */
function conditionOf({ polytope }: Case): number {
  const A = new Matrix(polytope.A.map((row) => row.map((entry) => entry.toNumber())));
  return new SingularValueDecomposition(A).condition ** 2;
}

function growth(claim: Claim, epsilon: number): Point[] {
  return DECADES.map((decades) => {
    const instance = balancedCase(SIMPLEX, epsilon, decades);
    return [conditionOf(instance), measure(claim, instance).constant];
  });
}

function growthPanel([name, claim]: [string, Claim]): Panel | [] {
  const curves = [
    { label: "ε = 10^{−3}", color: COLOR.blue, points: growth(claim, 1e-3) },
    { label: "ε = 10^{−6}", color: COLOR.green, points: growth(claim, 1e-6) },
    { label: "ε = 10^{−9}", color: COLOR.purple, points: growth(claim, 1e-9) },
  ];
  const conditions = curves[0].points.map(([condition]) => condition);
  const allowed = conditions.map((condition): Point => [condition, 23 * Math.sqrt(3)]);
  return (
    linePlot([...curves, { label: "23√3", color: COLOR.red, dashed: true, points: allowed }], {
      title: name,
      description: `Error over ε² against the condition number, for ${name}`,
      xLabel: "condition number of ∇²F(ω)",
      yLabel: "error / ε²",
      x: logAxis(conditions),
      y: logAxis(curves.flatMap(({ points }) => points.map(([, constant]) => constant))),
    }) ?? []
  );
}

function growthSection(): string {
  const epsilon = 1e-30;
  const claims = [...Object.values(PLAIN), findClaim("theorem-1.2"), PRECONDITIONED["Polak–Ribière"]];
  const curves = claims.map((claim) => growth(claim, epsilon));
  const rows = DECADES.map((decades, k) => [
    `1e${decades}`,
    shown(curves[0][k][0]),
    ...curves.map((curve) => shown(curve[k][1])),
  ]);
  const exponents = curves.slice(0, 2).map((curve) => {
    const [first, last] = [curve[1], curve[curve.length - 1]];
    return (Math.log(last[1] / first[1]) / Math.log(last[0] / first[0])).toFixed(2);
  });
  const figure = {
    name: "conjugate-gradients",
    caption: "Each curve levels off where the error is a fixed share of ε, and the three steps have gained little.",
    panels: Object.entries(PLAIN).flatMap(growthPanel),
  };
  for (const [path, svg] of figureFiles([figure])) files[path] = svg;
  const header = ["stretch s", "κ", ...Object.keys(PLAIN), "conjugate directions", "preconditioned"];
  return `## How error/ε² grows with conditioning

Here one simplex in R³ and one point in it are stretched along the axes by 1, √s and s. That changes neither ε nor
anything else in the paper, only the condition number κ of ∇²F(ω). The table gives error/ε² at ε = ${spelled(epsilon)}.
On this simplex it grows as κ^${exponents[0]} for Fletcher–Reeves and as κ^${exponents[1]} for Polak–Ribière, so no constant can replace 23√n.

${markdownTable({ header, rows })}

${figureMarkdown(figure).join("\n\n")}`;
}

function planeSection(): string {
  const epsilons = [1 / 6, 1e-3, 1e-6, 1e-12];
  const stretches = [0, 3, 6, 12];
  const grid = stretches.map((decades) => epsilons.map((epsilon) => attack(conjectureCgPr, 2, epsilon, decades)));
  const extreme = attack(conjectureCgPr, 2, 1e-24, 24);
  const attacks = [...grid.flat(), extreme];
  const control = attack(conjectureCgPr, 3, 1e-6, 3);
  if (total(attacks, "fails") > 0) throw new Error("a certified failure with n = 2 contradicts this report's argument");
  const rows = grid.map((row, k) => [`1e${stretches[k]}`, ...row.map(({ constant }) => shown(constant))]);
  return `## Whether n = 2 can fail

No case with n = 2 failed. Each cell below is the largest error/ε² in a search of ${TRIALS} certified cases: random
polygons and points, then a climb from the worst. A last search, at stretch 1e24 and ε = 1e-24, reached ${shown(extreme.constant)}.
In all, ${tally(attacks)}. The worst is ${shown(worst(attacks))}, where 23√2 ≈ 32.5 is allowed.
With n = 3, stretch 1e3 and ε = 1e-6, the same search reaches ${shown(control.constant)}, and ${total([control], "fails")} of its cases fail.

${markdownTable({ header: ["stretch", ...epsilons.map((epsilon) => `ε = ${spelled(epsilon)}`)], rows })}

The reason is that in the plane the scaling chooses only the first direction. The argument below is on paper; the
program checks only its instances. Let z⁰ = v, z¹, z² be the iterates, gᵏ their gradients, and d¹, d² the directions.

1. The line search makes g¹ orthogonal to g⁰, so the two rules agree, and both give (g¹ − g⁰)ᵀd² = 0. So d² is
   conjugate to d¹ for H̄, the mean of ∇²F from z⁰ to z¹, whatever the scaling.
2. Take coordinates with ω = 0 and ∇²F(ω) = I. F only falls, so by Lemma 2.6 both segments lie within ρ = √2 ε ≤ 0.236
   of ω. There the eigenvalues of ∇²F lie between (1 + ρ)⁻² and (1 − ρ)⁻². By Wielandt's inequality, the unit vectors
   u and w along d¹ and d² have |uᵀw| ≤ 2ρ.
3. By Lemma 2.2, ‖∇F(z) − z‖ ≤ ρ²/(1 − ρ) ≤ 1.31ρ². The line searches therefore give |uᵀz¹| ≤ 1.31ρ² and |wᵀz²| ≤ 1.31ρ².
   The second step is at most 2ρ long, so |uᵀz²| ≤ 5.31ρ².
4. In the plane, u and w are a basis, so ‖z²‖² ≤ ((uᵀz²)² + (wᵀz²)²)/(1 − 2ρ). That gives ‖z² − ω‖_ω ≤ 16ε².

With n = 1 the first line search ends at ω.`;
}

function preconditionedSection(): string {
  const epsilons = [1 / 6, 1e-2];
  const settings = Object.entries(PRECONDITIONED).flatMap((rule) => [2, 3, 6].map((n) => [...rule, n] as const));
  const grid = settings.map(([, claim, n]) => epsilons.map((epsilon) => attack(claim, n, epsilon, 6)));
  if (worst(grid.flat()) > 2) throw new Error("a preconditioned case contradicts this report's argument");
  const rows = settings.map(([name, , n], k) => [name, String(n), ...grid[k].map(({ constant }) => shown(constant))]);
  return `## What preconditioning does

Preconditioning with ∇²F(v) removes the dependence on the scaling, and Theorem 1.2's bound then follows from the
paper. The first direction is Newton's, and every line search lowers F, so f(zⁿ) ≤ f(x\\*). By Corollary 2.5,
δ = ‖x\\* − ω‖_ω ≤ 1.4ε² < 1/6. Lemma 2.6 turns this into ‖zⁿ − ω‖_ω ≤ √2 δ ≤ 2ε², for either rule and every n.

The same search at stretch 1e6 agrees: ${tally(grid.flat())}. The table gives the largest error/ε².

${markdownTable({ header: ["rule", "n", ...epsilons.map((epsilon) => `ε = ${spelled(epsilon)}`)], rows })}

The price is the factorisation that conjugate gradients were meant to avoid. [central-path.md](central-path.md) counts it.`;
}

files["conjugate-gradients.md"] = `# Conjugate gradients in place of conjugate directions

Section 4 of the paper asks for a result like Theorem 1.2 for conjugate gradients. Read literally, it would say that
n steps with exact line searches, from ε = ‖v − ω‖_ω ≤ 1/6, end within 23√n ε² of ω. That is false for n = 3. It holds
for n ≤ 2, and for every n after preconditioning with ∇²F(v).

"Error" is the distance from the last iterate to ω, in the norm at ω. Every error and verdict here comes from interval
arithmetic. Rebuild this page with \`npm run reports -- conjugate-gradients\`.

${[smallestSection(), growthSection(), planeSection(), preconditionedSection()].join("\n\n")}
`;
for (const [path, text] of Object.entries(files)) writeAtomically(join(process.argv[2] ?? "reports", path), text);
