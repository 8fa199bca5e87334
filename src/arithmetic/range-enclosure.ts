import { printableRadius, type Enclosure } from "./enclosure.js";

/** An Enclosure from doubles that are each within two roundings of one end. An end may have overflowed. */
export function encloseRange(lo: number, hi: number, bounds: Enclosure["bounds"]): Enclosure {
  return {
    lo: lo === Infinity ? 1e308 : lo - printableRadius(lo, 0),
    hi: hi === -Infinity ? -1e308 : hi + printableRadius(hi, 0),
    bounds,
  };
}
