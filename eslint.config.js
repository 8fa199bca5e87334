import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

/** A layer may import only those before it. */
const LAYERS = [
  "arithmetic",
  "barrier",
  "polyhedra",
  "claim",
  "statements",
  "certify",
  "generators",
  "formats",
  "search",
  "render",
  "shell",
  "commands",
  "library",
  "cli",
];
const PORTABLE = LAYERS.slice(0, LAYERS.indexOf("formats"));

/** The only layers that may print, exit or set the exit code. */
const TALKING = ["shell", "commands", "cli"];
const TESTS = ["**/*.test.ts", "src/testing/**"];

function layerRules(layer, position) {
  const later = [...LAYERS.slice(position + 1), "testing"].join("|");
  const message = `${layer} may import only earlier layers.`;
  const patterns = [{ regex: `^(\\.\\./)+((${later})/|index\\.js$)`, message }];
  if (PORTABLE.includes(layer)) patterns.push({ regex: "^node:", message: `${layer} must not depend on Node.` });
  const silent = TALKING.includes(layer) ? [] : ["exit", "exitCode", "stdout", "stderr"];
  return {
    files: [`src/${layer}/**/*.ts`],
    ignores: TESTS,
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      "no-restricted-syntax": [
        "error",
        { selector: `ImportExpression[source.value=/^(\\.\\.\\W)+(${later}|index)\\W/]`, message },
      ],
      "no-console": "error",
      "no-restricted-properties": ["error", ...silent.map((property) => ({ object: "process", property }))],
    },
  };
}

export default defineConfig(
  { ignores: ["dist", "reports"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["{src,scripts,properties/mutants}/**/*.ts"],
    ignores: TESTS,
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { project: ["tsconfig.json", "scripts/tsconfig.json"] } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
    },
  },
  LAYERS.map(layerRules),
);
