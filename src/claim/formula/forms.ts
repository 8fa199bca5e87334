// What is printed can be typed: each printed form of a word is also a pattern that the parser reads.
import { withSidedBars } from "./bars.js";
import { LEVEL, type Expression } from "./syntax.js";
import { tokensOf } from "./tokens.js";
import { WORDS, type Form } from "./words.js";

const tex = String.raw;

/** The paper's short forms for what starts from the point v, and from the claim's one basis if the word takes one. */
export const FROM_V: ReadonlyMap<string, Form> = new Map<string, Form>([
  ["newton", ["x*", "x^*", LEVEL.power]],
  ["cycle", ["yⁿ", "y^n", LEVEL.power]],
  ["excursion", ["max_k ‖yᵏ − v‖_v", tex`\max_k \|y^k - v\|_v`, LEVEL.phrase]],
]);

/** Names that are printed as the paper has them. */
export const PAPER_NAMES: ReadonlyMap<string, Form> = new Map<string, Form>([
  ["xf", ["xᶠ", "x^f", LEVEL.power]],
  ["xq", ["x^q", "x^q", LEVEL.power]],
  ["subspace", ["S", "S"]],
]);

/** What a pattern may build its meaning from. */
export interface Builder {
  readonly at: number;
  readonly call: (word: string, ...args: Expression[]) => Expression;
  /** The name of the claim's one basis, if it has any. */
  readonly basis: () => Expression[];
}

type Meaning = (builder: Builder, ...args: Expression[]) => Expression;

/** An argument in a form, with its mark there. */
export interface Slot {
  readonly mark: string;
  readonly argument: number;
}

export interface Pattern {
  /** The tokens before each argument, and after the last. */
  readonly signs: readonly (readonly string[])[];
  /** The arguments in the order in which they stand. */
  readonly slots: readonly Slot[];
  readonly meaning: Meaning;
  /** A name that the claim must have defined. */
  readonly needs?: string;
  /** The letters that it gives a meaning of its own, such as A. A claim that defines one cannot use it. */
  readonly letters: readonly string[];
}

function pattern(form: string, meaning: Meaning, needs?: string): Pattern {
  const slots: Slot[] = [];
  const marked = form.replace(/_\{\$(\d)\}/g, "_@$1").replace(/([$#@])(\d)/g, (_, mark: string, argument: string) => {
    slots.push({ mark, argument: Number(argument) });
    return " slot ";
  });
  const tokens = withSidedBars(tokensOf(marked, 0)).slice(0, -1);
  const signs: string[][] = [[]];
  for (const { text } of tokens) {
    if (text === "slot") signs.push([]);
    else signs[signs.length - 1].push(text);
  }
  const letters = tokens
    .filter(({ kind, text }) => kind === "name" && text !== "slot" && text !== needs)
    .map(({ text }) => text);
  return { signs, slots, meaning, needs, letters };
}

function calling(word: string): Meaning {
  return ({ call }, ...args) => call(word, ...args);
}

/** Spellings that are read but never printed. */
function otherPatterns(): Pattern[] {
  const raisedNorm = (text: string): Pattern =>
    pattern(`‖$0‖^${text}_@1`, ({ call, at }, d, x) => {
      return { kind: "operation", operator: "^", left: call("norm", d, x), right: { kind: "number", text, at }, at };
    });
  return [
    pattern("⟨$0, $1⟩", calling("dot")),
    // f and F differ by a constant.
    ...["grad", "hess", "solve"].map((word) =>
      pattern(WORDS.get(word)?.form?.[0].replace("F", "f") ?? "", calling(word)),
    ),
    pattern("λ($0, $1)", calling("decrement")),
    pattern("∇F($0, $1)", calling("grad")),
    pattern("‖$0‖_@1^*", calling("dualnorm")),
    ...["2", "3", "4"].map(raisedNorm),
    pattern("‖$0‖_2", calling("length")),
    pattern("‖$0‖_1", ({ call }, u) => call("sum", call("abs", u))),
    ...["∞", "{∞}"].map((sign) => pattern(`‖$0‖_${sign}`, ({ call }, u) => call("max", call("abs", u)))),
    ...["ln", "log"].map((name) => pattern(`${name} #0`, calling("log"))),
    pattern("exp #0", calling("exp")),
  ];
}

let built: ReadonlyMap<Form | undefined, readonly Pattern[]> | undefined;

/** The patterns of each form, and the others. They are built when first needed, as plain text needs none. */
function patternsByForm(): NonNullable<typeof built> {
  const entry = (form: Form, meaning: Meaning, needs?: string): [Form, Pattern[]] => [
    form,
    [pattern(form[0], meaning, needs), pattern(form[1], meaning, needs)],
  ];
  const fromV =
    (word: string): Meaning =>
    ({ call, at, basis }) =>
      call(word, { kind: "name", name: "v", at }, ...(WORDS.get(word)?.takes.includes("basis") ? basis() : []));
  return (built ??= new Map<Form | undefined, readonly Pattern[]>([
    ...[...WORDS].flatMap(([word, { form }]) => (form ? [entry(form, calling(word))] : [])),
    ...Array.from(FROM_V, ([word, form]) => entry(form, fromV(word), "v")),
    ...Array.from(PAPER_NAMES, ([name, form]) => entry(form, ({ at }) => ({ kind: "name", name, at }), name)),
    [undefined, otherPatterns()],
  ]));
}

/** Whether a name in a pattern may run into its argument, as in Ad and q_y. */
export function runsOn(letter: string): boolean {
  return letter.length === 1 || letter.endsWith("_");
}

/** The patterns that start with a sign, and whose letters are free. */
export function readablePatterns(isDefined: (name: string) => boolean): Pattern[] {
  return [...patternsByForm().values()]
    .flat()
    .filter(
      ({ signs, needs, letters }) => signs[0].length > 0 && (!needs || isDefined(needs)) && !letters.some(isDefined),
    );
}

/** Whether a form would be read back rightly in a claim that defines those names. */
export function isFree(form: Form, defined: ReadonlySet<string>): boolean {
  return (patternsByForm().get(form) ?? []).every(({ letters, signs }) => {
    const running = signs
      .slice(0, -1)
      .flatMap((run) => run.slice(-1).filter((sign) => letters.includes(sign) && runsOn(sign)));
    return [...defined].every((name) => !letters.includes(name) && !running.some((letter) => name.startsWith(letter)));
  });
}
