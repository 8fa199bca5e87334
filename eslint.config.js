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
  "solver",
  "render",
  "library",
  "shell",
  "commands",
  "cli",
];
const PORTABLE = [...LAYERS.slice(0, LAYERS.indexOf("formats")), "search", "solver"];
/** It starts the user's program. */
const NEEDS_NODE = "src/solver/program.ts";

/** The only layers that may print, exit or set the exit code. */
const TALKING = ["shell", "commands", "cli"];
const TESTS = ["**/*.test.ts", "src/testing/**"];

function layerRules(layer, position, isPortable = PORTABLE.includes(layer)) {
  // index.ts stands right after library/, which it exports.
  const index = position <= LAYERS.indexOf("library") ? ["index"] : [];
  const later = [...LAYERS.slice(position + 1), ...index, "testing"].join("|");
  const message = `${layer} may import only earlier layers.`;
  const patterns = [{ regex: `^(\\.\\./)+(${later})(/|\\.js$)|^centercheck$`, message }];
  if (isPortable) patterns.push({ regex: "^node:", message: `${layer} must not depend on Node.` });
  const silent = TALKING.includes(layer) ? [] : ["exit", "exitCode", "stdout", "stderr"];
  return {
    files: [`src/${layer}/**/*.ts`],
    ignores: TESTS,
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      "no-restricted-syntax": [
        "error",
        { selector: `ImportExpression[source.value=/^(\\.\\.\\W)+(${later})\\W|^centercheck$/]`, message },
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
  LAYERS.map((layer, position) => layerRules(layer, position)),
  { ...layerRules("solver", LAYERS.indexOf("solver"), false), files: [NEEDS_NODE] },
);
