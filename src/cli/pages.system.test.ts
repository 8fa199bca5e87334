import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium, type Browser, type BrowserContextOptions } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { centercheck, ROOT } from "../testing/cli.js";

const MARKUP = `<img class="injected" src=x onerror=alert(1)>`;
const POLYTOPE = `'${MARKUP}.csv`;
const MODULE = `${MARKUP}.mjs`;
const COMMANDS = ["verify", "audit", "sharpen"];

/** Two false claims and a true one, with markup wherever a user can put text. Adding 1 gives float64 false alarms. */
const CLAIMS = `
const markup = ${JSON.stringify(MARKUP)};
export default ({ defineClaim, nearCenter }) =>
  [["text", "\\\\text{" + markup + "}", "1/1000"], ["broken", "\\\\frac{" + markup, "1/1000"], ["link", "\\\\href{x}{y}", 2]].map(
    ([id, tex, constant]) =>
      defineClaim({
        id,
        tex,
        statement: "</title></style></svg>" + markup,
        expected: "open",
        inputs: { [markup]: nearCenter({ upTo: 0.5 }) },
        evaluate({ barrier, num }, { [markup]: v }) {
          const epsilon = barrier.distanceToCenter(v);
          const lhs = num.square(epsilon);
          const rhs = num.sub(num.add(num.mul(constant, epsilon, epsilon), 1), 1);
          return { name: markup, epsilon, given: num.below(epsilon, "1/2"), sides: () => ({ lhs, rhs }) };
        },
      }),
  );`;

function findChromium(): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  );
  const found = process.env.CHROMIUM ?? candidates.find(existsSync);
  if (!found) throw new Error("Install Chromium, or set CHROMIUM to its path.");
  return found;
}

const folder = mkdtempSync(join(tmpdir(), "centercheck-"));
let browser: Browser;

function write(out: string, command: string, ...args: string[]) {
  const { status, stderr } = centercheck([command, "--seed", "1", "--out", out, ...args], { cwd: folder });
  expect([0, 1, 3], stderr).toContain(status);
  expect(stderr).not.toContain("    at ");
}

beforeAll(async () => {
  writeFileSync(join(folder, MODULE), CLAIMS);
  const variable = `"${MARKUP.replaceAll('"', '""')}"`;
  writeFileSync(join(folder, POLYTOPE), `${variable},y,b\n1,0,0\n0,1,0\n-1,-2,-7\n-3,-1,-11\n`);
  const own = ["--claims", MODULE, "--polytope", POLYTOPE];
  write("plain", "verify", "--runs", "20");
  write("plain", "audit", "theorem-1.2", "lemma-2.3", "--runs", "64");
  write("plain", "sharpen", "theorem-1.2", "lemma-2.3", "lemma-2.6", "--evaluations", "400");
  write(
    "plain",
    "conform",
    "newton-step",
    "--runs",
    "10",
    "--",
    process.execPath,
    "-e",
    "process.stdin.pipe(process.stdout)",
  );
  write("markup", "verify", ...own, "--runs", "20");
  write("markup", "audit", ...own, "--runs", "32");
  write("markup", "sharpen", "--claims", MODULE, "--dim", "2", "--evaluations", "100");
  browser = await chromium.launch({ executablePath: findChromium() });
});

afterAll(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true, force: true });
});

/** Opens a file, and lists all that it logs, throws or asks for. A request is recorded and never sent. */
async function open(path: string, options: BrowserContextOptions = {}) {
  const page = await browser.newPage(options);
  onTestFinished(() => page.close());
  const url = pathToFileURL(path).href;
  const trouble: string[] = [];
  page.on("console", (message) => trouble.push(message.text()));
  page.on("pageerror", (error) => trouble.push(error.message));
  await page.route(
    ({ href }) => href !== url,
    (route) => (trouble.push(`request for ${route.request().url()}`), route.abort()),
  );
  await page.goto(url);
  return { page, trouble };
}

function filesIn(top: string, extension: string): string[] {
  const names = readdirSync(top, { recursive: true, encoding: "utf8" });
  return names.filter((name) => name.endsWith(extension) && !name.startsWith("latest")).map((name) => join(top, name));
}

