import { statement } from "./statement.js";

statement("lemma-2.3-larger-constant");
