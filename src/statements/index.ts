import type { Claim } from "../claim/claim.js";
import { suggestion } from "../claim/suggest.js";
import { InputError } from "../input-error.js";
import { quote } from "../text.js";
import { conjectureCgFr, conjectureCgPr } from "./conjecture-cg.js";
import { conjectureCycle } from "./conjecture-cycle.js";
import { conjectureNewton } from "./conjecture-newton.js";
import { corollary25 } from "./corollary-2.5.js";
import { cycleDimensionFree } from "./cycle-dimension-free.js";
import { cycleHalving } from "./cycle-halving.js";
import { cycleStaysClose } from "./cycle-stays-close.js";
import { declarationOf, type Group } from "./declaration.js";
import { eq14 } from "./eq-14.js";
import { eq15 } from "./eq-15.js";
import { eq16 } from "./eq-16.js";
import { eq18 } from "./eq-18.js";
import { identities } from "./identities.js";
import { lemma21 } from "./lemma-2.1.js";
import { lemma22 } from "./lemma-2.2.js";
import { lemma23 } from "./lemma-2.3.js";
import { lemma23LargerConstant } from "./lemma-2.3-larger-constant.js";
import { lemma23NormAtX } from "./lemma-2.3-norm-at-x.js";
import { lemma24 } from "./lemma-2.4.js";
import { lemma26 } from "./lemma-2.6.js";
import { lemma31 } from "./lemma-3.1.js";
import { theorem11 } from "./theorem-1.1.js";
import { theorem12 } from "./theorem-1.2.js";

/** The paper's statements in its own order, with the two repairs of Lemma 2.3, then our sharper bounds and conjectures. */
export const CLAIMS: readonly Claim[] = [
  theorem11,
  theorem12,
  identities,
  lemma21,
  lemma22,
  lemma23,
  lemma23NormAtX,
  lemma23LargerConstant,
  lemma24,
  corollary25,
  lemma26,
  eq14,
  eq15,
  eq16,
  lemma31,
  eq18,
  conjectureNewton,
  cycleDimensionFree,
  cycleStaysClose,
  cycleHalving,
  conjectureCycle,
  conjectureCgFr,
  conjectureCgPr,
];

/** The groups in the order that lists show them, each with its heading. */
export const GROUPS: readonly { readonly group: Group; readonly heading: string }[] = [
  { group: "paper", heading: "The paper's statements" },
  { group: "repair", heading: "Our repairs of Lemma 2.3" },
  { group: "sharper", heading: "Our sharper bounds" },
  { group: "conjecture", heading: "Conjectures" },
  { group: "user", heading: "Your claims" },
];

export function groupOf(id: string): Group {
  const claim = CLAIMS.find((ours) => ours.id === id);
  return (claim && declarationOf(claim)?.group) ?? "user";
}

export function findClaim(id: string, among: readonly Claim[] = CLAIMS): Claim {
  const claim = among.find((candidate) => candidate.id === id);
  if (claim) return claim;
  const ids = among.map((known) => known.id);
  const advice = suggestion(id, ids);
  throw new InputError(`unknown claim ${quote(id)}${advice ? `${advice} The` : "; the"} claims are ${ids.join(", ")}`);
}
