import { DIGITS_OF_TIE } from "../../../certify/condition-record.js";
import type { Claim } from "../../../claim/claim.js";
import { hasEquality } from "../../../claim/formula/formula.js";
import { reviveCase } from "../../../formats/cases/case-json.js";
import { caseLines, inputsOnly } from "../../../render/worked.js";
import type { Reached } from "../../../search/reach.js";
import { unmetParts, type ClaimSummary } from "../../../search/summary.js";
import { findClaim, groupOf } from "../../../statements/index.js";
import { counted, grouped, listed } from "../../../text.js";
import { surprises, type VerifyResult } from "../result.js";

/** What the search found of a claim, beside the claim itself. */
export type Found = VerifyResult["claims"][number] & { readonly claim: Claim };

export interface Group {
  readonly title: string;
  /** As in "3 statements of the paper". */
  readonly whose: string;
  /** Whether a stranger would know its members by name. */
  readonly named: boolean;
  readonly members: readonly Found[];
}

const GROUPS = [
  { kinds: ["user"], title: "Your statements", whose: "of yours", named: true },
  { kinds: ["paper"], title: "The paper's statements", whose: "of the paper", named: true },
  {
    kinds: ["repair", "sharper", "conjecture"],
    title: "Our repairs, bounds and conjectures",
    whose: "of our own",
    named: false,
  },
];
/** More ids than this are counted, not named. */
const MOST_NAMED = 3;

/** The claims of a run, by whose they are. */
export function groupsOf(result: VerifyResult, claims: readonly Claim[]): Group[] {
  const all = result.claims.map((summary) => ({ ...summary, claim: findClaim(summary.id, claims) }));
  return GROUPS.flatMap(({ kinds, ...group }) => {
    const members = all.filter(({ id }) => kinds.includes(groupOf(id)));
    return members.length > 0 ? { ...group, members } : [];
  });
}

function total(claims: readonly ClaimSummary[], count: (claim: ClaimSummary) => number): number {
  return claims.reduce((sum, claim) => sum + count(claim), 0);
}

function ids(claims: readonly ClaimSummary[]): string {
  return listed(claims.map(({ id }) => id));
}

/** A statement of the paper under the paper's name for it, and any other under its id. */
export function nameOf(id: string): string {
  if (groupOf(id) !== "paper") return id;
  return id
    .replace(/^eq-(.*)/, "Equation ($1)")
    .replace(/^(\w)(\w*)-/, (_, first: string, rest: string) => `${first.toUpperCase()}${rest} `);
}

/** A proof is mentioned only where the search does not contradict it. */
function standingOf({ outcome, proof }: Found): keyof typeof STANDINGS {
  return outcome === "unrefuted" && proof !== null ? "proved" : outcome;
}

const STANDINGS = {
  refuted: "false",
  proved: "proved in Coq",
  unrefuted: "unrefuted but not proved",
  inconclusive: "left open",
};

function heldIn({ cases, ties }: ClaimSummary): string {
  const tied = `the sides agree to ${DIGITS_OF_TIE} digits`;
  if (ties === 0) return `it held in ${counted(cases, "case")}`;
  return cases === 0
    ? `${tied} in ${counted(ties, "case")}`
    : `it held in ${counted(cases, "case")}, and in the other ${grouped(ties)} ${tied}`;
}

/** Why a claim is inconclusive. */
function doubtAbout(found: Found): string {
  const unmet = unmetParts(found);
  if (found.undefinedReason !== null && unmet.length === 0)
    return "a value is undefined in a case that meets its hypothesis";
  if (unmet.length > 0 && unmet.length < found.parts.length)
    return `no decided case met the hypothesis of part ${listed(unmet)}`;
  return "too few cases met its hypothesis and were decided";
}

function aloneSentence(found: Found): string {
  const id = nameOf(found.id);
  return {
    refuted: `${id} is false: the search found a counterexample, and proved that it is one.`,
    proved: `${id} is proved in Coq, and held in ${counted(found.cases, "case")} of this search.`,
    unrefuted: `${id} is unrefuted: ${heldIn(found)}, which is evidence and not proof.`,
    inconclusive: `${id} is left open: ${doubtAbout(found)}.`,
  }[standingOf(found)];
}

/** A power of ten at or above ε. */
export function epsilonReached({ epsilon }: Reached): string | undefined {
  return epsilon === null ? undefined : `1e${Math.ceil(Math.log10(epsilon))}`;
}

/** How far the search of a lone unrefuted claim went. For several, the table says it. */
function reachOf(groups: readonly Group[]): string[] {
  const [found, ...others] = groups.flatMap(({ members }) => members);
  if (others.length > 0 || found.outcome !== "unrefuted") return [];
  const { n, m } = found.reached;
  const epsilon = epsilonReached(found.reached);
  return [`The search went up to n = ${n} and m = ${grouped(m)}${epsilon ? `, and down to ε = ${epsilon}` : ""}.`];
}

function groupSentence({ whose, named, members }: Group): string {
  if (members.length === 1) return aloneSentence(members[0]);
  const clauses = Object.entries(STANDINGS).flatMap(([standing, words]) => {
    const some = members.filter((found) => standingOf(found) === standing);
    if (some.length === 0) return [];
    const isNamed = named && some.length <= MOST_NAMED && standing !== "proved";
    const subject = isNamed ? listed(some.map(({ id }) => nameOf(id))) : String(some.length);
    return `${subject} ${some.length === 1 ? "is" : "are"} ${words}`;
  });
  return `Of ${members.length} statements ${whose}, ${listed(clauses)}.`;
}

