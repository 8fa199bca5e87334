import { printable } from "../../formats/text.js";
import { replayCommand } from "../replay-command.js";

/** The two commands that show a false alarm: float64 fails the case, and the certificate proves that it holds. */
export function alarmCommands(file: string, module?: string): string[] {
  // A name that starts with a dash would be read as a flag.
  const check = ["check", file.replace(/^-/, "./-"), ...(module === undefined ? [] : ["--claims", module])];
  return [replayCommand(...check, "--arithmetic", "float64"), replayCommand(...check)].map(printable);
}
