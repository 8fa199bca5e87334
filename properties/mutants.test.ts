import { describe, expect, test } from "vitest";
import { certify } from "../src/certify/certify.js";
import { validateCase } from "../src/certify/validate.js";
import { isSmaller, sizeOf } from "../src/generators/shrink/size.js";
import { findClaim } from "../src/statements/index.js";
import { hunt, shrunk } from "./mutants/hunt.js";
import { withMethods, WRONG_METHODS } from "./mutants/wrong-methods.js";
import { WRONG_STATEMENTS } from "./mutants/wrong-statements.js";

const SEED = 1;

describe.each([
  ["a wrong statement", WRONG_STATEMENTS],
  ["a wrong method", WRONG_METHODS],
])("%s is caught and shrunk", (_, mutants) => {
  test.each(mutants.map((mutant) => [mutant.original.id, mutant.fault, mutant]))(
    "%s: %s",
    (_id, _fault, { claim, original }) => {
      const found = hunt(claim, SEED);
      expect(found).toBeDefined();
      const smallest = shrunk(claim, found.instance);
      const prepared = validateCase(claim.inputs, smallest);
      expect(isSmaller(sizeOf(claim.inputs, smallest), sizeOf(claim.inputs, found.instance))).toBe(true);
      expect(certify(claim, smallest, { prepared }).verdict).toBe("fails");
      // The fault is to blame, and not the claim.
      expect(["holds", "not-applicable"]).toContain(certify(original, smallest, { prepared }).verdict);
    },
  );
});

test("the hunt finds nothing when the wrapper changes nothing", () => {
  const unchanged = withMethods(findClaim("theorem-1.2"), "unchanged", () => ({}));
  expect(hunt(unchanged, SEED, 1)).toBeUndefined();
});
