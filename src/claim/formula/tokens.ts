import { quote } from "../../text.js";
import { Fault } from "./syntax.js";
import { FRACTION, GAP, SIDED_BARS, SUBSCRIPTS, withoutTex } from "./tex.js";

export interface Token {
  readonly kind: "number" | "name" | "symbol" | "end";
  /** In its one spelling, which is ASCII where ASCII has one. */
  readonly text: string;
  /** As it was typed, but for TeX. A raised exponent gives a "^" that was not typed at all. */
  readonly typed: string;
  /** Where it starts and ends in the whole text. */
  readonly at: number;
  readonly end: number;
  readonly followsSpace: boolean;
}

/** Words that stand between expressions, and so cannot be names. */
export const JOINERS = ["and", "or", "in", "near", "within", "then", "inf"];
export const RELATIONS = ["<", "<=", ">", ">=", "="] as const;
/** The signs that can start a factor. */
const OPENERS = ["(", "⟨", "√", "∇", FRACTION, ...Object.values(SIDED_BARS).map(([left]) => left)];

export function isName({ kind, text }: Token): boolean {
  return kind === "name" && !JOINERS.includes(text);
}

export function isRelation({ text }: Token): boolean {
  return RELATIONS.some((relation) => relation === text);
}

export function startsFactor(token: Token): boolean {
  return token.kind === "number" || isName(token) || OPENERS.includes(token.text);
}

function pairs(text: string): [string, string][] {
  return text.split(" ").map((pair) => [pair[0], pair.slice(1)]);
}

/** A Greek letter is another spelling of its name. */
export const GREEK: ReadonlyMap<string, string> = new Map(
  pairs(
    "αalpha βbeta γgamma δdelta εeps ζzeta ηeta θtheta κkappa λlambda μmu νnu ξxi ρrho σsigma τtau φphi χchi ψpsi ωomega",
  ),
);
export const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

const SPELLINGS: ReadonlyMap<string, string> = new Map([
  ...GREEK,
  ...pairs("ϵeps ϕphi \u00b5mu ℝR ᶠf èe ′' ≤<= ⩽<= ≥>= ⩾>= −- –- ·* ⋅* ×* ∘* ∈in ∞inf ∀forall ⁿn ᵐm ᵏk ⁻- {( }) ∥‖ ∣|"),
  ...[SUPERSCRIPTS, SUBSCRIPTS].flatMap((digits) => Array.from(digits, (digit, k) => [digit, String(k)] as const)),
  ["**", "^"],
  ["==", "="],
  [":=", "="],
]);
/** Letters that are a subscript in themselves. */
const LOWERED: ReadonlyMap<string, string> = new Map(pairs("ₓx ᵥv"));

const LETTER = `A-Za-z${[...GREEK.keys()].join("")}ϵϕ\u00b5ℝᶠè`;
const SIGNS = `≤⩽≥⩾−–·⋅×∘√∇ᵀ⟨⟩‖∥∣${FRACTION}${Object.values(SIDED_BARS).flat().join("")}`;
const TOKEN = new RegExp(
  [
    String.raw`(?<space>[\s${GAP}]+)`,
    String.raw`(?<number>(?:\d+\.?\d*|\.\d+)(?:[eE][-+−]?\d+)?)`,
    `(?<name>[${LETTER}][${LETTER}0-9${SUBSCRIPTS}_]*['′]*|[∈∞∀])`,
    `(?<raised>⁻?[${SUPERSCRIPTS}]+|[ⁿᵐᵏ])`,
    `(?<lowered>[${[...LOWERED.keys()].join("")}])`,
    String.raw`(?<symbol><=|>=|==|:=|\*\*|[-+*/^()[\]{},.:<>=|_${SIGNS}])`,
  ].join("|"),
  "y",
);

const ADVICE = [
  ["&", 'write "and"'],
  ["≠!", 'for a ≠ b, write "abs(a - b) > 0"'],
  ["∑Σ", "write sum(u)"],
  ["⇒⟹", 'write "if A then B"'],
  ["?\ufffd", "if it was a sign such as ≤, save the file as UTF-8"],
];

export function inAscii(typed: string): string {
  return SPELLINGS.get(typed) ?? typed.replace(/[^ -~]/g, (character) => SPELLINGS.get(character) ?? character);
}

/** The tokens of one statement, which starts at `offset` in the whole text. */
export function tokensOf(statement: string, offset: number): Token[] {
  const { text, placeOf } = withoutTex(statement);
  const tokens: Token[] = [];
  let [followsRaised, followsSpace] = [false, false];
  for (let position = 0; position < text.length;) {
    const at = offset + placeOf(position);
    TOKEN.lastIndex = position;
    const match = TOKEN.exec(text);
    if (!match?.groups) {
      const character = String.fromCodePoint(text.codePointAt(position) ?? 0);
      const advice = ADVICE.find(([characters]) => characters.includes(character))?.[1];
      throw new Fault(at, `${quote(character)} has no meaning in a formula${advice ? `; ${advice}` : ""}`);
    }
    const { space, number, name, raised, lowered } = match.groups;
    // Each half of \frac12 is one digit.
    const typed = number && tokens.at(-1)?.text === FRACTION ? number[0] : match[0];
    position += typed.length;
    const end = offset + placeOf(position);
    const push = (kind: Token["kind"], spelt: string): void => {
      tokens.push({ kind, text: spelt, typed: raised && spelt === "^" ? "" : typed, at, end, followsSpace });
      followsSpace = false;
    };
    const spelt = inAscii(typed);
    // A tower of powers would make tⁿ⁻¹ the n-th root of t.
    if (followsRaised && (raised || spelt === "^")) {
      throw new Fault(
        at,
        'a raised exponent is one whole number, n or m; write the whole exponent after "^", as in t^(n - 1)',
      );
    }
    if (space) followsSpace = true;
    else if (!raised && !lowered) push(number ? "number" : name ? "name" : "symbol", spelt);
    else {
      push("symbol", raised ? "^" : "_");
      for (const inner of tokensOf(LOWERED.get(typed) ?? spelt, 0).slice(0, -1)) push(inner.kind, inner.text);
    }
    if (!space) followsRaised = Boolean(raised);
  }
  const at = offset + statement.trimEnd().length;
  return [...tokens, { kind: "end", text: "", typed: "", at, end: at, followsSpace: true }];
}
