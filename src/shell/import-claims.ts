import { existsSync, realpathSync, statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type { Claim } from "../claim/claim.js";
import type { Claim as UserClaim } from "../claim/guard/claim-types.js";
import { blamed, guardClaim, type Origin } from "../claim/guard/guard-claim.js";
import { InputError, within } from "../input-error.js";
import { printable } from "../text.js";

/** Wide enough that a claim with a field missing is reported, and not passed over. */
function isMeantAsClaim(value: unknown): value is UserClaim {
  if (typeof value !== "object" || value === null) return false;
  const has = (key: string): boolean => key in value;
  return ["id", "statement", "expected", "inputs"].filter(has).length >= (has("evaluate") ? 1 : 3);
}

/** An export may be a claim, or an array or object of claims, as the default export of a CommonJS module is. */
function claimsIn(exported: unknown, depth = 2): UserClaim[] {
  if (isMeantAsClaim(exported)) return [exported];
  const isContainer = typeof exported === "object" && exported !== null && depth > 0;
  return isContainer ? Object.values(exported).flatMap((value) => claimsIn(value, depth - 1)) : [];
}

function hintFor(error: unknown): string {
  const { code, message } = Object(error) as Partial<NodeJS.ErrnoException>;
  if (code === "ERR_UNKNOWN_FILE_EXTENSION") return "; give a JavaScript file, compiling TypeScript first";
  if (!code?.endsWith("MODULE_NOT_FOUND") || !message?.includes("'centercheck'")) return "";
  return "; install centercheck beside it, or export default a function that takes the library and returns the claims";
}

async function exportedClaims(origin: Origin): Promise<UserClaim[]> {
  try {
    const module = (await import(origin.url)) as Record<string, unknown>;
    // A file outside any project cannot import the library, so it may ask for it instead.
    const factory = typeof module.default === "function" ? (module.default as (library: object) => unknown) : undefined;
    const made: unknown = factory && (await factory(await import("centercheck")));
    return [...new Set([made, ...Object.values(module)].flatMap((exported) => claimsIn(exported)))];
  } catch (error) {
    throw new InputError(blamed(error, origin).message + hintFor(error));
  }
}

/** Runs a user's module, and returns its claims with every slip in them turned into an InputError. */
export async function importClaims(path: string, known: readonly Claim[]): Promise<Claim[]> {
  const name = printable(path);
  if (!existsSync(path)) throw new InputError(`${name}: no such file or directory`);
  if (statSync(path).isDirectory()) throw new InputError(`${name}: this is a folder, not a module`);
  const origin = { name, url: pathToFileURL(realpathSync(path)).href };
  const found = await exportedClaims(origin);
  if (found.length === 0) throw new InputError(`${name}: it exports no claim; export what defineClaim returns`);
  const claims = within(name, () => found.map((claim) => guardClaim(claim, origin)));
  // Ids name files, and some file systems ignore case.
  const ids = [...known, ...claims].map(({ id }) => id.toLowerCase());
  const repeated = claims.find((_, k) => ids.indexOf(ids[known.length + k]) < known.length + k);
  if (repeated) throw new InputError(`${name}: claim "${repeated.id}": another claim already has that id`);
  return claims;
}
