import { statement } from "./statement.js";

statement("cycle-dimension-free");
