export * from "../commands/verify/tally.js";
