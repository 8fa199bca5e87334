import { LEVEL, type Chain, type Domain, type Expression, type Statement, type Syntax } from "./syntax.js";

function levelOf(expression: Expression): number {
  if (expression.kind === "negation") return LEVEL.negation;
  if (expression.kind !== "operation") return LEVEL.atom;
  return expression.operator === "^" ? LEVEL.power : "*/".includes(expression.operator) ? LEVEL.product : LEVEL.sum;
}

/** With the fewest brackets that parse to the same tree. */
export function expressionSource(expression: Expression, least: number = LEVEL.sum): string {
  const level = levelOf(expression);
  if (level < least) return `(${expressionSource(expression)})`;
  switch (expression.kind) {
    case "number":
      return expression.text;
    case "name":
      return expression.name;
    case "negation":
      return `-${expressionSource(expression.operand, LEVEL.negation)}`;
    case "call":
      return `${expression.name}(${expression.args.map((arg) => expressionSource(arg)).join(", ")})`;
    case "operation": {
      const { operator, left, right } = expression;
      if (operator === "^") return `${expressionSource(left, LEVEL.atom)}^${expressionSource(right, LEVEL.negation)}`;
      const gap = operator === "/" && left.kind === "number" && right.kind === "number" ? "" : " ";
      return [expressionSource(left, level), operator, expressionSource(right, level + 1)].join(gap);
    }
  }
}

function chainSource({ terms, relations }: Chain): string {
  return terms.map((term, k) => `${k > 0 ? ` ${relations[k - 1]} ` : ""}${expressionSource(term)}`).join("");
}

function domainSource(domain: Domain): string {
  if (domain.kind === "near") {
    return `near ${expressionSource(domain.point)}${domain.within ? ` within ${expressionSource(domain.within)}` : ""}`;
  }
  if (domain.kind !== "range") return `in ${domain.kind}`;
  const { from, to } = domain;
  if (!from && !to) return "in R";
  const ends = [from ? expressionSource(from.value) : "-inf", to ? expressionSource(to.value) : "inf"];
  return `in ${from?.closed ? "[" : "("}${ends.join(", ")}${to?.closed ? "]" : ")"}`;
}

function statementSource(statement: Statement): string {
  switch (statement.kind) {
    case "for":
      return `for ${statement.names.map(({ name }) => name).join(", ")} ${domainSource(statement.domain)}`;
    case "let":
      return `let ${statement.name} = ${expressionSource(statement.value)}`;
    case "part":
      return `part ${statement.name}`;
    default:
      return `${statement.kind} ${statement.chains.map(chainSource).join(" and ")}`;
  }
}

/** All but the `claim` line. Two texts that differ only in spacing, comments, brackets or signs give the same. */
export function bodySource({ statements }: Syntax): string {
  return statements.map(statementSource).join("\n");
}

export function source(syntax: Syntax): string {
  const { id, expected } = syntax;
  const heading = id === undefined ? "" : `claim ${id}${expected === "true" ? "" : ` expected ${expected}`}\n`;
  return heading + bodySource(syntax);
}
