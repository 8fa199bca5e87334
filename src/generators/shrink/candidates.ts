import type { Case } from "../../cases/case.js";
import type { Fields } from "../../cases/fields.js";
import type { Domain } from "../../certify/domain.js";
import { isValidCase } from "../../certify/validate.js";
import { lowerDraws } from "./lower-draws.js";
import { normalForms } from "./normal-forms.js";
import { roomierPoints, simplerInputs, simplerRows } from "./number-moves.js";
import { isSmaller, sizeOf } from "./size.js";
import { fewerDimensions, fewerRows, fewerVectors } from "./structure-moves.js";
import { Subject } from "./subject.js";

/** A valid smaller case, and the move that made it. */
export interface Candidate {
  readonly instance: Case;
  /** Where to go on if it fails too. Starting afresh after each simplified number would take quadratic time. */
  readonly resumeAt: number;
}

/** Smaller cases, boldest first. Given a `fixed` polytope, only the inputs change. */
export function* candidates(fields: Fields, instance: Case, resumeAt: number, fixed?: Domain): Generator<Candidate> {
  const subject = new Subject(fields, instance, fixed);
  const bold = fixed
    ? [...fewerVectors(subject), ...roomierPoints(subject)]
    : [fewerDimensions, fewerRows, fewerVectors, normalForms, roomierPoints].flatMap((moves) => moves(subject));
  const moves = [...bold, ...(fixed ? [] : simplerRows(subject)), ...simplerInputs(subject)];
  const size = sizeOf(fields, instance);
  const seen = new Set<string>();
  for (let k = 0; k < moves.length; k++) {
    const position = (resumeAt + k) % moves.length;
    for (const candidate of moves[position]()) {
      if (!candidate?.polytope.A.length || !isSmaller(sizeOf(fields, candidate), size)) continue;
      const key = JSON.stringify(candidate.polytope === instance.polytope ? candidate.inputs : candidate);
      if (seen.has(key)) continue;
      seen.add(key);
      const domain = candidate.polytope === instance.polytope ? subject.domain : undefined;
      if (isValidCase(fields, candidate, domain)) {
        yield { instance: candidate, resumeAt: position < bold.length ? 0 : position };
      }
    }
  }
  if (!fixed) for (const drawn of lowerDraws(fields, subject.start.length)) yield { instance: drawn, resumeAt: 0 };
}
