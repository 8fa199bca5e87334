export { surprises } from "./result.js";
