import { Server } from "node:net";
import { expect, onTestFinished, test, vi } from "vitest";
import { scratch } from "../testing/cli.js";
import { takeFolder } from "./out-folder.js";
import { prepareFolder, renamePatiently } from "./write-file.js";

const onLinux = test.runIf(process.platform === "linux");

function failing(code: string, times: number) {
  return vi.fn(() => {
    if (times-- > 0) throw Object.assign(new Error(code), { code });
  });
}

test("a rename is tried again while the file is busy, and for no other cause", () => {
  const [busy, missing] = [failing("EPERM", 2), failing("ENOENT", 1)];
  renamePatiently("a", "b", busy);
  expect(() => renamePatiently("a", "b", missing)).toThrow("ENOENT");
  expect([busy.mock.calls.length, missing.mock.calls.length]).toEqual([3, 1]);
});

onLinux("a folder that cannot be made is an error, and no hang", () => {
  expect(() => prepareFolder("/proc/reports/latest")).toThrow("cannot write to /proc/reports/latest");
});

onLinux("the lock holds, under a name that every version of Node spells alike", async () => {
  const listen = vi.spyOn(Server.prototype, "listen");
  onTestFinished(() => listen.mockRestore());
  const folder = scratch();
  await takeFolder(folder);
  await expect(takeFolder(folder)).rejects.toThrow("another run is writing");
  expect(listen.mock.calls[0][0]).toHaveLength(108);
});
