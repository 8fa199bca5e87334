import { THEME_CSS } from "../plots/palette.js";

const TEXT = `
:root { color-scheme: light dark; --sans: Helvetica, Arial, sans-serif }
* { box-sizing: border-box }
body { margin: 0; background: var(--paper); color: var(--ink); overflow-wrap: break-word;
  font: 1.0625rem/1.5 Charter, "Bitstream Charter", Cambria, Georgia, serif; -webkit-text-size-adjust: 100% }
main { max-width: 49rem; margin: 0 auto; padding: 2rem 1rem 4rem }
h1, h2, h3, h4 { line-height: 1.2; font-weight: 600; break-after: avoid }
h1 { font-size: clamp(1.6rem, 5vw, 2.1rem); margin: 0 0 .6rem }
h2 { font-size: 1.4rem; margin: 2rem 0 .8rem }
h3, h4 { font-size: 1rem; margin: 1.4rem 0 .4rem }
p, ul, ol { margin: .7rem 0 }
ul, ol { padding-left: 1.2rem }
li + li { margin-top: .4rem }
a { color: var(--blue); text-decoration: none }
a:hover { text-decoration: underline }
sub, sup { line-height: 0; font-size: .75em }
code, pre { font: .82rem/1.45 ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace }
pre { margin: .5rem 0; padding: .6rem .8rem; background: var(--wash); border-radius: 4px; white-space: pre-wrap;
  overflow-wrap: anywhere; break-inside: avoid }
.command { user-select: all }
nav { display: flex; flex-wrap: wrap; gap: .2rem 1rem; margin: -1rem 0 1rem; font: .85rem var(--sans) }
nav:empty { display: none }
header p, footer, .legend { color: var(--grey); font-size: .92rem; line-height: 1.4 }
header .answer { color: var(--ink); font-size: 1.2em }
footer { margin-top: 3rem; padding-top: .6rem; border-top: 1px solid var(--faint) }
summary { cursor: pointer; margin: .5rem 0; color: var(--blue); font: .88rem var(--sans) }
.claim { border-top: 1px solid var(--faint) }
.claim > div { margin-bottom: 1.2rem; scroll-margin-top: 3rem }
.claim .tag { margin-left: .5rem; font-weight: 400 }
.worked dl { font: inherit; font-size: .95rem; gap: .5rem .9rem }
.worked dd > div { padding-left: 1em; text-indent: -1em }
.tag { font: 600 .82rem var(--sans); color: var(--grey) }
.good { color: var(--blue) }
.bad { color: var(--red) }
`;

const BLOCKS = `
.scroll { overflow-x: auto; margin: 1rem 0;
  /* A shadow at the right edge, which a patch of paper covers once nothing is left to scroll to. */
  background: linear-gradient(var(--paper), var(--paper)) right / 1rem 100% no-repeat local,
    linear-gradient(to left, var(--grey), transparent) right / .5rem 100% no-repeat }
table { width: 100%; border-collapse: collapse; font: .85rem/1.35 var(--sans); font-variant-numeric: tabular-nums;
  border-block: 1.5px solid var(--ink) }
th { font-weight: 600; vertical-align: bottom; border-bottom: 1px solid var(--grey) }
th, td { padding: .28rem .5rem; text-align: right }
td { white-space: nowrap }
tr { break-inside: avoid }
tbody tr:nth-child(even) { background: var(--wash) }
.text { text-align: left }
dl { display: grid; grid-template-columns: fit-content(40%) minmax(0, 1fr); gap: .3rem .8rem; margin: .5rem 0;
  align-content: start; font: .85rem/1.4 var(--sans) }
dt { color: var(--grey) }
dd { margin: 0; overflow-wrap: anywhere }
dd svg { margin: 0 .35rem }
figure { margin: 1.4rem 0; break-inside: avoid }
figcaption { margin-top: .6rem; font-size: .92rem; line-height: 1.4; color: var(--grey) }
.columns { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(19rem, 100%), 1fr)); gap: 1rem 1.5rem;
  break-inside: avoid }
/* A table of long numbers moves below its plot instead of being cut off. */
.columns:has(table) { display: flex; flex-wrap: wrap }
.columns:has(table) > * { flex: 1 1 19rem }
.columns > :has(table) { flex-basis: auto; min-width: 0 }
.playground svg * { pointer-events: none }
.playground svg { cursor: grab; user-select: none; border: 1px solid var(--faint); overflow: hidden }
.playground text { font: italic 14px var(--sans); text-anchor: middle }
.playground .title { font: 600 12px var(--sans); text-anchor: start; fill: var(--ink) }
.playground table { margin-top: .8rem; table-layout: fixed }
.playground th:first-child { width: 52% }
.panel { display: block; width: 100%; max-width: 23.5rem; height: auto; margin: 0 auto }
`;

/** Temml's own sheet loads a font, so the few rules that its output needs are restated. */
const MATH = `
.formula { display: flex; flex-wrap: wrap; justify-content: center; align-items: baseline; gap: .2rem .3em;
  justify-content: safe center; margin: .8rem 0; padding: .3rem 0; max-height: 30rem; overflow: auto; contain: paint;
  break-inside: avoid; break-after: avoid }
math { font-family: "Latin Modern Math", "STIX Two Math", "Cambria Math", "Noto Sans Math", math; font-size: 1.05em;
  display: inline-flex; flex-wrap: wrap; align-items: baseline; row-gap: .4em }
.plain { display: none }
.formula + .formula { margin-top: -.8rem }
mtd { padding-block: .4ex }
.tml-left { text-align: left; text-align: -webkit-left }
.tml-right { text-align: right; text-align: -webkit-right }
.tml-overline { border-top: .065em solid }
.tml-underline { border-bottom: .065em solid }
`;

const MEDIA = `
@media (max-width: 30rem) {
  body { font-size: 1rem }
  main { padding: 1.6rem .8rem 3rem }
  /* No table is cut off: each row becomes a card, whose cells carry their column's name. */
  .cards thead { display: none }
  .cards tr { display: flex; flex-wrap: wrap; gap: .1rem .8rem; padding: .35rem .4rem }
  .cards td { padding: 0; text-align: left; white-space: normal; min-width: 0 }
  .cards td:first-child { flex-basis: 100%; font-weight: 600 }
  .cards td:not(:first-child)::before { content: attr(data-column) ": "; color: var(--grey) }
  td { white-space: normal; overflow-wrap: anywhere }
  table { font-size: .78rem }
  math { font-size: .9em }
  .broad > .formula { display: none }
  .broad > .plain { display: block }
  th, td { padding-inline: .3rem }
}
@page { margin: 18mm 16mm }
@media print {
  :root { color-scheme: light; font-size: 14px }
  main { max-width: none; padding: 0 }
  a { color: inherit }
  ::details-content { content-visibility: visible }
  summary { list-style: none; color: inherit; font-weight: 600; break-after: avoid }
  nav, form { display: none }
  td { white-space: normal }
  .scroll, .formula { overflow: visible }
  h2 + p { break-after: avoid }
  pre { border: 1px solid var(--faint) }
  .columns:has(> :nth-child(5)) { break-inside: auto }
  figure:has(.panel:nth-child(5)) { break-inside: auto }
}
`;

export const STYLE = THEME_CSS + TEXT + BLOCKS + MATH + MEDIA;
