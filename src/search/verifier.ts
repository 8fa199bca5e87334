export * from "../commands/verify/verifier.js";
