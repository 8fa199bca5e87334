// Renegar's algorithm with each of the three methods. Usage: npx tsx scripts/central-path-report.ts OUTDIR
// The netlib programs are read from the folder that CENTERCHECK_PUBLIC names, by default ../shared/public.
import { join } from "node:path";
import { PUBLIC } from "./command.js";
import { Rational } from "../src/arithmetic/rational/rational.js";
import { lp, type Optimal } from "../src/commands/lp/lp.js";
import type { Step } from "../src/commands/lp/central-path.js";
import { drawOnce, seedFrom, smallIntegers } from "../src/generators/draws.js";
import { drawPolytope, type Family } from "../src/generators/families.js";
import type { Method } from "../src/polyhedra/center/take-step.js";
import type { Polyhedron } from "../src/polyhedra/polyhedron.js";
import { figureFiles, figureMarkdown } from "../src/render/plots/figure.js";
import { markdownTable } from "../src/render/table.js";
import { loadPolyhedron } from "../src/shell/read-input.js";
import { writeAtomically } from "../src/shell/write-file.js";
import { planePicture } from "./central-path/plane-picture.js";
import { MOST_CYCLES, recenteringCosts, type Station } from "./central-path/recentering.js";

const METHODS: readonly Method[] = ["newton", "conjugate-directions", "conjugate-gradients"];
const GAP = 1e-10;
/** The short step runs up to this dimension; conjugate gradients with no factorisation, from there to the next. */
const SHORT_UP_TO = 24;
const PLAIN_UP_TO = 100;

interface Named {
  readonly name: string;
  readonly set: Polyhedron;
}

interface Comparison extends Named {
  readonly n: number;
  /** In the order of METHODS. */
  readonly runs: readonly Optimal[];
}

function generated(family: Family, n: number): Named {
  const { A, b, c } = drawOnce(
    (random) => ({
      ...drawPolytope(random, { families: [family], minDim: n, maxDim: n }),
      c: smallIntegers(random, n),
    }),
    seedFrom("central-path", family, n),
  );
  const names = {
    variables: c.map((_, j) => `x${j + 1}`),
    rowNames: A.map((_, i) => `row ${i + 1}`),
    equalityNames: [],
  };
  const objective = { c, constant: Rational.ZERO, sense: "minimize" } as const;
  return { name: `generated ${family}`, set: { ...names, A, b, Aeq: [], beq: [], objective } };
}

const programs = [generated("simplex", 3), generated("thin", 6), generated("cuts", 12), generated("scaled", 30)];
for (const name of ["afiro", "sc50a", "blend", "vtpbase", "adlittle", "israel"]) {
  programs.push({ name, set: await loadPolyhedron(join(PUBLIC, `netlib_${name}.mps`)) });
}

function compare({ name, set }: Named, step: Step): Comparison {
  const runs = METHODS.map((method) => {
    const run = lp(set, { method, step, gap: GAP, maxIterations: Infinity, sense: "ge" });
    if (run.status !== "optimal") throw new Error(`${name} is ${run.status}`);
    return run;
  });
  const first = Number(runs[0].objective);
  const agrees = (run: Optimal): boolean => Math.abs(Number(run.objective) - first) <= 2 * GAP * Math.abs(first);
  if (!runs.every(agrees)) throw new Error(`the methods disagree on ${name}`);
  return { name, set, n: runs[0].dimension, runs };
}

function workTable(comparisons: readonly Comparison[]): string {
  const rows = comparisons.flatMap(({ name, n, runs }) =>
    runs.map((run, k) => [
      k === 0 ? `${name}, n = ${n}` : "",
      run.method,
      ...[run.steps, run.iterations, run.lineSearches, run.factorizations].map(String),
      Number(run.objective).toPrecision(10),
    ]),
  );
  const header = ["program", "method", "steps", "iterations", "line searches", "factorisations", "objective"];
  return markdownTable({ header, rows, textColumns: 2 });
}

/** How one method's factorisations compare with Newton's. */
function againstNewton(comparisons: readonly Comparison[], method: Method): { fewer: number; text: string } {
  const ratios = comparisons.map(({ runs }) => runs[METHODS.indexOf(method)].factorizations / runs[0].factorizations);
  const [least, most] = [Math.min(...ratios), Math.max(...ratios)].map((ratio) => Number(ratio.toPrecision(2)));
  const fewer = ratios.filter((ratio) => ratio < 1).length;
  return {
    fewer,
    text: `${least} to ${most} times Newton's factorisations, and fewer on ${fewer} of ${ratios.length} programs`,
  };
}