test("the checks notice a page that misbehaves", async () => {
  const path = join(folder, "bad.htm");
  writeFileSync(path, `<img src="missing.png"><svg><path d="0"/></svg>`);
  const { trouble } = await open(path);
  expect(trouble.join("\n")).toMatch(/request for .*missing\.png/);
  expect(trouble.join("\n")).toMatch(/attribute d/);
});

const FRESH = [...COMMANDS.flatMap((name) => [`plain/${name}`, `markup/${name}`]), "plain/conform"];
const PAGES = [
  ...FRESH.map((name) => [name, join(folder, `${name}.html`)]),
  ...filesIn(join(ROOT, "reports"), ".html").map((path) => [path.slice(ROOT.length), path]),
];

describe.each(PAGES)("%s", (_, path) => {
  test("loads on a phone with no error, request or overflow, and no script but the figure's", async () => {
    const { page, trouble } = await open(path, { viewport: { width: 360, height: 640 } });
    expect(trouble).toEqual([]);
    expect(await page.locator("h1").count()).toBe(1);
    expect(await page.locator("img, iframe, object, .injected").count()).toBe(0);
    expect(await page.locator("script").count()).toBe(path.endsWith("verify.html") ? 1 : 0);
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(360);
    const brokenLinks = `[...document.links].filter((link) => !document.getElementById(link.hash.slice(1))).length`;
    expect(await page.evaluate(brokenLinks)).toBe(0);
  });

  test("at 400 pixels, has its answer and the paper on the first screen, and cuts nothing off when unfolded", async () => {
    const { page } = await open(path, { viewport: { width: 400, height: 700 } });
    const paper = await page.getByText("Kojima, Megiddo and Mizuno").boundingBox();
    expect(paper.y + paper.height).toBeLessThan(700);
    expect(await page.locator("h1 + .answer").textContent()).toMatch(/^\S.*\.$/);
    const clipped = await page.evaluate(() => {
      for (const details of document.querySelectorAll("details")) details.open = true;
      const boxes = [...document.querySelectorAll("html, .scroll, .formula, pre, dd")];
      return boxes.filter((box) => box.scrollWidth > box.clientWidth + 1).map((box) => box.textContent.slice(0, 80));
    });
    expect(clipped).toEqual([]);
  });
});

describe("the figure on the verify page", () => {
  const path = join(folder, "plain", "verify.html");
  const epsilonOn = async (page) => Number(await page.locator("output").textContent());

  async function openFigure(options: BrowserContextOptions = {}) {
    const { page, trouble } = await open(path, options);
    const picture = page.locator(".playground svg").last();
    await picture.scrollIntoViewIfNeeded();
    const { x, y, width, height } = await picture.boundingBox();
    return { page, trouble, picture, omega: { x: x + width / 2, y: y + height / 2 } };
  }

  test("follows a drag, and each step ends within its bound", async () => {
    const { page, trouble, picture, omega } = await openFigure();
    const numbers = async () => [
      await epsilonOn(page),
      ...(await page.locator(".readout td:not(.text)").allTextContents()),
    ];
    const [before, drawn] = [await numbers(), await picture.innerHTML()];
    const v = await picture.locator("circle").last().boundingBox();
    const start = { x: v.x + v.width / 2, y: v.y + v.height / 2 };
    await page.mouse.move(start.x, start.y);
    await page.mouse.down();
    await page.mouse.move((start.x + omega.x) / 2, (start.y + omega.y) / 2, { steps: 4 });
    await page.mouse.up();
    const after = await numbers();
    expect(before).toHaveLength(9);
    expect(after.filter((value, k) => value === before[k])).toEqual([]);
    expect(after[0] / before[0]).toBeCloseTo(1 / 2, 1);
    // After ε, each row has a step's error and its bound. The second bound is ε².
    expect(after[4] / after[0] ** 2).toBeCloseTo(1, 1);
    for (const row of [1, 3, 5, 7]) expect(Number(after[row])).toBeLessThan(Number(after[row + 1]));
    expect(await picture.innerHTML()).not.toBe(drawn);
    expect(await page.locator(".playground figcaption").textContent()).toContain("unproved");
    expect(trouble).toEqual([]);
  });

  test("keeps v inside the polygon, and survives v = ω", async () => {
    const { page, trouble, omega } = await openFigure();
    await page
      .locator(".playground svg")
      .first()
      .click({ position: { x: 3, y: 3 } });
    expect(await epsilonOn(page)).toBeGreaterThan(1);
    expect(await page.locator(".readout").textContent()).toContain("ε is too large");
    await page.mouse.click(omega.x, omega.y);
    expect(await page.locator(".playground").innerHTML()).not.toMatch(/NaN|Infinity/);
    expect(trouble).toEqual([]);
  });

  test("works by keyboard and by touch", async () => {
    const { page, trouble, picture, omega } = await openFigure({
      hasTouch: true,
      viewport: { width: 400, height: 700 },
    });
    const first = await epsilonOn(page);
    await picture.press("ArrowUp");
    const second = await epsilonOn(page);
    expect(second).toBeLessThan(first);
    await page.touchscreen.tap(omega.x + 20, omega.y);
    expect(await epsilonOn(page)).toBeLessThan(second / 2);
    expect(trouble).toEqual([]);
  });

  test("is a still picture without scripts", async () => {
    const { page } = await open(path, { javaScriptEnabled: false });
    expect([
      await page.locator("[data-name=method] svg.panel").count(),
      await page.locator(".playground").count(),
    ]).toEqual([2, 0]);
  });
});

