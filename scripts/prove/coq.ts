import { execFile } from "node:child_process";
import { availableParallelism } from "node:os";
import { promisify } from "node:util";

/** Why the proofs do not check. The message says it all, so no stack is shown. */
export class ProofError extends Error {}

/** What Coq's own real numbers and logarithm rest on. */
const AXIOMS_OF_THE_REALS = [
  "ClassicalDedekindReals.sig_forall_dec",
  "ClassicalDedekindReals.sig_not_dec",
  "Classical_Prop.classic",
  "FunctionalExtensionality.functional_extensionality_dep",
];

/** Runs one of Coq's programs on files in the folder, and returns what it printed. */
export async function run(program: "coqc" | "coqdep", folder: string, files: readonly string[]): Promise<string> {
  try {
    return (await promisify(execFile)(program, ["-R", ".", "Centercheck", ...files], { cwd: folder })).stdout;
  } catch (error) {
    const { code, stderr, message } = error as Error & { code?: unknown; stderr?: string };
    if (code === "ENOENT") throw new ProofError(`${program} is not installed. On Debian: sudo apt-get install coq`);
    throw new ProofError(stderr?.trim() ? stderr.trim() : message);
  }
}

/** Compiles each file once those that it requires are done, one file a core. */
export async function compile(folder: string, files: readonly string[], done: (file: string) => void): Promise<void> {
  const waiting = new Map(files.map((file) => [file, [] as string[]]));
  for (const [, rule] of (await run("coqdep", folder, files)).matchAll(/required_vo: (.*)/g)) {
    const [file, ...required] = rule.split(" ").map((path) => path.replace(/^\.\//, "").replace(/\.vo$/, ".v"));
    waiting.set(file, required);
  }
  while (waiting.size > 0) {
    const ready = [...waiting]
      .filter(([, required]) => !required.some((file) => waiting.has(file)))
      .slice(0, availableParallelism())
      .map(([file]) => file);
    if (ready.length === 0) throw new ProofError(`some of these require each other: ${[...waiting.keys()].join(", ")}`);
    // Waiting for all of them, even after a failure, leaves nothing running in the folder.
    const results = await Promise.allSettled(ready.map((file) => run("coqc", folder, [file])));
    results.forEach((result, i) => {
      if (result.status === "rejected") throw result.reason;
      waiting.delete(ready[i]);
      done(ready[i]);
    });
  }
}

/** The entries in the output of `Print Assumptions` that the reals do not account for. */
export function foreignAssumptions(output: string): string[] {
  // An entry starts at the margin. Anything not recognised counts as foreign, such as "f is assumed to be guarded".
  return output
    .split("\n")
    .filter((line) => /^\S/.test(line) && line !== "Axioms:")
    .filter((line) => !AXIOMS_OF_THE_REALS.includes(line.split(/\s/)[0]));
}

/** The lines that take something on trust. `Print Assumptions` misses those that no theorem uses. */
export function admissions(source: string): string[] {
  const word = /\b(Admitted|Admit|admit|give_up|Axioms?|Parameters?|Conjectures?)\b/;
  const code = source.replace(/\(\*.*?\*\)/gs, (comment) => comment.replace(/[^\n]/g, ""));
  return code.split("\n").flatMap((line, i) => (word.test(line) ? [`line ${i + 1}: ${line.trim()}`] : []));
}
