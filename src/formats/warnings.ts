import type { Warn } from "./assemble.js";

const MOST_WARNINGS = 10;

/** Collects the warnings of one reading, so that a fault on every line does not flood the terminal. */
export class Warnings {
  private readonly messages = new Set<string>();

  readonly add: Warn = (message) => {
    if (this.messages.has(message)) return;
    this.messages.add(this.messages.size < MOST_WARNINGS ? message : "further warnings are left out");
  };

  report(warn: Warn): void {
    for (const message of this.messages) warn(message);
  }
}