describe.each(COMMANDS)("the page of %s", (name) => {
  test("shows markup as text", async () => {
    const { page } = await open(join(folder, "markup", `${name}.html`));
    const text = (selector: string) => page.locator(selector).first().textContent();
    if (name !== "sharpen") expect(await text("footer")).toContain(POLYTOPE);
    expect(await text("#broken")).toContain(`</title></style></svg>${MARKUP}`);
    expect(await text("#text math")).toContain("<img");
    expect(await text("pre")).toContain(MODULE);
  });

  test("is dark on a dark screen, plots included, but light in print", async () => {
    const { page } = await open(join(folder, "plain", `${name}.html`), { colorScheme: "dark" });
    const brightness = async (selector: string, property: string) => {
      const color = await page.evaluate(`getComputedStyle(document.querySelector("${selector}")).${property}`);
      return Number(/\d+/.exec(String(color))![0]);
    };
    const contrast = async () => (await brightness("svg text", "fill")) - (await brightness("body", "backgroundColor"));
    expect(await contrast()).toBeGreaterThan(150);
    await page.emulateMedia({ media: "print" });
    expect(await contrast()).toBeLessThan(-150);
  });
});

test("a solver's violation keeps its lines", async () => {
  const { page } = await open(join(folder, "plain", "conform.html"));
  expect(await page.locator("pre").first().textContent()).toMatch(/:\n {2}A = .*\n {2}b = /);
});

test("a variable's name stays text in a counterexample and its picture", async () => {
  const { page } = await open(join(folder, "markup", "verify.html"));
  expect(await page.locator(".worked dl").first().textContent()).toContain(`${MARKUP} = (`);
  expect(await page.locator(".worked svg").first().textContent()).toContain(MARKUP);
});

test("every picture that a Markdown report shows is an SVG file that loads cleanly", async () => {
  const pictures = [folder, join(ROOT, "reports")].flatMap((top) =>
    filesIn(top, ".md").flatMap((path) =>
      [...readFileSync(path, "utf8").matchAll(/^!\[.*\]\((.*)\)$/gm)].map(([, link]) => join(dirname(path), link)),
    ),
  );
  expect(pictures).toEqual(expect.arrayContaining(filesIn(folder, ".svg")));
  expect(pictures.length).toBeGreaterThan(COMMANDS.length);
  for (const path of pictures) {
    const { page, trouble } = await open(path);
    expect(trouble, path).toEqual([]);
    expect(await page.locator("parsererror, .injected").count(), path).toBe(0);
    expect(await page.locator("text").count(), path).toBeGreaterThan(0);
    await page.close();
  }
});
