import { spawn, type ChildProcessWithoutNullStreams } from "node:child_process";
import { once } from "node:events";
import { getSystemErrorMap } from "node:util";
import { InputError } from "../../input-error.js";
import { printable } from "../../text.js";

export type ChildEvent =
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
export class Child {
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
