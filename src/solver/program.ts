import { spawn, type ChildProcessWithoutNullStreams } from "node:child_process";
import { once } from "node:events";
import { getSystemErrorMap } from "node:util";
import { stringifyJson } from "../formats/json/json.js";
import { InputError } from "../input-error.js";
import { printable } from "../text.js";
import { spelledOut, type Problem } from "./problem.js";
import { toReply, type Failure, type Reply, type Solver } from "./solver.js";

type ChildEvent =
  | { readonly kind: "line"; readonly text: string }
  | { readonly kind: "exit"; readonly how: string }
  | { readonly kind: "flood" }
  | { readonly kind: "silence" };

/** Unread output past this many characters is a flood. An answer in 50 dimensions has about a thousand. */
const MOST_UNREAD = 2 ** 20;
const STDERR_TAIL = 4000;
/** How long pipes may stay open after the exit, held by a process that left the group. */
const LINGER_MS = 500;

/** A program that is talked to in lines. It leads a process group, which ends when it does or when we do. */
class Child {
  /** The end of what it wrote to stderr. */
  stderr = "";
  private unread = "";
  private exit?: string;
  private isKilled = false;
  private wake?: () => void;
  private readonly closed: Promise<unknown>;

  private constructor(private readonly program: ChildProcessWithoutNullStreams) {
    const { stdin, stdout, stderr } = program;
    // A program that has stopped reading is reported by its exit, or by its silence.
    stdin.on("error", () => undefined);
    stdout.setEncoding("utf8").on("data", (text: string) => {
      if (this.unread.length <= MOST_UNREAD) this.unread += text;
      this.wake?.();
    });
    stderr.setEncoding("utf8").on("data", (text: string) => {
      this.stderr = (this.stderr + text).slice(-STDERR_TAIL);
    });
    program.on("exit", () => {
      this.kill();
      setTimeout(() => [stdout.destroy(), stderr.destroy()], LINGER_MS).unref();
    });
    this.closed = once(program, "close").then(([code, signal]: unknown[]) => {
      this.exit = typeof signal === "string" ? `was killed by ${signal}` : `exited with code ${String(code)}`;
      this.wake?.();
    });
    process.on("exit", this.kill);
  }

  static async start([file, ...args]: readonly string[]): Promise<Child> {
    try {
      const program = spawn(file, args, { detached: process.platform !== "win32" });
      // A program that cannot start has no id, and the cause follows as an event.
      if (program.pid === undefined) await once(program, "spawn");
      return new Child(program);
    } catch (error) {
      const cause = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1] ?? "not a program";
      const hint = /\s/.test(file)
        ? "; there is no shell, so give the program and its arguments as separate words"
        : "";
      throw new InputError(`cannot start "${printable(file)}": ${cause}${hint}`);
    }
  }

  send(line: string): void {
    this.program.stdin.write(`${line}\n`);
  }

  endInput(): void {
    this.program.stdin.end();
  }

  /** The next line that is not blank, or what happened instead. */
  async next(milliseconds: number): Promise<ChildEvent> {
    const deadline = performance.now() + milliseconds;
    for (;;) {
      const event = this.pending();
      const left = deadline - performance.now();
      if (event || left <= 0) return event ?? { kind: "silence" };
      let timer: NodeJS.Timeout | undefined;
      await new Promise<void>((resolve) => {
        this.wake = resolve;
        timer = setTimeout(resolve, left);
      });
      clearTimeout(timer);
    }
  }

  private pending(): ChildEvent | undefined {
    this.unread = this.unread.trimStart();
    const end = this.unread.indexOf("\n");
    if (end < 0 && this.unread.length > MOST_UNREAD) return { kind: "flood" };
    if (end < 0 && this.exit === undefined) return undefined;
    if (this.unread === "" && this.exit !== undefined) return { kind: "exit", how: this.exit };
    const text = end < 0 ? this.unread : this.unread.slice(0, end);
    this.unread = this.unread.slice(text.length);
    return { kind: "line", text: text.trimEnd() };
  }

  /** Kills it and all that it started, and waits for the last of its stderr. */
  async stop(): Promise<void> {
    this.kill();
    await this.closed;
    process.off("exit", this.kill);
  }

  /** Only once: the id of a group that has ended may be given to another. */
  private readonly kill = (): void => {
    if (this.isKilled) return;
    this.isKilled = true;
    try {
      process.kill(-Number(this.program.pid), "SIGKILL");
    } catch {
      // The group is already empty, or the system has no groups.
      this.program.kill("SIGKILL");
    }
  };
}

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
