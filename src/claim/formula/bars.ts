// A bar looks the same on both sides of what it encloses. This finds the side of each, or refuses to guess.
import { quote } from "../../text.js";
import { ambiguous, Fault } from "./syntax.js";
import { SIDED_BARS } from "./tex.js";
import { isName, isRelation, JOINERS, startsFactor, type Token } from "./tokens.js";

/** Bars of one kind inside one another, with no bracket between. */
const DEEPEST = 20;
const OPENING = ["(", "[", "⟨", ...Object.values(SIDED_BARS).map(([left]) => left)];
const CLOSING = [")", "]", "⟩", ...Object.values(SIDED_BARS).map(([, right]) => right)];

interface Bar {
  /** Its position among the tokens. */
  readonly position: number;
  /** How many signs speak against its opening, and against its closing; Infinity if it cannot. */
  readonly against: readonly [opening: number, closing: number];
}

/** The sides of the bars so far, the latest first. */
interface Reading {
  readonly opens: boolean;
  readonly earlier?: Reading;
}

const isBar = ({ text }: Token): boolean => text === "|" || text === "‖";

/** What stands around the adjacent bars from `first` to `last`. People put spaces outside bars, and signs after them. */
function evidence(tokens: readonly Token[], first: number, last: number): Bar["against"] {
  const [before, after] = [first > 0 ? tokens[first - 1] : undefined, tokens[last + 1]];
  const isStar = before?.text === "*" && ["x", "^"].includes(tokens.at(first - 2)?.text ?? "");
  const canClose = before && (before.kind === "number" || isName(before) || CLOSING.includes(before.text) || isStar);
  const isSign = after.text === "+" || after.text === "-";
  const spacing = Number(after.followsSpace) - Number(tokens[first].followsSpace);
  return [
    isSign || startsFactor(after) ? Number(isSign) + Number(spacing > 0) : Infinity,
    canClose ? Number(spacing < 0) : Infinity,
  ];
}

/** The bars that must pair among themselves: those of one kind in one side, argument or pair of brackets. */
function groupsOf(tokens: readonly Token[]): Bar[][] {
  const groups = new Map<string, Bar[]>();
  const starts = [-1];
  let against: Bar["against"] = [0, 0];
  for (const [position, token] of tokens.entries()) {
    const { text } = token;
    if (OPENING.includes(text)) starts.push(position);
    else if (CLOSING.includes(text) && starts.length > 1) starts.pop();
    else if (text === "," || isRelation(token) || JOINERS.includes(text)) starts[starts.length - 1] = position;
    if (!isBar(token)) continue;
    if (position === 0 || !isBar(tokens[position - 1])) {
      let last = position;
      while (isBar(tokens[last + 1])) last++;
      against = evidence(tokens, position, last);
    }
    const key = `${text}${starts[starts.length - 1]}`;
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)?.push({ position, against });
  }
  return [...groups.values()];
}

/** The pairings that the fewest signs speak against, and at most two of them: for each bar, whether it opens. */
function bestPairings(bars: readonly Bar[]): boolean[][] {
  interface State {
    readonly depth: number;
    readonly justOpened: boolean;
    readonly against: number;
    readonly readings: readonly (Reading | undefined)[];
  }
  let states: State[] = [{ depth: 0, justOpened: false, against: 0, readings: [undefined] }];
  for (const [k, bar] of bars.entries()) {
    const next = new Map<number, State>();
    for (const state of states) {
      for (const opens of [false, true]) {
        const depth = state.depth + (opens ? 1 : -1);
        const against = state.against + bar.against[opens ? 0 : 1];
        const isEmpty = !opens && state.justOpened && bars[k - 1].position === bar.position - 1;
        const rival = next.get(2 * depth + Number(opens));
        if (depth < 0 || depth > DEEPEST || isEmpty || against === Infinity || (rival && rival.against < against))
          continue;
        const tied = rival?.against === against ? rival.readings : [];
        const readings = [...tied, ...state.readings.map((earlier) => ({ opens, earlier }))].slice(0, 2);
        next.set(2 * depth + Number(opens), { depth, justOpened: opens, against, readings });
      }
    }
    states = [...next.values()];
  }
  return (states.find(({ depth }) => depth === 0)?.readings ?? []).map((latest) => {
    const sides: boolean[] = [];
    for (let reading = latest; reading; reading = reading.earlier) sides.push(reading.opens);
    return sides.reverse();
  });
}

/** The tokens of one pairing by position, with `||d||` made one pair of double bars. Null stands for a token that is gone. */
function sided(tokens: readonly Token[], bars: readonly Bar[], opens: readonly boolean[]): Map<number, Token | null> {
  const changed = new Map<number, Token | null>();
  const open: number[] = [];
  const touches = (position: number): boolean => !tokens[position].followsSpace;
  /** The pair that closed last, if it is of single bars. */
  let inner: readonly [left: number, right: number] | undefined;
  for (const [k, { position: right }] of bars.entries()) {
    if (opens[k]) open.push(right);
    const left = opens[k] ? undefined : open.pop();
    if (left === undefined) continue;
    const isDoubled: boolean = inner?.[0] === left + 1 && inner[1] === right - 1 && touches(left + 1) && touches(right);
    const kind: "|" | "‖" = isDoubled || tokens[left].text === "‖" ? "‖" : "|";
    for (const [side, position] of [left, right].entries()) {
      changed.set(position, { ...tokens[position], text: SIDED_BARS[kind][side] });
    }
    if (isDoubled) changed.set(left + 1, null).set(right - 1, null);
    inner = kind === "|" ? [left, right] : undefined;
  }
  return changed;
}

const IN_WORDS = new Map<string, string>([
  [SIDED_BARS["|"][0], " abs("],
  [SIDED_BARS["|"][1], ") "],
  [SIDED_BARS["‖"][0], " ‖("],
  [SIDED_BARS["‖"][1], ")‖ "],
]);

/** The tokens with each bar on its side. */
export function withSidedBars(tokens: readonly Token[]): readonly Token[] {
  if (!tokens.some(isBar)) return tokens;
  const result: (Token | null)[] = [...tokens];
  for (const bars of groupsOf(tokens)) {
    const [first, last] = [bars[0].position, bars[bars.length - 1].position];
    const pairings = bestPairings(bars).map((opens) => sided(tokens, bars, opens));
    if (pairings.length === 0) {
      const advice = "write abs(a), norm(d, x) or length(u)";
      throw new Fault(tokens[first].at, `the bars from this ${quote(tokens[first].text)} on do not pair up; ${advice}`);
    }
    if (pairings.length > 1) {
      const [one, other] = pairings.map((changed) =>
        tokens
          .slice(first, last + 1)
          .map((token, k) => {
            const sign = changed.get(first + k);
            const space = k > 0 && token.followsSpace ? " " : "";
            return space + (sign === null ? "" : (IN_WORDS.get(sign?.text ?? "") ?? token.text));
          })
          .join("")
          .replace(/ +/g, " ")
          .replace(/^ | $| (?=[)_^])|(?<=\() /g, ""),
      );
      throw ambiguous(tokens[first].at, one, other);
    }
    for (const [position, token] of pairings[0]) result[position] = token;
  }
  return result.filter((token) => token !== null);
}
