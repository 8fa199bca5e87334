import type { CaseJson } from "../formats/cases/case-json.js";
import { furthest, NOWHERE, type Reached } from "./reach.js";

export type Counts = Record<string, number>;

/** How the decided cases spread. Each table maps the name of a class to its count. */
export interface Coverage {
  readonly dimension: Counts;
  readonly family: Counts;
  /** By decade, named for its lower end, such as "1e-7". */
  readonly epsilon: Counts;
  /** The condition number of ∇²F(ω), four decades a class, named for its lower end. */
  readonly conditioning: Counts;
  /** Each part that applied, and each branch of a hypothesis. */
  readonly branch: Counts;
}

/** A decided case, as a point of a plot. */
export interface Sample {
  readonly epsilon: number;
  /** A proved lower bound on lhs/rhs. */
  readonly ratio: number;
  readonly n: number;
  readonly fails: boolean;
}

/** How many cases met the hypothesis of one part, and decided or tied it. */
export interface PartCount {
  readonly name: string;
  /** Its place among the claim's parts. */
  readonly position: number;
  readonly cases: number;
}

/** Something that one run found. */
export interface Found<T> {
  readonly run: number;
  readonly value: T;
}

/**
 * What some runs found about one claim. Tallies add up to the same whatever the order and grouping, and their size is
 * bounded: that is what makes threads, shards and resumed runs agree, in flat memory.
 */
export interface Tally {
  /** cases, notApplicable, undecided, ties, failures and uncertified. */
  readonly counts: Counts;
  readonly artefacts: Counts;
  readonly rungs: Counts;
  readonly coverage: Coverage;
  readonly parts: readonly PartCount[];
  readonly reached: Reached;
  /** The first case with a value that is proved undefined. One that is so only at an exact 0 gives way to any other. */
  readonly undefinedAt: (Found<CaseJson> & { readonly onEdge: boolean }) | null;
  /** The case with the largest lhs/rhs. Cases are stored whole, so that no file depends on the generators. */
  readonly tightest: (Found<CaseJson> & { readonly ratio: number }) | null;
  /** Each of these lists keeps its earliest entries. */
  readonly failing: readonly Found<CaseJson>[];
  readonly undecided: readonly Found<CaseJson>[];
  readonly samples: readonly Found<Sample>[];
}

export const KEPT = { failing: 1, undecided: 5, samples: 300 } as const;

export function emptyTally(): Tally {
  const coverage = { dimension: {}, family: {}, epsilon: {}, conditioning: {}, branch: {} };
  const found = { tightest: null, undefinedAt: null, failing: [], undecided: [], samples: [] };
  return { counts: {}, artefacts: {}, rungs: {}, coverage, parts: [], reached: NOWHERE, ...found };
}

/** A tally from a file. Releases before 0.3.0 counted parts only by their branches, and kept no extremes. */
export function completed(stored: Omit<Tally, "parts" | "reached" | "undefinedAt"> & Partial<Tally>): Tally {
  const parts = Object.entries(stored.coverage.branch).map(([branch, cases]) => [
    { name: branch.replace(/, norm at .*/, ""), position: Number.MAX_SAFE_INTEGER, cases },
  ]);
  return { ...emptyTally(), parts: parts.reduce(addParts, []), ...stored };
}

export function countOf(counts: Counts, name: string): number {
  return Object.hasOwn(counts, name) ? counts[name] : 0;
}

export function increment(counts: Counts, name: string): void {
  counts[name] = countOf(counts, name) + 1;
}

/** Numbers by size, and other names by their code points, which unlike a locale's order are the same everywhere. */
function byName(a: string, b: string): number {
  return Number(a) - Number(b) || (a < b ? -1 : 1);
}

function addCounts(a: Counts, b: Counts): Counts {
  const names = [...new Set([...Object.keys(a), ...Object.keys(b)])].sort(byName);
  return Object.fromEntries(names.map((name) => [name, countOf(a, name) + countOf(b, name)]));
}

export function addParts(a: readonly PartCount[], b: readonly PartCount[]): PartCount[] {
  const sums = new Map(a.map((part) => [part.name, part]));
  for (const part of b) {
    const { position, cases } = sums.get(part.name) ?? { position: part.position, cases: 0 };
    sums.set(part.name, { name: part.name, position: Math.min(position, part.position), cases: cases + part.cases });
  }
  return [...sums.values()].sort((x, y) => x.position - y.position || byName(x.name, y.name));
}

export function firstUndefined<T extends Found<unknown> & { onEdge: boolean }>(a: T | null, b: T | null): T | null {
  if (!a || !b) return a ?? b;
  return (Number(b.onEdge) - Number(a.onEdge) || b.run - a.run) < 0 ? b : a;
}

function earliest<T>(a: readonly Found<T>[], b: readonly Found<T>[], most: number): readonly Found<T>[] {
  return b.length === 0 ? a : [...a, ...b].sort((x, y) => x.run - y.run).slice(0, most);
}

function tighter(a: Tally["tightest"], b: Tally["tightest"]): Tally["tightest"] {
  if (!a || !b) return a ?? b;
  return b.ratio > a.ratio || (b.ratio === a.ratio && b.run < a.run) ? b : a;
}

export function addTallies(a: Tally, b: Tally): Tally {
  const classes = (table: keyof Coverage): Counts => addCounts(a.coverage[table], b.coverage[table]);
  return {
    counts: addCounts(a.counts, b.counts),
    artefacts: addCounts(a.artefacts, b.artefacts),
    rungs: addCounts(a.rungs, b.rungs),
    coverage: {
      dimension: classes("dimension"),
      family: classes("family"),
      epsilon: classes("epsilon"),
      conditioning: classes("conditioning"),
      branch: classes("branch"),
    },
    parts: addParts(a.parts, b.parts),
    reached: furthest(a.reached, b.reached),
    undefinedAt: firstUndefined(a.undefinedAt, b.undefinedAt),
    tightest: tighter(a.tightest, b.tightest),
    failing: earliest(a.failing, b.failing, KEPT.failing),
    undecided: earliest(a.undecided, b.undecided, KEPT.undecided),
    samples: earliest(a.samples, b.samples, KEPT.samples),
  };
}
