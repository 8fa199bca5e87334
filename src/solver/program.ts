import { execFileSync, spawn, type ChildProcess, type ChildProcessWithoutNullStreams } from "node:child_process";
import { once } from "node:events";
import { closeSync, constants, mkdtempSync, openSync, rmSync } from "node:fs";
import { Socket } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { getSystemErrorMap } from "node:util";
import { stringifyJson } from "../formats/json/json.js";
import { InputError } from "../input-error.js";
import { printable } from "../text.js";
import type { Operation } from "./operations.js";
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

type Streams = Pick<ChildProcessWithoutNullStreams, "stdin" | "stdout" | "stderr">;
type Pipe = readonly [read: number, write: number];

/**
 * Real pipes for the three standard streams. Node's own are sockets, which on Linux a program cannot open by a name
 * such as /dev/stdin. Undefined where they are not needed or cannot be made: sockets serve most programs.
 */
function realPipes(): Pipe[] | undefined {
  if (process.platform !== "linux") return undefined;
  let folder: string | undefined;
  try {
    const made = (folder = mkdtempSync(join(tmpdir(), "centercheck-")));
    const paths = ["stdin", "stdout", "stderr"].map((name) => join(made, name));
    execFileSync("mkfifo", paths, { stdio: "ignore" });
    // Opening one end waits for the other, unless it is told not to. The child's ends are made blocking as it starts.
    return paths.map((path) => [openSync(path, constants.O_RDONLY | constants.O_NONBLOCK), openSync(path, "w")]);
  } catch {
    return undefined;
  } finally {
    if (folder !== undefined) rmSync(folder, { recursive: true });
  }
}

/** Starts a program as the leader of a process group, and gives our ends of its standard streams. */
function spawnLeader(file: string, args: readonly string[]): [ChildProcess, Streams] {
  const detached = process.platform !== "win32";
  const pipes = realPipes();
  if (!pipes) {
    const program = spawn(file, args, { detached });
    return [program, program];
  }
  const theirs = pipes.map(([read, write], k) => (k === 0 ? read : write));
  const [stdin, stdout, stderr] = pipes.map(
    ([read, write], k) => new Socket({ fd: k === 0 ? write : read, readable: k > 0, writable: k === 0 }),
  );
  try {
    return [spawn(file, args, { detached, stdio: theirs }), { stdin, stdout, stderr }];
  } finally {
    theirs.forEach(closeSync);
  }
}

/** Why a program that a shell would find may not start without one. */
function hintFor(file: string): string {
  if (/\s/.test(file)) return "; there is no shell, so give the program and its arguments as separate words";
  return process.platform === "win32" ? "; for npx or another .cmd file, put cmd /c before it" : "";
}

/** A program that is talked to in lines. It leads a process group, which ends when it does or when we do. */
class Child {
  /** The end of what it wrote to stderr. */
  stderr = "";
  private unread = "";
  private exit?: string;
  private isKilled = false;
  private wake?: () => void;
  private readonly closed: Promise<unknown>;
  private readonly stdin: Streams["stdin"];

  private constructor(
    private readonly program: ChildProcess,
    { stdin, stdout, stderr }: Streams,
  ) {
    this.stdin = stdin;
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
      stdin.destroy();
      setTimeout(() => [stdout.destroy(), stderr.destroy()], LINGER_MS).unref();
    });
    const ends = [once(program, "exit"), once(stdout, "close"), once(stderr, "close")];
    this.closed = Promise.all(ends).then(([[code, signal]]: unknown[][]) => {
      this.exit = typeof signal === "string" ? `was killed by ${signal}` : `exited with code ${String(code)}`;
      this.wake?.();
    });
    process.on("exit", this.kill);
  }

  static async start([file, ...args]: readonly string[]): Promise<Child> {
    try {
      const [program, streams] = spawnLeader(file, args);
      // A program that cannot start has no id, and the cause follows as an event.
      if (program.pid === undefined) await once(program, "spawn");
      return new Child(program, streams);
    } catch (error) {
      const cause = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1] ?? "not a program";
      throw new InputError(`cannot start "${printable(file)}": ${cause}${hintFor(file)}`);
    }
  }

  send(line: string): void {
    this.stdin.write(`${line}\n`);
  }

  endInput(): void {
    this.stdin.end();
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
const STDERR_LINES = 15;
/** A square, a segment and a cube. */
const EASY_DIMENSIONS = [2, 1, 3];

function cubeProblem(operation: Operation, n: number): Problem {
  const zeros = new Array<number>(n).fill(0);
  const A = zeros.flatMap((_, j) => [zeros.with(j, 1), zeros.with(j, -1)]);
  const basis = operation === "cycle-point" && { directions: zeros.map((_, j) => zeros.with(j, 1)) };
  return { A, b: A.map(() => -1), v: zeros.with(0, 1 / 16), ...basis };
}

/** A program's last words, for a message. */
export function stderrLines(stderr: string | undefined): string[] {
  if (stderr === undefined) return [];
  if (stderr.trim() === "") return ["It wrote nothing to stderr."];
  const lines = stderr.trimEnd().split(/\r?\n/).slice(-STDERR_LINES);
  return ["The end of its stderr:", ...lines.map((line) => `  ${printable(line)}`)];
}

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

  /** A program that has answered no case, well or badly, and does not answer an easy one now, is bad input. */
  async checkAnswersAtAll(operation: Operation, { message, stderr }: Failure, stop: AbortSignal): Promise<void> {
    for (const n of EASY_DIMENSIONS) {
      if (this.hasAnswered || stop.aborted) break;
      const reply = await this.ask(cubeProblem(operation, n));
      if ("failure" in reply && reply.failure.kind === "timeout") break;
    }
    if (this.hasAnswered || stop.aborted) return;
    throw new InputError([`the solver answered no case at all: it ${message}`, ...stderrLines(stderr)].join("\n"));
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
