import { statement } from "../support/statement.js";

statement("identities");
