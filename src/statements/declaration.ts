import { defineClaim, type Claim } from "../claim/claim.js";
import type { Fields } from "../claim/fields.js";
import { formula, type FormulaClaim } from "../claim/formula/formula.js";

/** Whose a claim is: the paper's, one of our three kinds, or the user's. */
export type Group = "paper" | "repair" | "sharper" | "conjecture" | "user";

/** What a built-in claim has beyond any other claim. */
interface Declaration {
  readonly group: Exclude<Group, "user">;
  /** The Coq theorem that is to prove it, in properties/proofs/theorems/. */
  readonly theorem?: string;
  /** The weaker text that an earlier release had under this id, and the factor by which lhs/rhs is larger now. */
  readonly formerly?: { readonly formula: string; readonly gain: number };
}

/** By identity, so that a copy or a user's claim has none, whatever its id. `text` is the claim as it was typed. */
const declarations = new WeakMap<Claim, Declaration & { readonly text: string }>();

export function declarationOf(claim: Claim): (Declaration & { readonly text: string }) | undefined {
  return declarations.get(claim);
}

/** The text that an earlier release had for this claim, as that release's cases carry it. */
export function earlierTextOf(claim: Claim): string | undefined {
  const text = declarationOf(claim)?.formerly?.formula;
  return text && unindented(text);
}

export function unindented(text: string): string {
  return text.trim().replace(/\s*\n\s*/g, "\n");
}

/** Compiling all of our formulas would cost each thread a tenth of a second, and most commands use few of them. */
function compiledOnUse(text: string): FormulaClaim {
  let known: FormulaClaim | undefined;
  const compiled = (): FormulaClaim => (known ??= formula(text));
  const claim: Pick<FormulaClaim, "id" | "evaluate"> = {
    id: /^\s*claim (\S+)/.exec(text)?.[1] ?? compiled().id,
    evaluate: (context, inputs) => compiled().evaluate(context, inputs),
  };
  for (const key of ["statement", "tex", "expected", "equality", "inputs", "formula", "syntax", "checked"] as const) {
    Object.defineProperty(claim, key, { enumerable: true, get: () => compiled()[key] });
  }
  return claim as FormulaClaim;
}

export function formulaStatement({ formula: text, ...declaration }: Declaration & { formula: string }): FormulaClaim {
  const claim = compiledOnUse(text);
  declarations.set(claim, { ...declaration, text });
  return claim;
}

/** For a statement that no formula can say. Its theorem is stated by hand, after the words of `statement` and `tex`. */
export function codedStatement<F extends Fields>({ group, theorem, ...definition }: Declaration & Claim<F>): Claim {
  const claim = defineClaim<F>(definition);
  declarations.set(claim, { group, theorem, text: [claim.id, claim.statement, claim.tex].join("\n") });
  return claim;
}
