import { withoutUnknown, type Claim } from "../../claim/claim.js";
import { formula, isFormula, withValue, type FormulaClaim } from "../../claim/formula/formula.js";
import { bodySource, expressionSource } from "../../claim/formula/syntax.js";
import { InputError, within } from "../../input-error.js";
import { earlierTextOf } from "../../statements/declaration.js";
import { CLAIMS, findClaim } from "../../statements/index.js";
import { quote } from "../../text.js";
import type { Json } from "../json/json.js";
import { wrongKind } from "../json/values.js";

/** Texts that built-in claims had in earlier releases. A case that carries one is still judged by it. */
const EARLIER_TEXTS = CLAIMS.flatMap((claim) => earlierTextOf(claim) ?? []);

/** The id of the built-in claim that has this text, or had it. */
function builtInWith(text: string): string | undefined {
  return EARLIER_TEXTS.includes(text) ? compiled(text).id : CLAIMS.find(({ formula }) => formula === text)?.id;
}

/** A file of cases mostly repeats one formula. */
let last: { text: string; id?: string; claim: FormulaClaim } | undefined;

function compiled(text: string, id?: string): FormulaClaim {
  if (last?.text !== text || last.id !== id) last = { text, id, claim: within("formula", () => formula(text, id)) };
  return last.claim;
}

/** Whether the stored claim is the known one with a value for its unknown, as a witness of `sharpen` is. */
function givesValue(stored: FormulaClaim, known: FormulaClaim): boolean {
  const value = stored.checked.definitions.find(({ name }) => name === known.unknown?.name)?.expression;
  return (
    value !== undefined && bodySource(withValue(known, expressionSource(value)).syntax) === bodySource(stored.syntax)
  );
}

/**
 * The claim that a stored case is about, from its fields `claim` and `formula`. Where they and the known claims
 * disagree the case is refused, since a verdict on one statement must never appear under the name of another.
 */
function claimMeant(id: Json | undefined, text: Json | undefined, known: readonly Claim[]): Claim {
  const wrongId = (): InputError => wrongKind(id, "claim", 'an id such as "lemma-2.3"');
  if (id !== undefined && typeof id !== "string") throw wrongId();
  const named = known.find((claim) => claim.id === id);
  // A claim in JavaScript may have an input of that name.
  if (text === undefined || text === null || (named && Object.hasOwn(named.inputs, "formula"))) {
    if (id === undefined) throw wrongId();
    return findClaim(id, known);
  }
  if (typeof text !== "string") throw wrongKind(text, "formula", "the text of a claim");
  // Changing `claim` alone is the way to try a case of one built-in claim on another claim.
  if (named && (named.formula === text || (builtInWith(text) ?? id) !== id)) return named;
  const stored = compiled(text, id);
  if (id !== undefined && stored.id !== id) {
    throw new InputError(
      `claim is ${quote(id)}, but the formula is that of ${quote(stored.id)}; remove one of the two`,
    );
  }
  const namesake = [...known, ...CLAIMS].find((claim) => claim.id.toLowerCase() === stored.id.toLowerCase());
  if (!namesake || (EARLIER_TEXTS.includes(text) && namesake.formula !== text)) return stored;
  if (isFormula(namesake) && givesValue(stored, namesake)) return stored;
  if (isFormula(namesake) && bodySource(namesake.syntax) === bodySource(stored.syntax)) return namesake;
  const [whose, remedy] = CLAIMS.includes(namesake) ? ["built-in", "give it another id"] : ["loaded", "load no claims"];
  throw new InputError(
    `the formula is not that of the ${whose} claim ${quote(namesake.id)}; ` +
      `${remedy} to check the formula, or remove the field "formula" to check the ${whose} claim`,
  );
}

export function storedClaim(id: Json | undefined, text: Json | undefined, known: readonly Claim[] = CLAIMS): Claim {
  return withoutUnknown(claimMeant(id, text, known));
}

/** Says which text a verdict is about, where the case's own and that of the claim which it names are two. */
export function noteOnText(claim: Claim, text: Json | undefined): string | undefined {
  if (typeof text !== "string") return undefined;
  if (claim.formula === text) {
    const isEarlier = EARLIER_TEXTS.includes(text) && !CLAIMS.includes(claim);
    return isEarlier
      ? `checked the case's formula, which is an earlier text of ${claim.id}: ${claim.statement}`
      : undefined;
  }
  const other = Object.hasOwn(claim.inputs, "formula") ? undefined : builtInWith(text);
  return other && `checked ${claim.id}, and not the case's formula, which is that of ${other}: ${claim.statement}`;
}
