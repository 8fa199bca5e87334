import { statement } from "./statement.js";

statement("eq-18");