function extent({ shard, interrupted, completedRuns, runs }: VerifyResult): string[] {
  if (interrupted)
    return [
      `The search was interrupted after ${counted(completedRuns, "run")}. To finish it, repeat the command${completedRuns < runs ? " with --resume" : " (for verify, with --resume)"}.`,
    ];
  if (!shard) return [];
  return [
    `This is shard ${shard.index}/${shard.count}, with ${completedRuns} of the ${runs} runs; merge gives the whole result.`,
  ];
}

/** The answer: a sentence for each group, and whether the run is whole. */
export function conclusion(result: VerifyResult, groups: readonly Group[]): string[] {
  return [...groups.map(groupSentence), ...reachOf(groups), ...extent(result)];
}

/** A rounded residual is rarely exactly 0, and without a proof for each case there is nothing to differ from. */
export function countsRounding({ arithmetics }: VerifyResult, { claim }: Found): boolean {
  return arithmetics.includes("certified") && !claim.equality && !hasEquality(claim, "condition");
}

function rounding(result: VerifyResult, all: readonly Found[]): string[] {
  const counting = all.filter((found) => countsRounding(result, found));
  const judged = total(counting, ({ cases, notApplicable }) => cases + notApplicable);
  const names = { float64: "float64", decimal: `${result.digits}-digit decimal arithmetic` };
  return (["float64", "decimal"] as const).flatMap((name) => {
    if (judged === 0 || !result.arithmetics.includes(name)) return [];
    const wrong = total(counting, ({ artefacts }) => artefacts[name] ?? 0);
    const isSampled = name === "decimal" && result.shares !== undefined;
    const seen = isSampled ? "the few cases that it was given" : counted(judged, "case");
    if (wrong === 0) return `With ${names[name]}, rounding changed no verdict in ${seen}.`;
    return `Rounding made ${names[name]} give the wrong verdict, or none, in ${grouped(wrong, judged)} of ${seen}.`;
  });
}

/** What one claim's search leaves to say. A claim that is alone in its group has had its doubt named. */
function remarksOn(found: Found, isAlone: boolean): string[] {
  const { id, claim, outcome, ties, undefinedAt, undefinedReason } = found;
  const lines = undefinedAt ? caseLines(inputsOnly(claim, reviveCase(undefinedAt, [claim]).instance)) : [];
  const isOpen = outcome === "inconclusive";
  return [
    isOpen && !isAlone && `${id} is left open: ${doubtAbout(found)}.`,
    isOpen &&
      hasEquality(claim, "given") &&
      `Few cases meet an equality in "if". Define an input of ${id} with "let", so that it holds.`,
    undefinedAt && `${id} is undefined at ${lines.join(";  ")}. There, ${String(undefinedReason)}.`,
    ties > 0 && outcome === "unrefuted" && !isAlone && `For ${id}, ${heldIn(found)}.`,
  ].filter((remark) => typeof remark === "string");
}

const POINTER =
  'To ask what is true instead, begin the claim with "find least C in (0, inf)", write C where a constant belongs, and give it to sharpen.';

/** What else a reader should know, the most important first. */
export function remarks(result: VerifyResult, groups: readonly Group[]): string[] {
  const { claims, releases } = result;
  const all = groups.flatMap(({ members }) => members);
  const undecided = claims.filter((claim) => claim.undecided > claim.ties);
  const [doubts, unproved] = [
    total(claims, (claim) => claim.undecided - claim.ties),
    total(claims, (claim) => claim.uncertified),
  ];
  return [
    ...surprises(result).map(
      ({ id, expected, outcome }) => `Surprise: ${id} was expected to be ${expected}, but is ${outcome}.`,
    ),
    ...groups.flatMap(({ members }) => members.flatMap((found) => remarksOn(found, members.length === 1))),
    ...(all.some(({ id, outcome, claim }) => outcome === "refuted" && groupOf(id) === "user" && claim.formula)
      ? [POINTER]
      : []),
    ...(doubts > 0
      ? [
          `${counted(doubts, "case")} of ${ids(undecided)} could not be decided; the JSON of verify holds the first few.`,
        ]
      : []),
    ...(unproved > 0
      ? [`Not counted: ${counted(unproved, "case")} that passed only in rounded arithmetic, with no proof.`]
      : []),
    ...rounding(result, all),
    ...(releases.length > 1 ? [`The cases come from releases ${listed(releases)}.`] : []),
  ];
}

/** What was run. */
export function settingsText({ seed, runs, maxDim, polytope, arithmetics }: VerifyResult): string {
  const where = polytope ? polytope.name : `generated polytopes of dimension 1 to ${maxDim}`;
  return `Seed ${seed}, ${counted(runs, "run")} on ${where}; arithmetic: ${arithmetics.join(", ")}.`;
}

export function titleOf({ claims }: VerifyResult): string {
  return claims.length === 1 ? `Is ${nameOf(claims[0].id)} true?` : "Are these statements on analytic centres true?";
}