const adaptive = programs.map((program) => compare(program, "adaptive"));
const short = adaptive.filter(({ n }) => n <= SHORT_UP_TO).map((program) => compare(program, "short"));
const recentered = adaptive
  .filter(({ n }) => n >= SHORT_UP_TO && n <= PLAIN_UP_TO)
  .map(({ name, set }) => ({ name, ...recenteringCosts(set, [1, 1e-3, 1e-3]) }));

const stations = recentered.flatMap(({ n, stations }) => stations.map((station) => ({ n, ...station })));
const countOf = (test: (station: Station & { n: number }) => boolean): string =>
  `${stations.filter(test).length} of ${stations.length}`;
const withoutFactor = ({ plain, diagonal }: Station): number => Math.min(plain, diagonal);
// Forming a dense Hessian takes mn² operations, and a conjugate-gradient step 4mn.
const isCheaper = (station: Station & { n: number }): boolean =>
  withoutFactor(station) < (station.newton * station.n) / 4;
const KINDS = { newton: "Newton steps", plain: "plain", diagonal: "unit diagonal", preconditioned: "preconditioned" };
const recenteringTable = markdownTable({
  header: ["program", ...Object.values(KINDS)],
  rows: recentered.map(({ name, n, stations }) => [
    `${name}, n = ${n}`,
    ...(Object.keys(KINDS) as (keyof Station)[]).map((kind) =>
      stations.map((at) => (at[kind] === Infinity ? "—" : at[kind])).join(", "),
    ),
  ]),
});

const directions = againstNewton(adaptive, "conjugate-directions");
const gradients = againstNewton(adaptive, "conjugate-gradients");
const isMost = (count: number, all: readonly unknown[]): boolean => 2 * count > all.length;
const picture = planePicture();

const page = `# Following the central path with each method

Renegar's algorithm lowers λ and comes back near the centre ω_λ of the level set. Here it comes back by Newton's method,
by conjugate directions, or by Polak–Ribière conjugate gradients preconditioned with the Hessian at the start of each
cycle. Every run ends with a proved relative gap of ${GAP}. [docs/lp.md](../docs/lp.md) explains the algorithm and
the counts. Rebuild this page with \`npm run reports -- central-path\`.

${figureMarkdown(picture).join("\n\n")}

## Can they replace Newton's method?

This is the paper's question (ii). All three methods reach the same optimum on all ${programs.length} programs below, so they can. Whether it pays differs.

- **Conjugate directions ${isMost(directions.fewer, adaptive) ? "save factorisations" : "do not pay"}.** Making the directions conjugate takes the factorisation that
  Newton's step needs, and n line searches follow it. With the adaptive step they use ${directions.text}.
  With the short step that Theorem 1.2 justifies they use ${againstNewton(short, "conjugate-directions").text}.
- **Preconditioned conjugate gradients ${isMost(gradients.fewer, adaptive) ? "trade factorisations for line searches" : "do not pay"}.** With the adaptive step they use
  ${gradients.text}. But a cycle of n steps takes about 4mn² operations, four times as
  many as a dense Hessian, so the saving counts only where factorising is much dearer than multiplying.
- **Conjugate gradients with no factorisation ${isMost(stations.filter(isCheaper).length, stations) ? "are mostly cheaper" : "are mostly dearer"}.** In the better of two scalings, they
  re-centre in fewer operations than Newton's method at ${countOf(isCheaper)} places on the path. At ${countOf((at) => withoutFactor(at) === Infinity)} they are not
  back after ${MOST_CYCLES}n steps. [conjugate-gradients.md](conjugate-gradients.md) shows why no theorem protects them.

These are small programs with dense algebra, and one adaptive rule. Sparse algebra or a cheaper preconditioner could change the balance.

## The adaptive step

n is the dimension of the feasible set. A step lowers λ once. An iteration is a Newton step, or a cycle of n line searches.

${workTable(adaptive)}

## The short step

Each step takes one iteration, and the few others find the first centre. The step's length comes from each method's
bound, so this table compares the theorems more than the methods.

${workTable(short)}

## Conjugate gradients with no factorisation

From a point near the path, λ falls half of the way to cᵀx. The table counts the Newton steps, or the Polak–Ribière
steps, that bring the point back within 1/6 of ω_λ, in float64. Each cell has three places: the start of the path, and
where λ − cᵀx has fallen by about 1e-3 and 1e-6. A dash means more than ${MOST_CYCLES}n steps. "Plain" keeps the program's own
variables, and "unit diagonal" rescales them. A Newton step costs about as much as n/4 of the others.

${recenteringTable}
`;
const files = [["central-path.md", page], ...figureFiles([picture])];
for (const [path, text] of files) writeAtomically(join(process.argv[2] ?? "reports", path), text);
