// The TeX of a paper, turned into the signs that one could have typed.

/** Keeps two names apart where TeX needs no space between them. */
export const GAP = "\u200b";
/** Bars that say which side they are on, as `\left|` does. */
export const SIDED_BARS = { "|": ["⎸", "⎹"], "‖": ["⟦", "⟧"] } as const;
/** Stands for `\frac`. */
export const FRACTION = "⅟";
export const SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉";

export function inDigits(digits: string, alphabet: string): string {
  return digits.replace(/\d/g, (digit) => alphabet[Number(digit)]);
}

/** Any other command is the name that it spells, as `\alpha`, `\min` and `\in` are. */
const COMMANDS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    "epsilon varepsilon": `${GAP}ε`,
    varphi: `${GAP}φ`,
    vartheta: `${GAP}θ`,
    varrho: `${GAP}ρ`,
    "le leq leqslant": "≤",
    "ge geq geqslant": "≥",
    lt: "<",
    gt: ">",
    "ne neq": "≠",
    coloneqq: "=",
    cdot: "·",
    times: "×",
    "circ odot": "∘",
    sqrt: "√",
    "frac tfrac dfrac": FRACTION,
    nabla: "∇",
    langle: "⟨",
    rangle: "⟩",
    infty: "∞",
    "land wedge": " and ",
    "lor vee": " or ",
    "vert mid": "|",
    Vert: "‖",
    lvert: SIDED_BARS["|"][0],
    rvert: SIDED_BARS["|"][1],
    lVert: SIDED_BARS["‖"][0],
    rVert: SIDED_BARS["‖"][1],
    "quad qquad displaystyle textstyle mathbb mathbf boldsymbol bm": " ",
  }).flatMap(([names, sign]) => names.split(" ").map((name) => [name, sign] as const)),
);

/** A pattern, and what a match becomes, given its groups and the character before it. */
type Rule = readonly [RegExp, (groups: readonly (string | undefined)[], before: string) => string];

function sizedBar([size = "", bar]: readonly (string | undefined)[]): string {
  if (bar === undefined) return "";
  const kind = bar === "|" || bar.endsWith("vert") ? "|" : "‖";
  return /^left|l$/.test(size) ? SIDED_BARS[kind][0] : /^right|r$/.test(size) ? SIDED_BARS[kind][1] : kind;
}

const RULES: readonly Rule[] = [
  [/\\(left|right|[bB]igg?[lr]?)(?![A-Za-z])(?: *(\||‖|\\\||\\[lr]?[vV]ert))?/y, sizedBar],
  [
    /\\(?:math(?:rm|it|bb|bf|sf)|operatorname|text(?:rm|it)?|boldsymbol|bm) *\{((?:[^{}\\]|\\[_,]){1,200})\}/y,
    ([text = ""]) => GAP + text.replaceAll("\\,", "").replaceAll("\\_", "_"),
  ],
  [/\^(?:\\(?:top|intercal)(?![A-Za-z])|\{ *\\(?:top|intercal|math[a-z]+ *(?:T|\{T\})) *\})/y, () => "ᵀ"],
  [/\^(?:\\prime|\{\\prime\})/y, () => "'"],
  [/\^(?:\\(?:ast|star)|\{(?:\\ast|\\star|\*)\})/y, () => "^*"],
  [/\^\{(-?\d+|[A-Za-z])\}/y, ([exponent = ""]) => `^${exponent}${GAP}`],
  [/_\{(\d+)\}/y, ([digits = ""], before) => (/[\p{L}_]/u.test(before) ? inDigits(digits, SUBSCRIPTS) : `_${digits}`)],
  [/_\{([A-Za-z]+)\}/y, ([letters = ""]) => `_${letters}`],
  [/\\([A-Za-z]+)/y, ([name = ""]) => COMMANDS.get(name) ?? GAP + name],
  [/\\\|/y, () => "‖"],
  [/\\([{}_])/y, ([sign = ""]) => sign],
  [/\\[,;:! \\()[\]]|[$~]/y, () => " "],
];

/** The text without TeX, and for each of its characters, and its end, the offset in `typed` that it came from. */
export function withoutTex(typed: string): { text: string; placeOf: (position: number) => number } {
  if (!/[\\{$~]/.test(typed)) return { text: typed, placeOf: (position) => position };
  const characters: string[] = [];
  const places: number[] = [];
  for (let place = 0; place < typed.length;) {
    let [length, plain] = [1, typed[place]];
    for (const [pattern, replacement] of "\\^_$~".includes(plain) ? RULES : []) {
      pattern.lastIndex = place;
      const match = pattern.exec(typed);
      if (!match) continue;
      [length, plain] = [match[0].length, replacement(match.slice(1), characters.at(-1) ?? "")];
      if (/[\p{L}\p{N}]$/u.test(plain) && /[\p{L}\p{N}]/u.test(typed.charAt(place + length))) plain += GAP;
      break;
    }
    for (let k = 0; k < plain.length; k++) {
      characters.push(plain[k]);
      places.push(place);
    }
    place += length;
  }
  return { text: characters.join(""), placeOf: (position) => places.at(position) ?? typed.length };
}
