// How sharp is each textbook fact? Usage: tsx scripts/shelf-report.ts [OUTDIR]
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { formulas, type FormulaClaim } from "../src/claim/formula/formula.js";
import { sharpen } from "../src/commands/sharpen/sharpen.js";
import { markdownTable } from "../src/render/table.js";
import { writeAtomically } from "../src/shell/write-file.js";

const SEED = 1;
const EVALUATIONS = 5_000;
const DECIMALS = 4;

function rowOf(claim: FormulaClaim): string[] {
  const settings = { seed: SEED, dim: null, rows: null, epsilon: null };
  const { ratio, part, n, rows, epsilon, refutes } = sharpen(claim, settings, (made) => made < EVALUATIONS);
  if (refutes) throw new Error(`${claim.id} is refuted`);
  if (ratio === null) throw new Error(`no case met the hypothesis of ${claim.id}`);
  // Rounding down keeps it a lower bound.
  const reached = (Math.floor(ratio * 10 ** DECIMALS) / 10 ** DECIMALS).toFixed(DECIMALS);
  const name = part === "bound" ? claim.id : `${claim.id}, ${String(part)}`;
  return [name, claim.statement, reached, String(n), String(rows), epsilon?.toPrecision(2) ?? ""];
}

const shelf = formulas(readFileSync(new URL("../docs/examples/textbook.claim", import.meta.url), "utf8"));
const rows = shelf.map(rowOf);
const tight = rows.filter(([, , reached]) => Number(reached) >= 0.99).length;

writeAtomically(
  join(process.argv[2] ?? "reports", "textbook.md"),
  `# How sharp are the textbook bounds?

The search refuted none of the ${shelf.length} facts in [textbook.claim](../docs/examples/textbook.claim), and came within
1% of the bound for ${tight} of them. Unrefuted is not proved.

Each ratio is the smaller side over the larger in the tightest case found, proved and rounded down. So 1 means that the
bound is reached, and a lower figure may mean a loose bound or a search that fell short. A fact with several parts shows
its tightest inequality. [The guide](../docs/formulas.md) has the notation; λ(x) is the Newton decrement, and ‖g‖\\* the dual norm.

${markdownTable({ header: ["fact", "statement", "ratio", "n", "rows", "ε"], rows, textColumns: 2 })}

To repeat it: \`centercheck sharpen --claims docs/examples/textbook.claim --seed ${SEED} --evaluations ${EVALUATIONS}\`
`,
);
