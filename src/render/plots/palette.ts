/** Each colour on light paper and on dark. The hues are Okabe and Ito's, which colour-blind readers can tell apart. */
const THEMES = {
  paper: ["#ffffff", "#14171c"],
  ink: ["#1c2128", "#e3e6ea"],
  grey: ["#636c76", "#9ba4ae"],
  faint: ["#d8dce1", "#363c45"],
  wash: ["#f4f6f8", "#1e232a"],
  blue: ["#0072b2", "#56b4e9"],
  red: ["#c24e00", "#ff8a4c"],
  green: ["#008561", "#3cc9a0"],
  purple: ["#b0568b", "#e09cc3"],
  amber: ["#c98700", "#f0c24b"],
  // For heat maps: a cool colour, then warm ones that stand out ever more from the paper.
  calm: ["#d6e9f6", "#1c3a52"],
  warm1: ["#fbd98e", "#66491c"],
  warm2: ["#f5ad55", "#9c6420"],
  warm3: ["#e47a24", "#d6812b"],
  warm4: ["#b04300", "#ffae66"],
  warm5: ["#5e2000", "#ffe3bf"],
} as const;

type ColorName = keyof typeof THEMES;

/** Plots carry the light colours as plain attributes, so that they look right in a program that knows no CSS. */
export const COLOR = Object.fromEntries(Object.entries(THEMES).map(([name, [light]]) => [name, light])) as Readonly<
  Record<ColorName, string>
>;

function variables(theme: 0 | 1): string {
  return `:root{${Object.entries(THEMES)
    .map(([name, colors]) => `--${name}:${colors[theme]}`)
    .join(";")}}`;
}

const REPAINT = Object.values(THEMES).flatMap(([light, dark]) =>
  ["fill", "stroke", "color"].map((paint) => `[${paint}="${light}"]{${paint}:${dark}}`),
);

/** Defines each colour as a variable, and repaints plots on a dark screen. Print stays light. */
export const THEME_CSS = `${variables(0)}@media screen and (prefers-color-scheme:dark){${variables(1)}${REPAINT.join("")}}`;
