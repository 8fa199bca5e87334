import { defineConfig } from "vitest/config";

// Timeouts only stop a hang: no test measures time.
const project = (name, include, exclude = []) => ({
  test: {
    name,
    include,
    exclude,
    testTimeout: 1_800_000,
    hookTimeout: 1_800_000,
    isolate: false,
    // Exact numbers make much short-lived garbage.
    execArgv: ["--max-semi-space-size=64"],
    expect: { requireAssertions: true },
  },
});

export default defineConfig({
  test: {
    maxWorkers: "100%",
    projects: [
      project("quick", ["{src,properties}/**/*.test.ts"], ["**/*.{public,system}.test.ts"]),
      project("public", ["src/**/*.public.test.ts"]),
      project("system", ["src/**/*.system.test.ts"]),
    ],
  },
});
