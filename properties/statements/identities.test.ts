import { statement } from "./statement.js";

statement("identities");
