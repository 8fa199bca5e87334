// How sharp is each lemma of the examples? Usage: tsx scripts/shelf-report.ts [OUTDIR]
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { formulas, type FormulaClaim } from "../src/claim/formula/formula.js";
import { sharpen } from "../src/commands/sharpen/sharpen.js";
import { SEARCH_LIMITS } from "../src/limits.js";
import { replayCommand } from "../src/render/replay-command.js";
import { markdownTable } from "../src/render/table.js";
import { writeAtomically } from "../src/shell/write-file.js";

const SEED = 1;
const DECIMALS = 4;

function rowOf(claim: FormulaClaim): string[] {
  const settings = { seed: SEED, dim: null, rows: null, epsilon: null };
  const { ratio, part, n, rows, epsilon, refutes } = sharpen(
    claim,
    settings,
    (made) => made < SEARCH_LIMITS.evaluations,
  );
  if (refutes) throw new Error(`${claim.id} is refuted`);
  if (ratio === null) throw new Error(`no case met the hypothesis of ${claim.id}`);
  // Rounding down keeps it a lower bound.
  const reached = (Math.floor(ratio * 10 ** DECIMALS) / 10 ** DECIMALS).toFixed(DECIMALS);
  const name = part === "bound" ? claim.id : `${claim.id}, ${String(part)}`;
  return [name, claim.statement, reached, String(n), String(rows), epsilon?.toPrecision(2) ?? ""];
}

/** A table for each subject of a file, which a line "# ---- SUBJECT" starts. */
function section(title: string, file: string, remark: string): string {
  const path = `docs/examples/${file}`;
  const [, ...subjects] = readFileSync(new URL(`../${path}`, import.meta.url), "utf8").split(/^(?=# ---- )/m);
  const tables = subjects.map((text) => {
    const claims = formulas(text);
    const rows = claims.filter(({ equality }) => !equality).map(rowOf);
    return { subject: text.slice("# ---- ".length, text.indexOf("\n")), rows, claims };
  });
  const rows = tables.flatMap((table) => table.rows);
  const tight = rows.filter(([, , reached]) => Number(reached) >= 0.99).length;
  const equalities = tables.flatMap(({ claims }) => claims.filter(({ equality }) => equality).map(({ id }) => id));
  const header = ["fact", "statement", "ratio", "n", "rows", "ε"];
  return [
    `## ${title}`,
    `The search refuted none of the ${rows.length} inequalities in [${file}](../${path}), and came within 1% of the bound ` +
      `for ${tight} of them. ${remark}${equalities.map((id) => ` ${id} is an equality, and has no ratio.`).join("")}`,
    ...tables.map(({ subject, rows }) => `### ${subject}\n\n${markdownTable({ header, rows, textColumns: 2 })}`),
    `To repeat it: \`${replayCommand("sharpen", "--claims", path, "--seed", `${SEED}`)}\``,
  ].join("\n\n");
}

writeAtomically(
  join(process.argv[2] ?? "reports", "textbook.md"),
  `# How sharp are the bounds of the examples?

Each ratio is the smaller side over the larger in the tightest case found, proved and rounded down. So 1 means that the
bound is reached, and a lower figure may mean a loose bound or a search that fell short. A fact with several parts shows
its tightest inequality. [The guide](../docs/formulas.md) has the notation; λ(x) is the Newton decrement, and ‖g‖\\* the dual norm.

${section("Textbook facts", "textbook.claim", "Unrefuted is not proved.")}

${section("Lemmas of the wider field", "field.claim", "They are model-written restatements, and are not proved.")}
`,
);
