// A claim with a `find` line stands for ordinary claims: one for each value of its unknown, and one for all of them.
import { childrenOf, Fault, type Chain, type End, type Expression, type Statement, type Syntax } from "./syntax.js";

export type Find = Extract<Statement, { kind: "find" }>;

export function findOf({ statements }: Syntax): Find | undefined {
  const finds = statements.filter((statement) => statement.kind === "find");
  if (finds.length > 1) throw new Fault(finds[1].at, 'a claim has at most one "find" line');
  const find = finds.at(0);
  if (find && statements.some(({ kind, at }) => kind === "part" && at < find.at)) {
    throw new Fault(find.at, 'all parts share the unknown, so "find" must stand above the first "part"');
  }
  return find;
}

function mentions(expression: Expression | undefined, names: ReadonlySet<string>): boolean {
  if (expression?.kind === "name") return names.has(expression.name);
  if (expression?.kind === "call" && names.has(expression.name)) return true;
  return expression !== undefined && childrenOf(expression).some((child) => mentions(child, names));
}

/** A range needs constant ends, so an end that moves with the unknown becomes a hypothesis, and such a hint is dropped. */
function withConstantEnds(statement: Extract<Statement, { kind: "for" }>, moving: ReadonlySet<string>): Statement[] {
  const { names, domain, at } = statement;
  if (domain.kind === "near" && mentions(domain.within, moving)) {
    return [{ ...statement, domain: { ...domain, within: undefined } }];
  }
  if (domain.kind !== "range") return [statement];
  const moves = (end?: End): end is End => mentions(end?.value, moving);
  const { from, to } = domain;
  const limits = (end: End | undefined, relation: "<" | ">"): Statement[] =>
    moves(end)
      ? names.map((name) => {
          const terms = [{ kind: "name", ...name } as const, end.value];
          const chain: Chain = { terms, relations: [end.closed ? `${relation}=` : relation] };
          return { kind: "if", conditions: [chain], at };
        })
      : [];
  const fixed = { ...domain, from: moves(from) ? undefined : from, to: moves(to) ? undefined : to };
  return [{ ...statement, domain: fixed }, ...limits(from, ">"), ...limits(to, "<")];
}

/** The same claim, with its unknown as one more input. */
export function unknownAsInput(syntax: Syntax): Syntax {
  const moving = new Set<string>();
  const statements = syntax.statements.flatMap((statement): Statement[] => {
    if (statement.kind === "for") return withConstantEnds(statement, moving);
    if (statement.kind === "let" && mentions(statement.value, moving)) moving.add(statement.name);
    if (statement.kind !== "find") return [statement];
    moving.add(statement.unknown.name);
    return [{ kind: "for", names: [statement.unknown], domain: statement.domain, at: statement.at }];
  });
  return { ...syntax, statements };
}
