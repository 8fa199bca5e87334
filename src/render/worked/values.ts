import { isNarrow, isNarrowBeside, type Enclosure } from "../../arithmetic/intervals/enclosure.js";
import type { Scientific } from "../../arithmetic/intervals/intervals.js";
import { decimalExponent, toExactText, toSignificant } from "../../arithmetic/rational/format-rational.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import type { CertifiedPart } from "../../certify/part-record.js";
import type { Printed } from "../../claim/formula/notation.js";
import { grouped } from "../../text.js";

// Numbers and vectors as a person would write them, in plain text and in TeX.

/** The significant digits of a rounded value. */
export const DIGITS = 10;
/** The characters of a computed value past which it is rounded, though it is known exactly. */
const LONGEST_EXACT = 70;
/** Fractions suit a pencil better than decimals do, until they get long. */
const PENCIL_DENOMINATOR = 1000n;
/** Intervals cannot prove that a value is 0. It prints as "≈ 0" once it is within 10 to the minus this. */
const PLACES_OF_ZERO = 100;
/** This many equal entries in a row are written once. */
const LEAST_RUN = 4;

const tex = String.raw;

/** A template whose fixed text suits both, and whose strings stand as they are. */
export function printed(pieces: TemplateStringsArray, ...values: readonly (Printed | string)[]): Printed {
  const fill = (key: keyof Printed): string =>
    values.reduce<string>(
      (sum, each, k) => sum + (typeof each === "string" ? each : each[key]) + pieces[k + 1],
      pieces[0],
    );
  return { text: fill("text"), tex: fill("tex") };
}

/** Plain words of ours within a formula. */
export function words(text: string): Printed {
  return { text, tex: tex`\text{${text}}` };
}

export function separated(pieces: readonly Printed[]): Printed {
  return {
    text: pieces.map((piece) => piece.text).join(", "),
    tex: pieces.map((piece) => piece.tex).join(tex`,\allowbreak `),
  };
}

function rootsInTex(text: string): string {
  const open: string[] = [];
  return text.replace(/√?\(|\)/g, (bracket) => {
    if (bracket === ")") return open.pop() === "(" ? ")" : "}";
    open.push(bracket);
    return bracket === "(" ? "(" : tex`\sqrt{`;
  });
}

/** A number that is spelt like "-3/4", "2.5e-8" or "1 + (1/2)√(5)". */
function spelt(text: string): Printed {
  const inTex = rootsInTex(text.replace(/\((\d+\/\d+)\)√/g, "$1√"))
    .replace(/(\d+)\/(\d+)/g, (all, top: string, bottom: string) =>
      all.length > 30 ? all : tex`\tfrac{${top}}{${bottom}}`,
    )
    .replace(
      /([\d.]+)e\+?(-?\d+)/g,
      (_, digits: string, power: string) => `${digits === "1" ? "" : tex`${digits} \cdot `}10^{${power}}`,
    )
    .replace(/\d{30}(?=\d)/g, tex`$&\allowbreak `);
  return { text: text.replace(/(?<!e)-/g, "−"), tex: inTex };
}

function exactText(x: Rational): string {
  return x.denominator < PENCIL_DENOMINATOR ? x.toString() : toExactText(x);
}

/** A number of the case itself, which is never rounded. */
export function exactly(x: Rational): Printed {
  return spelt(exactText(x));
}

/** "(732 times)". */
export function times(count: number): Printed {
  return { text: ` (${grouped(count)} times)`, tex: tex`\text{ (${grouped(count)} times)}` };
}

/** A vector in brackets. Each entry stands for its `copies`, and a long run of equal entries is written once. */
export function tuple(entries: readonly Printed[], copies?: readonly number[]): Printed {
  const runs: { entry: Printed; count: number }[] = [];
  entries.forEach((entry, i) => {
    const [last, count] = [runs.at(-1), copies?.[i] ?? 1];
    if (last?.entry.text === entry.text) last.count += count;
    else runs.push({ entry, count });
  });
  const pieces = runs.flatMap(({ entry, count }) =>
    count < LEAST_RUN ? new Array<Printed>(count).fill(entry) : printed`${entry}${times(count)}`,
  );
  return entries.length === 1 ? entries[0] : printed`(${separated(pieces)})`;
}

