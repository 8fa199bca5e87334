export * from "../commands/verify/result.js";
