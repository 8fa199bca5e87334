import { execFileSync } from "node:child_process";
import { copyFileSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { ROOT } from "../testing/cli.js";
import { inChromium, makeProject, paste } from "../testing/pages.js";

const FALSE = "for x in P; then decrement(x) <= 5 * m^(1/4)";
const TRUE = "for x in P; then decrement(x) <= sqrt(m)";

// The page is built afresh, so that it is today's search that is tested.
const folder = mkdtempSync(join(tmpdir(), "centercheck-"));
beforeAll(() => {
  makeProject(folder);
  copyFileSync(join(ROOT, "reports/verify.md"), join(folder, "verify.md"));
  execFileSync(process.execPath, ["--import", "tsx", "scripts/index-page.ts", folder], { cwd: ROOT });
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

const open = inChromium();

async function openIndex(hash = "") {
  const { page, trouble } = await open(join(folder, "index.html"), { hash, viewport: { width: 400, height: 700 } });
  const status = page.getByRole("status");
  const answer = async () => {
    await status.filter({ hasText: /\.$/ }).waitFor({ timeout: 500_000 });
    return status.textContent();
  };
  return { page, trouble, answer };
}

/** A browser lists attributes in another order. */
const curvesIn = (svg: string) => [...svg.match(/ d="[^"]*"/g)];

const addressOf = (text: string) => `#claim=${encodeURIComponent(text)}`;

test("refutes a claim from its address, with the files that its own command writes", async () => {
  const { page, trouble, answer } = await openIndex(`${addressOf(FALSE)}&seed=2`);
  expect(await answer()).toContain("is false");
  expect(await page.locator(".worked svg.panel").count()).toBe(1);
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(400);
  const { status, stderr } = paste(await page.locator(".command").textContent(), folder);
  expect(status, stderr).toBe(1);
  const links = await page.locator("a[download]").all();
  expect(links).toHaveLength(4);
  for (const link of links) {
    const [download] = await Promise.all([page.waitForEvent("download"), link.click()]);
    const [name, text] = [download.suggestedFilename(), readFileSync(await download.path(), "utf8")];
    const written = (path: string) => readFileSync(join(folder, "reports/latest", path), "utf8");
    if (name.endsWith(".json")) expect(JSON.parse(written(`counterexamples/${name}`))).toMatchObject(JSON.parse(text));
    else if (name.endsWith(".svg")) expect(curvesIn(text)).toEqual(curvesIn(written(`plots/counterexample-${name}`)));
    else expect(text).toBe(written(`standalone/${name}`));
  }
  expect(trouble).toEqual([]);
});

test("passes a true claim, by keyboard alone, and puts it in its address", async () => {
  const { page, trouble, answer } = await openIndex();
  const focused = () => page.evaluate("document.activeElement.id");
  for (let k = 0; k < 30 && (await focused()) !== "claim"; k++) await page.keyboard.press("Tab");
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(TRUE);
  expect(await page.locator("#preview math").first().textContent()).toContain("λ");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  expect(await answer()).toContain("is unrefuted");
  expect(page.url()).toContain(addressOf(TRUE));
  expect(trouble).toEqual([]);
});

test("shows its progress, and stops when asked", async () => {
  const slow = "for v in P; then F(cycle(cycle(cgpr(cycle(v))))) <= F(v)";
  const { page, answer } = await openIndex(addressOf(slow));
  await page.locator("progress[value]").waitFor();
  await page.getByRole("button", { name: "Stop", exact: true }).press("Enter");
  expect(await answer()).toMatch(/^Stopped after \d+ runs?, with no verdict/);
  await expect.poll(() => page.workers().length, { timeout: 60_000 }).toBe(0);
  expect(await page.evaluate("document.activeElement.id")).toBe("search");
});

test("each example is a claim, and starts a search when it is clicked", async () => {
  const { page, answer } = await openIndex();
  const examples = await page.locator("[data-claim]").all();
  expect(examples.length).toBeGreaterThan(2);
  for (const example of examples.reverse()) {
    await example.click();
    expect(await page.locator("#claim").getAttribute("aria-invalid")).toBe("false");
  }
  expect(await answer()).toContain("is false");
  await page.locator("#claim").fill(TRUE);
  expect(await page.locator("#answer, #result").allTextContents()).toEqual(["", ""]);
});

test("marks an error where it stands", async () => {
  const { page } = await openIndex();
  await page.locator("#claim").fill("for x in P\nthen decrment(x) <= 1");
  expect(await page.locator("#marked mark").textContent()).toBe("decrment");
  expect(await page.locator("#preview").textContent()).toMatch(/line 2, column 6: .*decrement/);
});

test.each([
  [addressOf("</textarea><img src=x>"), "</textarea><img src=x>", /cannot be searched/],
  [addressOf("then 2 <= 1 # <img src=x>"), "then 2 <= 1 # <img src=x>", /is false/],
  [addressOf("claim Lemma-2.2; then 2 <= 1"), "claim Lemma-2.2; then 2 <= 1", /built-in claim/],
  ["#claim=then 1 + 1 <= 1", "then 1 + 1 <= 1", /is false/],
  ["#claim=then+1+%2B+1+%3C%3D+1", "then 1 + 1 <= 1", /is false/],
  ["#claim=%", "%", /cannot be searched/],
])("the address %s stays text", async (hash, text, expected) => {
  const { page, trouble, answer } = await openIndex(hash);
  expect(await answer()).toMatch(expected);
  expect(await page.locator("#claim").inputValue()).toBe(text);
  expect([await page.locator("img").count(), trouble]).toEqual([0, []]);
});
