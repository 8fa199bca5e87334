import type { Claim } from "../claim/claim.js";
import { CHECKED } from "./checked.js";
import { declarationOf, unindented } from "./declaration.js";

/** 64 bits of FNV-1a, blind to indentation alone. It takes the text as typed, so no printer has a say in it. */
export function digestOf(text: string): string {
  let hash = 0xcbf29ce484222325n;
  for (const byte of new TextEncoder().encode(unindented(text))) {
    hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  }
  return hash.toString(16);
}

/** The name of the Coq theorem that proves the claim. Null if there is none, or the text was edited since its check. */
export function proofOf(claim: Claim): string | null {
  const { theorem, text = "" } = declarationOf(claim) ?? {};
  return theorem !== undefined && CHECKED[theorem] === digestOf(text) ? theorem : null;
}
