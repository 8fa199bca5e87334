import { expect, test } from "vitest";
import { RunPolytope } from "../search/runs.js";
import { SEED } from "../testing/settings.js";
import { log10Condition } from "./conditioning.js";

test("a condition number that is wanted only to a step falls in the same class", () => {
  for (let run = 0; run < 100; run++) {
    const { prepared } = RunPolytope.generated(SEED, run, 6);
    const [rough, sharp] = [log10Condition(prepared, 4), log10Condition(prepared)];
    expect(Math.floor(rough / 4)).toBe(Math.floor(sharp / 4));
  }
});
