import { readFileSync } from "node:fs";
import type { Claim } from "../../claim/claim.js";
import { InputError } from "../../input-error.js";
import { completed, type Tally } from "../../search/tally.js";
import type { ClaimSources } from "../../shell/flags.js";
import { warn } from "../../shell/output.js";
import { declarationOf, earlierTextOf } from "../../statements/declaration.js";
import { CLAIMS, findClaim } from "../../statements/index.js";
import { isUsers, type StoredClaim, type VerifyState } from "./state.js";
import { sha256 } from "./state-file.js";

/** The states of 0.1.0 do not say which claims were the user's. These were ours. */
const OURS_IN_FIRST_RELEASE = `theorem-1.1 theorem-1.2 identities lemma-2.1 lemma-2.2 lemma-2.3 lemma-2.3-norm-at-x
  lemma-2.3-larger-constant lemma-2.4 corollary-2.5 lemma-2.6 eq-14 eq-15 eq-16 lemma-3.1 eq-18 conjecture-newton
  conjecture-cycle conjecture-cg-fr conjecture-cg-pr`.split(/\s+/);

/** Blind to the claims' statements, so that rewording one is no change. */
function moduleDigests(known: readonly Claim[], { claims: paths = [] }: ClaimSources): string[] {
  const wordings = known.slice(CLAIMS.length).flatMap(({ statement }) => ['"', "'", "`"].map((q) => q + statement + q));
  return paths
    .filter((path) => !/\.claim$/i.test(path))
    .map((path) => sha256(wordings.reduce((text, words) => text.replaceAll(words, ""), readFileSync(path, "utf8"))));
}

/** Each known claim as a state would store it now. */
export function storedClaims(known: readonly Claim[], sources: ClaimSources): Map<string, StoredClaim> {
  const modules = moduleDigests(known, sources);
  const stored = known.map((claim): StoredClaim => {
    if (CLAIMS.includes(claim)) {
      // Reading its statement compiles one of ours, which is wasted if the run leaves it out.
      return {
        id: claim.id,
        get statement() {
          return claim.statement;
        },
      };
    }
    const { id, statement, formula } = claim;
    return formula === undefined ? { id, statement, modules } : { id, statement, formula };
  });
  return new Map(stored.map((claim) => [claim.id, claim]));
}

/** The flags, with the formulas of a stored run if they give no claims themselves. */
export function withStoredFormulas<Flags extends ClaimSources>(flags: Flags, state: VerifyState | undefined): Flags {
  const claim = state?.claims.flatMap(({ formula }) => formula ?? []) ?? [];
  return flags.claims || flags.claim || claim.length === 0 ? flags : { ...flags, claim };
}

/** Throws unless a claim of the user's still means what it meant when its cases were counted. */
function checkUnchanged(then: StoredClaim, now: StoredClaim | undefined): void {
  const claim = `the claim "${then.id}"`;
  if (!now || !isUsers(now)) {
    const remedy = now ? "is now the id of one of ours; finish that run with its own release" : undefined;
    throw new InputError(
      `the run tested ${claim}, which ${remedy ?? "is not known here; give the same --claims and --claim"}`,
    );
  }
  const isSame = isUsers(then)
    ? then.formula === now.formula && (then.modules ?? []).every((digest) => now.modules?.includes(digest))
    : then.statement === now.statement;
  if (!isSame) {
    const what = then.modules ? `the module of ${claim}` : claim;
    throw new InputError(`${what} has changed since its cases were counted; restore it, or start a new run`);
  }
  if (!isUsers(then)) warn(`release 0.1.0 kept only the statement of ${claim}, so its code is taken to be unchanged`);
}

/**
 * A tally of one of our claims, in the terms of its constant today. A proved claim may have had a larger one. Its cases
 * still hold, so the counts stand, but each lhs/rhs has grown.
 */
function rescaled(tally: Tally, claim: Claim): Tally {
  const { tightest, samples } = tally;
  const gain = declarationOf(claim)?.formerly?.gain;
  if (gain === undefined || !tightest || tightest.value.formula !== earlierTextOf(claim)) return tally;
  warn(`${claim.id} had a larger constant when some cases were counted; their lhs/rhs is converted to today's`);
  return {
    ...tally,
    tightest: { ...tightest, value: { ...tightest.value, formula: claim.formula }, ratio: tightest.ratio * gain },
    samples: samples.map(({ run, value }) => ({ run, value: { ...value, ratio: value.ratio && value.ratio * gain } })),
  };
}

/** The state in today's words. Only the user's claims can be refused. */
export function adopted(state: VerifyState, today: ReadonlyMap<string, StoredClaim>): VerifyState {
  const kept = state.claims.flatMap((then, k) => {
    const now = today.get(then.id);
    const wasOurs = state.release === "0.1.0" ? OURS_IN_FIRST_RELEASE.includes(then.id) : !isUsers(then);
    if (!wasOurs) checkUnchanged(then, now);
    const tally = completed(state.tallies[k]);
    if (now && isUsers(now) !== wasOurs)
      return { claim: now, tally: wasOurs ? rescaled(tally, findClaim(now.id)) : tally };
    warn(`"${then.id}" of release ${state.release} is no claim of this release, and is left out`);
    return [];
  });
  if (kept.length === 0) throw new InputError(`this release has none of its claims; use release ${state.release}`);
  return { ...state, claims: kept.map(({ claim }) => claim), tallies: kept.map(({ tally }) => tally) };
}
