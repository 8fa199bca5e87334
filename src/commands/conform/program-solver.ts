import { stringifyJson } from "../../formats/json/json.js";
import { printable } from "../../text.js";
import { Child, type ChildEvent } from "./child.js";
import { spelledOut, toReply, type Failure, type Problem, type Reply, type Solver } from "./solver.js";

/** How long a program gets to end by itself once its input has. */
const FAREWELL_MS = 1000;
const LONGEST_EXCERPT = 200;

/** A square, a segment and a cube. */
const EASY_PROBLEMS = [2, 1, 3].map((n): Problem => {
  const zeros = new Array<number>(n).fill(0);
  const A = zeros.flatMap((_, j) => [zeros.with(j, 1), zeros.with(j, -1)]);
  return { A, b: A.map(() => -1), v: zeros.with(0, 1 / 16) };
});

function excerpt(line: string): string {
  return `"${printable(line.slice(0, LONGEST_EXCERPT))}${line.length > LONGEST_EXCERPT ? "..." : ""}"`;
}

/** The fields of a JSON object, with numbers as the doubles that they mean. Python and C spell NaN outside JSON. */
function parseAnswer(line: string): { x?: unknown } | undefined {
  try {
    const value: unknown = JSON.parse(line.replace(/[+-]?\b(nan|inf|infinity)\b/gi, "null"));
    return typeof value === "object" && value !== null && !Array.isArray(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

function extraOutput(line: string): Failure {
  return { kind: "extra-output", message: `printed more than one line for a case: ${excerpt(line)}` };
}

function failureOf(event: ChildEvent, seconds: number): Failure {
  switch (event.kind) {
    case "line":
      return { kind: "junk", message: `printed ${excerpt(event.text)} where a JSON line {"x": [...]} was due` };
    case "exit":
      return { kind: "crash", message: `${event.how} without answering` };
    case "flood":
      return { kind: "endless-output", message: "printed a megabyte without ending the line" };
    case "silence":
      return { kind: "timeout", message: `gave no answer within ${seconds} s; it must end and flush each line` };
  }
}

/** A program that answers one JSON line with another. It is started once, and again only after it broke down. */
export class ProgramSolver implements Solver {
  private child?: Child;
  private hasAnswered = false;

  constructor(
    private readonly command: readonly string[],
    private readonly seconds: number,
  ) {}

  async ask(problem: Problem): Promise<Reply> {
    const child = (this.child ??= await Child.start(this.command));
    const early = await child.next(0);
    if (early.kind === "line") return { failure: await this.brokenBy(extraOutput(early.text), child) };
    child.send(stringifyJson(spelledOut(problem)));
    const event = await child.next(1000 * this.seconds);
    const answer = event.kind === "line" ? parseAnswer(event.text) : undefined;
    if (!answer) return { failure: await this.brokenBy(failureOf(event, this.seconds), child) };
    this.hasAnswered = true;
    const reply = toReply(answer.x, problem.v.length);
    if ("x" in reply) return reply;
    // Standard error is another pipe, so what was written before the answer may arrive just after it.
    await new Promise((resolve) => setImmediate(resolve));
    return { failure: { ...reply.failure, stderr: child.stderr } };
  }

  async finish(): Promise<Failure | undefined> {
    const { child } = this;
    if (!child) return undefined;
    let event = await child.next(0);
    if (event.kind !== "line") {
      child.endInput();
      event = await child.next(FAREWELL_MS);
      // A parting word is harmless. One more answer is not.
      if (event.kind !== "line" || parseAnswer(event.text)?.x === undefined) return undefined;
    }
    return this.brokenBy(extraOutput(event.text), child);
  }

  /** Whether it has answered any case, well or badly, or else answers an easy one now. */
  async answersAtAll(stop: AbortSignal): Promise<boolean> {
    for (const problem of EASY_PROBLEMS) {
      if (this.hasAnswered || stop.aborted) break;
      const reply = await this.ask(problem);
      if ("failure" in reply && reply.failure.kind === "timeout") break;
    }
    return this.hasAnswered;
  }

  /** Ends the program, and everything that it started. */
  async stop(): Promise<void> {
    await this.child?.stop();
    this.child = undefined;
  }

  private async brokenBy(failure: Failure, child: Child): Promise<Failure> {
    await this.stop();
    return { ...failure, stderr: child.stderr };
  }
}
