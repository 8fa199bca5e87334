import type { Claim } from "../../src/claim/claim.js";
import { InputError } from "../../src/input-error.js";
import { html } from "../../src/render/html/html.js";
import { statement } from "../../src/render/html/typeset.js";
import { htmlOf } from "../../src/render/outline.js";
import { counted } from "../../src/text.js";
import { planFor, typedClaim, type Answer, type Request, type Underway } from "./messages.js";
import { shownAnswer } from "./result.js";

// The box on the page. Typed text and the address reach the document only as text, or through `html`, which escapes it.

function element<Kind extends HTMLElement>(selector: string, kind: new () => Kind): Kind {
  const found = document.querySelector(selector);
  if (found instanceof kind) return found;
  throw new Error(`the page has no ${selector}`);
}

const form = element("form", HTMLFormElement);
const typed = element("#claim", HTMLTextAreaElement);
const seedField = element("#seed", HTMLInputElement);
const [searchButton, stopButton] = ["#search", "#stop"].map((id) => element(id, HTMLButtonElement));
const progress = element("#progress", HTMLProgressElement);
const [marked, preview, doing, answer, result] = ["#marked", "#preview", "#doing", "#answer", "#result"].map((id) =>
  element(id, HTMLElement),
);

/** The text, with the word or sign at which an error's message points marked. */
function mark(text: string, message = ""): void {
  const place = /^line (\d+), column (\d+)/.exec(message);
  const above = text.split("\n").slice(0, Number(place?.[1]) - 1);
  const at = place ? above.reduce((sum, line) => sum + line.length + 1, Number(place[2]) - 1) : text.length;
  const word = place ? (/^(\w+|.)/u.exec(text.slice(at))?.[0] ?? "") : "";
  const highlight = Object.assign(document.createElement("mark"), { textContent: word || " " });
  marked.replaceChildren(text.slice(0, at), place ? highlight : "", `${text.slice(at + word.length)}\n`);
}

/** Typesets what is in the box, or shows what is wrong with it. */
function read(): Claim | InputError {
  try {
    const claim = typedClaim(typed.value);
    preview.innerHTML = html`${htmlOf(statement(claim))}`.markup;
    typed.ariaInvalid = "false";
    mark(typed.value);
    return claim;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const message = typed.value.trim() === "" ? "" : error.message.split("\n")[0];
    preview.innerHTML = html`<p class="bad">${message}</p>`.markup;
    typed.ariaInvalid = String(message !== "");
    mark(typed.value, message);
    return error;
  }
}

const STEPS = { runs: "Trying random cases", targeted: "Climbing from the tightest case", shrinking: "Shrinking" };

let running: { worker: Worker; claim: Claim; request: Request; last?: Underway } | undefined;

function end(sentence: string): void {
  running?.worker.terminate();
  running = undefined;
  if (document.activeElement === stopButton) searchButton.focus();
  stopButton.disabled = progress.hidden = true;
  doing.textContent = "";
  answer.textContent = sentence;
}

function run(script: string, claim: Claim, request: Request): void {
  end("Searching…");
  const current: typeof running = (running = { worker: new Worker(script), claim, request });
  stopButton.disabled = progress.hidden = false;
  progress.removeAttribute("value");
  current.worker.onmessage = ({ data }: MessageEvent<Underway | Answer>) => {
    if ("summary" in data) {
      const { sentence, detail } = shownAnswer(claim, request, data);
      result.innerHTML = detail.markup;
      end(sentence);
      return;
    }
    current.last = data;
    doing.textContent = STEPS[data.step];
    if (data.step === "runs") progress.value = data.runs / planFor(request.seed).runs;
    else progress.removeAttribute("value");
  };
  current.worker.onerror = ({ message }) => {
    end(`The search broke down: ${message}`);
  };
  current.worker.postMessage(request);
}

function search(script: string): void {
  const claim = read();
  result.replaceChildren();
  if (claim instanceof InputError) {
    end(`This cannot be searched: ${claim.message.split("\n")[0]}.`);
    return;
  }
  const request = { text: typed.value, seed: seedField.valueAsNumber };
  history.replaceState(null, "", `#claim=${encodeURIComponent(request.text)}&seed=${request.seed}`);
  run(script, claim, request);
}

/** A counterexample that is not yet as small as it could be is still shown. */
function stop(script: string): void {
  if (!running) return;
  const { claim, request, last } = running;
  if (last?.found) run(script, claim, { ...request, found: last.found });
  else end(`Stopped after ${counted(last?.runs ?? 0, "run")}, with no verdict.`);
}

/** Runs `#claim=TEXT`, which `&seed=NUMBER` may follow. */
function followAddress(): void {
  const address = /^#claim=(.*?)(?:&seed=(\d+))?$/s.exec(location.hash);
  if (!address) return;
  // A claim has blanks. An address with none spells them "+", and in any other a "+" is a sum.
  const text = /%20| /.test(address[1]) ? address[1].replaceAll("+", "%2B") : address[1];
  typed.value = new URLSearchParams(`claim=${text.replaceAll("&", "%26")}`).get("claim") ?? "";
  seedField.value = address.at(2) ?? seedField.defaultValue;
  form.requestSubmit();
}

/** `script` is the address of the worker's code. */
export function start(script: string): void {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    search(script);
  });
  stopButton.addEventListener("click", () => {
    stop(script);
  });
  typed.addEventListener("input", () => {
    // An answer must never stand under another claim than its own.
    end("");
    result.replaceChildren();
    read();
  });
  typed.addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
    if (key === "Enter" && (ctrlKey || metaKey)) form.requestSubmit();
  });
  const examples = [...form.querySelectorAll<HTMLElement>("[data-claim]")];
  for (const example of examples) {
    example.addEventListener("click", () => {
      typed.value = example.dataset.claim ?? "";
      form.requestSubmit();
    });
  }
  addEventListener("hashchange", followAddress);
  typed.value ||= examples[0].dataset.claim ?? "";
  read();
  followAddress();
}
