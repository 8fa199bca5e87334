import { expect } from "vitest";
import { statement } from "./statement.js";

statement("conjecture-cg-fr", ({ polytope }) => expect(polytope.A[0].length).toBeLessThanOrEqual(3));
