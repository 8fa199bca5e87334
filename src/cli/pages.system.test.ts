import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { BrowserContextOptions } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { inChromium, makeProject, paste } from "../testing/pages.js";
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

const LONG_SUM = Array.from({ length: 9 }, (_, k) => `decrement(x)^${k + 2} / ${k + 2}`).join(" + ");
const TYPED = [
  "claim equal\nfor x in P\nthen decrement(x) = 5",
  "claim turned\nfor x in P\nthen decrement(x) >= 5",
  `claim long\nfor x in P\nfor t in (0, 1)\nthen ${LONG_SUM} <= t / 777`,
  `claim root\nfor x in P\nthen sqrt(${LONG_SUM} + ${LONG_SUM}) <= 1 / 777`,
];

const folder = mkdtempSync(join(tmpdir(), "centercheck-"));
const open = inChromium();

/** The searches behind the committed pages on sharpness and solvers take minutes, so one more flag cuts them short. */
function shortened(line: string) {
  if (/--evaluations \d{4}/.test(line)) return `${line} --evaluations 300`;
  return line.replace(" -- python3 docs/", " --runs 3 -- python3 docs/");
}

function write(out: string, command: string, ...args: string[]) {
  const { status, stderr } = centercheck([command, "--seed", "1", "--out", out, ...args], { cwd: folder });
  expect([0, 1, 3], stderr).toContain(status);
  expect(stderr).not.toContain("    at ");
}

beforeAll(() => {
  makeProject(folder);
  // What the package has of the files that the committed pages name.
  for (const part of ["reports", "fixtures/witnesses", "docs"]) {
    cpSync(join(ROOT, part), join(folder, part), { recursive: true, filter: (path) => !path.endsWith("latest") });
  }
  writeFileSync(join(folder, MODULE), CLAIMS);
  const variable = `"${MARKUP.replaceAll('"', '""')}"`;
  writeFileSync(join(folder, POLYTOPE), `${variable},y,b\n1,0,0\n0,1,0\n-1,-2,-7\n-3,-1,-11\n`);
  const own = ["--claims", MODULE, "--polytope", POLYTOPE];
  write("plain", "verify", "lemma-2.3", "theorem-1.2", "identities", "--runs", "20");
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
  write("typed", "verify", "--runs", "20", ...TYPED.flatMap((text) => ["--claim", text]));
  write("markup", "verify", ...own, "--runs", "20");
  write("markup", "audit", ...own, "--runs", "32");
  write("markup", "sharpen", "--claims", MODULE, "--dim", "2", "--evaluations", "100");
});

afterAll(() => {
  rmSync(folder, { recursive: true, force: true });
});

function filesIn(top: string, extension: string): string[] {
  const names = readdirSync(top, { recursive: true, encoding: "utf8" });
  return names.filter((name) => name.endsWith(extension) && !name.includes("latest")).map((name) => join(top, name));
}

test("the checks notice a page that misbehaves", async () => {
  const path = join(folder, "bad.htm");
  writeFileSync(path, `<img src="missing.png"><svg><path d="0"/></svg>`);
  const { trouble } = await open(path);
  expect(trouble.join("\n")).toMatch(/request for .*missing\.png/);
  expect(trouble.join("\n")).toMatch(/attribute d/);
});

const FRESH = [...COMMANDS.flatMap((name) => [`plain/${name}`, `markup/${name}`]), "plain/conform", "typed/verify"];
const PAGES = [
  ...FRESH.map((name) => [name, join(folder, `${name}.html`)]),
  ...filesIn(join(ROOT, "reports"), ".html").map((path) => [
    path.slice(ROOT.length),
    join(folder, path.slice(ROOT.length)),
  ]),
];

