import { quote } from "../../text.js";
import { Fault } from "./syntax.js";

export interface Token {
  readonly kind: "number" | "name" | "symbol" | "end";
  /** In ASCII, however it was typed. */
  readonly text: string;
  readonly at: number;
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
export const SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉";

const SPELLINGS: ReadonlyMap<string, string> = new Map([
  ...GREEK,
  ...pairs("ϵeps ϕphi \u00b5mu ℝR ′' ≤<= ⩽<= ≥>= ⩾>= −- –- ·* ⋅* ×* ∈in ∞inf ⁿn ᵐm ⁻-"),
  ...[SUPERSCRIPTS, SUBSCRIPTS].flatMap((digits) => Array.from(digits, (digit, k) => [digit, String(k)] as const)),
  ["**", "^"],
  ["==", "="],
]);

const LETTER = `A-Za-z${[...GREEK.keys()].join("")}ϵϕ\u00b5ℝ`;
const TOKEN = new RegExp(
  [
    String.raw`(?<space>[\s\u200b]+)`,
    String.raw`(?<number>(?:\d+\.?\d*|\.\d+)(?:[eE][-+−]?\d+)?)`,
    `(?<name>[${LETTER}][${LETTER}0-9${SUBSCRIPTS}_]*['′]*|[∈∞])`,
    `(?<raised>⁻?[${SUPERSCRIPTS}]+|[ⁿᵐ])`,
    String.raw`(?<symbol><=|>=|==|\*\*|[-+*/^()[\],<>=≤⩽≥⩾−–·⋅×])`,
  ].join("|"),
  "y",
);

const ADVICE = [
  ["|‖", "write abs(a), norm(d, x) or length(u)"],
  ["&", 'write "and"'],
  ["√", "write sqrt(a)"],
  ["{}", "use round brackets"],
  ["?\ufffd", "if it was a sign such as ≤, save the file as UTF-8"],
];

function inAscii(typed: string): string {
  return SPELLINGS.get(typed) ?? typed.replace(/[^ -~]/g, (character) => SPELLINGS.get(character) ?? character);
}

/** The tokens of one statement, which starts at `offset` in the whole text. */
export function tokensOf(statement: string, offset: number): Token[] {
  const tokens: Token[] = [];
  let followsRaised = false;
  for (let position = 0; position < statement.length;) {
    const at = offset + position;
    TOKEN.lastIndex = position;
    const match = TOKEN.exec(statement);
    if (!match?.groups) {
      const character = String.fromCodePoint(statement.codePointAt(position) ?? 0);
      const advice = ADVICE.find(([characters]) => characters.includes(character))?.[1];
      throw new Fault(at, `${quote(character)} has no meaning in a formula${advice ? `; ${advice}` : ""}`);
    }
    position += match[0].length;
    const { space, number, name, raised } = match.groups;
    const text = inAscii(match[0]);
    // A tower of powers would make tⁿ⁻¹ the n-th root of t.
    if (followsRaised && (raised || text === "^")) {
      throw new Fault(
        at,
        'a raised exponent is one whole number, n or m; write the whole exponent after "^", as in t^(n - 1)',
      );
    }
    if (!space) followsRaised = Boolean(raised);
    if (raised) tokens.push({ kind: "symbol", text: "^", at }, ...tokensOf(text, at).slice(0, -1));
    else if (!space) tokens.push({ kind: number ? "number" : name ? "name" : "symbol", text, at });
  }
  return [...tokens, { kind: "end", text: "", at: offset + statement.trimEnd().length }];
}