/** A square matrix, from its rows. */
export function matrix(rows: readonly (readonly Printed[])[]): Printed {
  const listed = tuple(rows.map((row) => printed`(${separated(row)})`));
  const width = Math.max(...rows.map((row) => separated(row).text.length));
  if (rows.length === 1) return rows[0][0];
  if (width > 60) return listed;
  const lines = rows.map((row) => row.map((entry) => entry.tex).join(" & "));
  return { ...listed, tex: tex`\begin{pmatrix} ${lines.join(tex` \\[2pt] `)} \end{pmatrix}` };
}

/** One of a part's values, at whatever size. */
export function valueOf(part: CertifiedPart, key: "epsilon" | "lhs" | "rhs"): Scientific | undefined {
  const mantissa = part[key];
  return part.scientific[key] ?? (mantissa && { mantissa, exponent: 0 });
}

function exactForm({ mantissa: value, exponent }: Scientific, longest: number): Printed | undefined {
  if (exponent !== 0 || value.exact === undefined) return undefined;
  const text = value.exact.includes("√") ? value.exact : exactText(value.bounds(1)[0]);
  return text.length <= longest ? spelt(text) : undefined;
}

/** As many of those digits as are proved. */
function roundedForm({ mantissa: value, exponent }: Scientific, digits: number): Printed | undefined {
  const range = value.bounds(digits + 2);
  if (range[0].sign !== range[1].sign)
    return isNarrowBeside(range, Rational.ONE, PLACES_OF_ZERO) ? spelt("0") : undefined;
  let proved = digits;
  while (proved > 0 && !isNarrow(range, proved)) proved--;
  return proved > 0
    ? spelt(toSignificant(range[0].add(range[1]).div(Rational.of(2)), proved, "nearest", exponent))
    : undefined;
}

/** Whether x is a decimal of at most that many significant digits. */
function endsWithin(x: Rational, digits: number): boolean {
  return toSignificant(x, digits, "down") === toSignificant(x, digits, "up");
}

const ROUGHLY = { text: "≈", tex: tex`\approx` };

/** "= 101/144 ≈ 0.7013888889", or as much of that as is known and says something. */
export function numberValue(value: Scientific | undefined, digits = DIGITS): Printed | undefined {
  if (!value) return undefined;
  const [exact, rounded] = [exactForm(value, LONGEST_EXACT), roundedForm(value, digits)];
  if (!exact) return rounded && printed`${ROUGHLY} ${rounded}`;
  if (!rounded || !/[/√]/.test(exact.text)) return printed`= ${exact}`;
  const ends = !exact.text.includes("√") && endsWithin(value.mantissa.bounds(1)[0], digits);
  return printed`= ${exact} ${ends ? "=" : ROUGHLY} ${rounded}`;
}

/** "= (1/2, 3)" if every entry is exact and short, and else "≈ (0.5, 3)". */
export function entriesValue(
  entries: readonly (Scientific | undefined)[],
  arrange: (entries: readonly Printed[]) => Printed,
): Printed | undefined {
  const exact = entries.map((entry) => entry && exactForm(entry, LONGEST_EXACT / 2));
  if (exact.every((entry) => entry !== undefined)) return printed`= ${arrange(exact)}`;
  const rounded = entries.map((entry) => entry && roundedForm(entry, DIGITS));
  return rounded.every((entry) => entry !== undefined) ? printed`${ROUGHLY} ${arrange(rounded)}` : undefined;
}

/** For two values that are proved to differ, the powers of ten of the larger in size, and of the gap between them. */
export function exponentsOf(pair: readonly [Enclosure, Enclosure]): { size: number; gap: number } {
  // Only exact values get narrower with more digits, and they differ.
  for (let digits = 2 * DIGITS; ; digits *= 2) {
    const [below, above] = pair.map((side) => side.bounds(digits)).sort((a, b) => a[0].compare(b[0]));
    const gap = above[0].sub(below[1]);
    const size = Math.max(...[below[0], above[1]].map((end) => (end.sign === 0 ? -Infinity : decimalExponent(end))));
    if (gap.sign > 0 || digits > 10_000) return { size, gap: gap.sign > 0 ? decimalExponent(gap) : size };
  }
}