describe.each(PAGES)("%s", (_, path) => {
  test("loads on a phone with no error, request, overflow or script but our own, links its neighbours, and prints unfolded", async () => {
    const { page, trouble } = await open(path, { viewport: { width: 360, height: 640 } });
    expect(trouble).toEqual([]);
    expect(await page.locator("h1").count()).toBe(1);
    expect(await page.locator("img, iframe, object, .injected").count()).toBe(0);
    expect(await page.locator("script").count()).toBe(/(verify|index).html$/.test(path) ? 1 : 0);
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(360);
    const broken = await page.evaluate(() =>
      [...document.links].filter(({ hash }) => !document.getElementById(hash.slice(1))).map(({ href }) => href),
    );
    expect(broken.filter((href) => href.includes("#") || !existsSync(fileURLToPath(href)))).toEqual([]);

    const links = await page.locator("nav a").evaluateAll((all) => all.map((link) => link.getAttribute("href")));
    const beside = readdirSync(dirname(path)).filter((name) => name.endsWith(".html") && !path.endsWith(name));
    expect(links.sort()).toEqual(beside.sort());

    await page.emulateMedia({ media: "print" });
    const shown = await page
      .locator("details > :not(summary)")
      .evaluateAll((all) => all.map((part) => part.checkVisibility()));
    expect(new Set(shown)).toEqual(new Set([true]));
  });

  test("shows only commands that run as shown, in the folder that it names", async () => {
    const { page } = await open(path);
    const lines = await page.locator(".command").allTextContents();
    if (path.endsWith("index.html")) return expect(lines).toEqual([]);
    expect(lines).not.toEqual([]);
    const place = /(this|the report's|this report's|the package's) folder|folder in which/.exec(
      await page.locator("main").textContent(),
    );
    const cwd = /package|which/.test(place[0]) ? folder : dirname(path);
    for (const line of new Set(lines)) {
      const { status, stdout, stderr } = paste(shortened(line), cwd);
      expect([0, 1, 3], `${line}\n${stderr}`).toContain(status);
      expect(stdout, `${line}\n${stderr}`).toMatch(/holds|fails|undecided|conforms|violates|refuted|works|digits/);
    }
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
    const cells = () => page.locator(".readout td:not(.text)").allTextContents();
    expect((await cells()).map((cell) => (Number(cell) > 0 ? "distance" : cell))).toEqual(
      new Array(4).fill(["distance", "ε is too large"]).flat(),
    );
    await page.mouse.click(omega.x, omega.y);
    expect(await cells()).toEqual(new Array(8).fill("0"));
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

  test("lets a swipe scroll the page, unless it starts on v", async () => {
    const { page, picture } = await openFigure({ hasTouch: true, viewport: { width: 400, height: 700 } });
    const session = await page.context().newCDPSession(page);
    const swipe = async ({ x, y }) => {
      const before = [await page.evaluate("scrollY"), await epsilonOn(page)];
      await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [{ x, y }] });
      for (const dy of [15, 30, 45, 60]) {
        await session.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: [{ x, y: y - dy }] });
        await page.evaluate(() => new Promise(requestAnimationFrame));
      }
      await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
      return { scrolled: (await page.evaluate("scrollY")) !== before[0], moved: (await epsilonOn(page)) !== before[1] };
    };
    const v = await picture.locator("circle").last().boundingBox();
    expect(await swipe({ x: v.x + v.width / 2, y: v.y + v.height / 2 })).toEqual({ scrolled: false, moved: true });
    expect(await swipe({ x: v.x - 150, y: v.y })).toEqual({ scrolled: true, moved: false });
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

describe("the page of a typed claim", () => {
  const path = join(folder, "typed", "verify.html");

  test("says what is proved of its sides, and what its signs mean", async () => {
    const { page } = await open(path);
    expect((await page.locator(".worked .bad").allTextContents()).slice(0, 2)).toEqual(["lhs ≠ rhs", "lhs < rhs"]);
    expect(await page.locator(".legend").first().textContent()).toMatch(
      /for x ∈ P\. Here λ\(x\) is the Newton decrement/,
    );
  });

  test.each([400, 1280])("wraps a long formula at %i pixels", async (width) => {
    const { page } = await open(path, { viewport: { width, height: 700 } });
    await page.evaluate(() => document.querySelectorAll("details").forEach((details) => (details.open = true)));
    for (const id of ["long", "root"]) {
      const end = await page.locator(`#${id}`).getByText("777").locator("visible=true").first().boundingBox();
      const main = await page.locator("main").boundingBox();
      expect(end.x + end.width).toBeLessThanOrEqual(main.x + main.width);
    }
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
  const pictures = ["plain", "typed", "markup", "reports"].flatMap((top) =>
    filesIn(join(folder, top), ".md").flatMap((path) =>
      [...readFileSync(path, "utf8").matchAll(/^!\[.*\]\((.*)\)$/gm)].map(([, link]) => join(dirname(path), link)),
    ),
  );
  expect(pictures).toEqual(
    expect.arrayContaining(["plain", "typed", "markup"].flatMap((top) => filesIn(join(folder, top), ".svg"))),
  );
  expect(pictures.length).toBeGreaterThan(COMMANDS.length);
  for (const path of pictures) {
    const { page, trouble } = await open(path);
    expect(trouble, path).toEqual([]);
    expect(await page.locator("parsererror, .injected").count(), path).toBe(0);
    expect(await page.locator("text").count(), path).toBeGreaterThan(0);
    await page.close();
  }
});
