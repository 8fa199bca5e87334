import type { Phrase } from "../outline.js";
import { COLOR } from "../plots/palette.js";
import { pixels } from "../plots/panel.js";
import { html, prose } from "./html.js";

const [WIDTH, HEIGHT] = [96, 14];
/** The share of its slot that a bar fills. */
const FILL = 0.8;

/**
 * Counts of numeric classes as bars the size of a word, between the names of the first class and the last.
 * `position` puts the classes on a line, one unit apart, so that a class with no case leaves a gap.
 */
export function histogram(
  counts: Readonly<Record<string, number>>,
  position: (value: number) => number,
): Phrase | undefined {
  const bars = Object.entries(counts)
    .map(([name, count]) => ({ name, count, at: position(Number(name)) }))
    .filter(({ at }) => Number.isFinite(at))
    .sort((a, b) => a.at - b.at);
  const label = ({ name }: { name: string }): string => (name === "1e0" ? "1" : name);
  if (bars.length < 2) return bars.map(label).at(0);
  const [first, last] = [bars[0], bars[bars.length - 1]];
  const slot = WIDTH / (last.at - first.at + 1);
  const tallest = Math.max(...bars.map(({ count }) => count));
  const path = bars.map(
    ({ at, count }) => `M${pixels((at - first.at + 0.5) * slot)} ${HEIGHT}v-${Math.ceil((HEIGHT * count) / tallest)}`,
  );
  const tally = bars.map(({ name, count }) => `${name} (${count})`).join(", ");
  const drawing = html`<svg width="${WIDTH}" height="${HEIGHT}" role="img">
    <title>${tally}</title>
    <path d="${path.join("")}" stroke="${COLOR.grey}" stroke-width="${pixels(FILL * slot)}" />
  </svg>`;
  return { html: [prose(label(first)), drawing, prose(label(last))], markdown: tally };
}
