// Spells the claims' formulas in Coq and checks every proof. Only then does it record them. Usage: npm run prove
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { writeAtomically } from "../src/shell/write-file.js";
import { declarationOf } from "../src/statements/declaration.js";
import { CLAIMS } from "../src/statements/index.js";
import { digestOf } from "../src/statements/proofs.js";
import { admissions, compile, foreignAssumptions, ProofError, run } from "./prove/coq.js";
import { obligations, type Obligation } from "./prove/obligations.js";
import { statementsFile } from "./prove/statements.js";

const PROOFS = fileURLToPath(new URL("../properties/proofs", import.meta.url));
const CHECKED = fileURLToPath(new URL("../src/statements/checked.ts", import.meta.url));

function checkedFile(): string {
  const entries = CLAIMS.flatMap((claim) => {
    const { theorem, text = "" } = declarationOf(claim) ?? {};
    return theorem === undefined ? [] : `  ${theorem}: "${digestOf(text)}",`;
  });
  return [
    "// Written by `npm run prove`, once Coq has accepted every proof. Do not edit.\n",
    "/** For each theorem, a digest of the text that it was checked against. */",
    "export const CHECKED: Readonly<Record<string, string>> = {",
    ...entries,
    "};\n",
  ].join("\n");
}

/** Names in full and no imports, so that no file can put its own meaning on a statement's name. */
function auditFile(owed: readonly Obligation[]): string {
  const modules = owed.map(({ file }) => `Centercheck.theorems.${basename(file, ".v")}`);
  const checks = owed.map(({ theorem, statement }, i) => `(${modules[i]}.${theorem} : ${statement})`);
  return [
    `Require ${modules.join(" ")}.`,
    `Definition everything := (\n  ${checks.join(",\n  ")}).`,
    "Print Assumptions everything.\n",
  ].join("\n");
}

async function prove(scratch: string): Promise<void> {
  const statements = statementsFile(CLAIMS);
  const owed = obligations(CLAIMS);
  const files = readdirSync(PROOFS, { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".v"));
  for (const { file, theorem } of owed) {
    if (!files.includes(file)) throw new ProofError(`${file}, which should prove ${theorem}, is missing`);
  }
  for (const file of files) {
    const admitted = admissions(readFileSync(join(PROOFS, file), "utf8")).at(0);
    if (admitted) throw new ProofError(`${file} takes something on trust, at ${admitted}`);
    cpSync(join(PROOFS, file), join(scratch, file));
  }
  writeFileSync(join(scratch, "Statements.v"), statements);

  await compile(scratch, files, (file) => {
    console.log(`checked ${file}`);
  });
  writeFileSync(join(scratch, "Audit.v"), auditFile(owed));
  const foreign = foreignAssumptions(await run("coqc", scratch, ["Audit.v"]));
  if (foreign.length > 0) throw new ProofError(`the proofs assume more than the reals do:\n${foreign.join("\n")}`);

  writeAtomically(join(PROOFS, "Statements.v"), statements);
  writeAtomically(CHECKED, checkedFile());
  const proved = CLAIMS.filter((claim) => claim.expected === "true").length;
  console.log(`\nAll ${proved} claims that are expected true are proved, from the axioms of Coq's reals alone.`);
}

const scratch = mkdtempSync(join(tmpdir(), "centercheck-proofs-"));
try {
  await prove(scratch);
} catch (error) {
  if (!(error instanceof ProofError)) throw error;
  console.error(`\nThe proofs in properties/proofs/ do not check: ${error.message}`);
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
