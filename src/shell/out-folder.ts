import { createHash } from "node:crypto";
import { once } from "node:events";
import { existsSync, realpathSync, rmSync, statSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { InputError } from "../input-error.js";
import { prepareFolder } from "./write-file.js";

/** Node 20 pads a name with zeros to the length of Linux's address, and later versions do not. */
const LINUX_ADDRESS_BYTES = 108;

/** Whether another process listens there. If none does, this one now will, for as long as it lives. */
async function isTaken(address: string): Promise<boolean> {
  const server = createServer((visitor) => visitor.destroy()).unref();
  return once(server.listen(address), "listening").then(
    () => false,
    // Where sockets are forbidden, a run without a lock is better than no run.
    (error: unknown) => (error as NodeJS.ErrnoException).code === "EADDRINUSE",
  );
}

/** The lock is a local socket, because the system frees that even after `kill -9`. A lock file would be left behind. */
async function isLockedByAnother(folder: string): Promise<boolean> {
  const identity = `${statSync(folder).ino} ${realpathSync(folder)}`;
  const name = `centercheck-${createHash("sha256").update(identity).digest("hex").slice(0, 24)}`;
  // These two systems have names for sockets that vanish with their process.
  if (process.platform === "linux") return isTaken(`\0${name}`.padEnd(LINUX_ADDRESS_BYTES, "\0"));
  if (process.platform === "win32") return isTaken(`\\\\.\\pipe\\${name}`);
  // Elsewhere a socket is a file, which is stale if nothing answers there.
  const path = join(tmpdir(), name);
  await once(connect(path), "connect").catch(() => {
    rmSync(path, { force: true });
  });
  return isTaken(path);
}

/** Takes the `--out` folder for this process. It and its subfolders are checked now, before any work can be lost. */
export async function takeFolder(folder: string, ...subfolders: readonly string[]): Promise<void> {
  prepareFolder(folder);
  if (await isLockedByAnother(folder)) {
    throw new InputError(`another run is writing to ${folder}; wait for it to end, or give another --out`);
  }
  for (const name of subfolders) if (existsSync(join(folder, name))) prepareFolder(join(folder, name));
}
