import { InputError } from "../input-error.js";
import { LIMITS } from "../limits.js";
import { quote } from "../text.js";

/** Refuses a matrix past the limits. Readers call it before they allocate one. */
export function checkSize(rows: number, columns: number, subject = "the polyhedron"): void {
  if (columns > LIMITS.dimension) {
    throw new InputError(`${subject} has ${columns} variables, past the limit of ${LIMITS.dimension}`);
  }
  if (rows > LIMITS.rows) throw new InputError(`${subject} has ${rows} rows, past the limit of ${LIMITS.rows}`);
  if (rows * columns > LIMITS.entries) {
    throw new InputError(`${subject} has ${rows} × ${columns} entries, past the limit of ${LIMITS.entries}`);
  }
}

/** Refuses a name, cell or number past the limit, before anything searches or rewrites it. */
export function checkLength(text: string): void {
  if (text.length > LIMITS.characters) {
    throw new InputError(`${quote(text)} is past the limit of ${LIMITS.characters} characters`);
  }
}
