import { textTable } from "../../render/table.js";
import { loadClaims } from "../../shell/load-claims.js";
import { print, printJson } from "../../shell/output.js";
import { printable } from "../../text.js";

export interface ClaimsFlags {
  readonly claims?: string;
  readonly json?: boolean;
}

export async function runClaims(flags: ClaimsFlags): Promise<void> {
  const claims = (await loadClaims(flags.claims)).map(({ id, statement, expected }) => ({ id, statement, expected }));
  const rows = claims.map(({ id, expected, statement }) => [id, expected, printable(statement)]);
  if (flags.json) printJson({ claims });
  else print(textTable({ header: ["claim", "expected", "statement"], rows, textColumns: 3 }));
}
