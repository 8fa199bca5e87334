import type { Enclosure } from "../arithmetic/intervals/enclosure.js";
import { rowCount } from "../barrier/polytope.js";
import { certify, tightestPart, type Certificate } from "../certify/certify.js";
import type { Case } from "../claim/case.js";
import type { Claim } from "../claim/claim.js";
import { evaluateBare, type Verdict } from "../claim/evaluate.js";
import { evaluateInFloat64 } from "../claim/unproved.js";
import { caseToJson, type CaseJson } from "../formats/cases/case-json.js";
import { attempts, shareOf, type RunPolytope, type SearchSettings } from "./runs.js";
import type { Scope } from "./scope.js";
import { Reach } from "./reach.js";
import {
  addParts,
  countOf,
  emptyTally,
  firstUndefined,
  increment,
  KEPT,
  type Found,
  type PartCount,
  type Sample,
  type Tally,
} from "./tally.js";

/** On a large polytope decimal arithmetic costs more than all else, so it sees one in this many of a claim's share. */
const DECIMAL_STRIDE = 16;

function middle({ lo, hi }: Enclosure): number {
  return (lo + hi) / 2;
}

/** Puts one claim through runs, in rising order, and keeps their tally. */
export class Recorder {
  private readonly totals = emptyTally();
  private readonly failing: Found<Case>[] = [];
  private readonly undecided: Found<Case>[] = [];
  private readonly samples: Found<Sample>[] = [];
  private readonly parts = new Map<string, PartCount>();
  private readonly reach = new Reach();
  private undefinedAt: (Found<Case> & { onEdge: boolean }) | null = null;
  private tightest?: Found<Case> & { ratio: number };

  constructor(
    private readonly claim: Claim,
    private readonly settings: SearchSettings & Scope,
  ) {}

  /** How many cases have held or tied. */
  get passed(): number {
    const count = (name: string): number => countOf(this.totals.counts, name);
    return count("cases") + count("ties") - count("failures");
  }

  get hasFailed(): boolean {
    return this.failing.length > 0;
  }

  run(on: RunPolytope, run: number): void {
    if (run >= shareOf(this.settings, this.claim)) return;
    for (const [instance, where] of attempts(this.claim, this.settings, on.suitedTo(this.claim), run)) {
      if (this.judge(where, { run, value: instance }) !== "not-applicable") return;
    }
  }

  /** A run that is steered to one part, whatever the others do. It says whether it got a case of that part. */
  aim(on: RunPolytope, run: number, { name, position }: PartCount): boolean {
    const cases = (): number => this.parts.get(name)?.cases ?? 0;
    const before = cases();
    for (const [instance, where] of attempts(this.claim, this.settings, on.suitedTo(this.claim), run, position)) {
      if (this.judge(where, { run, value: instance }) === "fails" || cases() > before) return true;
    }
    return false;
  }

  tally(): Tally {
    const stored = <Extra>(found: Found<Case> & Extra): Found<CaseJson> & Omit<Extra, "value"> => ({
      ...found,
      value: caseToJson(this.claim, found.value),
    });
    return {
      ...this.totals,
      parts: addParts([], [...this.parts.values()]),
      reached: this.reach.reached,
      undefinedAt: this.undefinedAt && stored(this.undefinedAt),
      tightest: this.tightest ? stored(this.tightest) : null,
      failing: this.failing.map(stored),
      undecided: this.undecided.map(stored),
      samples: this.samples,
    };
  }

  private bareVerdicts(on: RunPolytope, { run, value: instance }: Found<Case>): [string, Verdict][] {
    const { claim } = this;
    const { arithmetics, digits, shares } = this.settings;
    const verdicts: [string, Verdict][] = [];
    if (arithmetics.includes("float64")) verdicts.push(["float64", evaluateInFloat64(claim, instance).verdict]);
    const spared = shares && arithmetics.includes("certified") && run % DECIMAL_STRIDE !== 0;
    if (arithmetics.includes("decimal") && !spared) {
      verdicts.push(["decimal", evaluateBare(claim, on.decimalBarrier(digits), instance.inputs).verdict]);
    }
    return verdicts;
  }

  private judge(on: RunPolytope, found: Found<Case>): Verdict {
    const { counts, artefacts, rungs } = this.totals;
    const bare = this.bareVerdicts(on, found);
    // Without certified arithmetic a pass goes unproved, but an alarm is still put to the proof: nothing else refutes.
    if (!this.settings.arithmetics.includes("certified") && bare.every(([, verdict]) => verdict === "holds")) {
      increment(counts, "uncertified");
      return "holds";
    }
    const certificate = certify(this.claim, found.value, { prepared: on.prepared, stopAtTies: true });
    this.countParts(found.value, certificate);
    const { verdict } = certificate;
    if (verdict === "undecided") {
      increment(counts, "undecided");
      const { cause, undefinedValue } = certificate;
      if (cause === "tie") increment(counts, "ties");
      else if (this.undecided.length < KEPT.undecided) this.undecided.push(found);
      if (undefinedValue)
        this.undefinedAt = firstUndefined(this.undefinedAt, { ...found, onEdge: undefinedValue.onEdge });
      return verdict;
    }
    increment(rungs, certificate.rung);
    for (const [arithmetic, guess] of bare) if (guess !== verdict) increment(artefacts, arithmetic);
    if (verdict === "not-applicable") increment(counts, "notApplicable");
    else this.decided(on, found, certificate);
    return verdict;
  }

  private countParts({ polytope }: Case, { parts, partNames }: Certificate): void {
    const counted = parts.filter(({ verdict, isTie }) => verdict !== "undecided" || isTie);
    for (const { epsilon } of counted) this.reach.add(polytope.A[0].length, rowCount(polytope), epsilon?.lo);
    for (const name of new Set(partNames)) {
      const { position, cases } = this.parts.get(name) ?? { position: Infinity, cases: 0 };
      const isCounted = counted.some((part) => part.name === name);
      this.parts.set(name, {
        name,
        position: Math.min(position, partNames.indexOf(name)),
        cases: cases + Number(isCounted),
      });
    }
  }

  private decided(on: RunPolytope, found: Found<Case>, certificate: Certificate): void {
    const { counts, coverage } = this.totals;
    const n = on.prepared.interior.length;
    const fails = certificate.verdict === "fails";
    increment(counts, "cases");
    if (fails) increment(counts, "failures");
    if (fails && this.failing.length < KEPT.failing) this.failing.push(found);

    increment(coverage.dimension, String(n));
    increment(coverage.family, on.family);
    increment(coverage.conditioning, on.conditioning);
    for (const { name, branch } of certificate.parts) increment(coverage.branch, branch ? `${name}, ${branch}` : name);

    const tightest = tightestPart(certificate);
    const measured = (tightest?.part ?? certificate.parts[0]).epsilon;
    const epsilon = measured ? middle(measured) : 0;
    if (measured) increment(coverage.epsilon, epsilon > 0 ? `1e${Math.floor(Math.log10(epsilon))}` : "0");
    if (!tightest) return;
    const { ratio } = tightest;
    if (!this.tightest || ratio > this.tightest.ratio) this.tightest = { ...found, ratio };
    if (epsilon > 0 && found.run < KEPT.samples)
      this.samples.push({ run: found.run, value: { epsilon, ratio, n, fails } });
  }
}
