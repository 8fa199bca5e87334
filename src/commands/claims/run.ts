import { textTable } from "../../render/table.js";
import type { ClaimSources } from "../../shell/flags.js";
import { loadClaims } from "../../shell/load-claims.js";
import { print, printJson } from "../../shell/output.js";
import { groupOf, GROUPS } from "../../statements/index.js";
import { proofOf } from "../../statements/proofs.js";
import { printable } from "../../text.js";

export interface ClaimsFlags extends ClaimSources {
  readonly json?: boolean;
}

const NOTATION = [
  "P is a polytope with n dimensions and m rows, F its log barrier, ω its analytic centre, and f = F − F(ω).",
  "‖·‖_x is the Hessian norm at x, and q_y the quadratic model of f at y. From a point v, one Newton step ends at x*,",
  "and one cycle of conjugate directions at yⁿ. A proof is a theorem that Coq has checked; --json gives its name.",
];

export async function runClaims(flags: ClaimsFlags): Promise<void> {
  const claims = (await loadClaims(flags)).map((claim) => {
    const { id, statement, expected, formula = null } = claim;
    return { id, statement, expected, group: groupOf(id), proof: proofOf(claim), formula };
  });
  if (flags.json) {
    printJson({ claims });
    return;
  }
  const sections = GROUPS.flatMap(({ group, heading }) => {
    const rows = claims
      .filter((claim) => claim.group === group)
      .map(({ id, expected, proof, statement }) => [id, expected, proof ? "Coq" : "none", printable(statement)]);
    const header = ["claim", "expected", "proof", "statement"];
    return rows.length > 0 ? `${heading}\n${textTable({ header, rows, textColumns: header.length })}` : [];
  });
  print([...sections, NOTATION.join("\n")].join("\n\n"));
}
