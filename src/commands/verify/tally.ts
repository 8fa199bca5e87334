export { countOf } from "../../search/tally.js";
