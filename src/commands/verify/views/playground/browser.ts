import { html } from "../../../../render/html/html.js";
import {
  backdrop,
  drawing,
  fromPixels,
  HEIGHT,
  keptInside,
  readout,
  START,
  toPixels,
  VIEWS,
  WIDTH,
  type Point,
  type View,
} from "./scene.js";

// The script of the verify page, bundled by `npm run build`. It puts a figure that moves in place of the still one.

const ARROWS: Partial<Record<string, Point>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const PIXELS_PER_KEY = 5;

/** A finger this many pixels from v has hold of it. */
const REACH = 28;

function listen(svg: SVGSVGElement, view: View, where: () => Point, moveTo: (v: Point) => void): void {
  const pixelsOf = ({ clientX, clientY }: MouseEvent): Point => {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(svg.getScreenCTM()?.inverse());
    return [x, y];
  };
  const follow = (event: MouseEvent): void => {
    moveTo(fromPixels(view, pixelsOf(event)));
  };
  const holdsV = (finger: MouseEvent): boolean =>
    Math.hypot(...toPixels(view, where()).map((pixel, j) => pixel - pixelsOf(finger)[j])) < REACH;
  // A swipe that starts away from v scrolls the page, and a tap there moves v.
  let isDragging = false;
  svg.addEventListener("pointerdown", (event) => {
    isDragging = event.pointerType !== "touch" || holdsV(event);
    if (!isDragging) return;
    svg.setPointerCapture(event.pointerId);
    follow(event);
  });
  svg.addEventListener(
    "touchstart",
    (event) => {
      if (isDragging) event.preventDefault();
    },
    { passive: false },
  );
  svg.addEventListener("click", (event) => {
    if (!isDragging) follow(event);
  });
  svg.addEventListener("pointermove", (event) => {
    if (isDragging && svg.hasPointerCapture(event.pointerId)) follow(event);
  });
  svg.addEventListener("keydown", (event) => {
    const arrow = ARROWS[event.key];
    if (!arrow) return;
    event.preventDefault();
    moveTo(
      fromPixels(
        view,
        toPixels(view, where()).map((pixel, j) => pixel + PIXELS_PER_KEY * arrow[j]),
      ),
    );
  });
}

function play(home: Element): void {
  const panels = VIEWS.map(
    (view) =>
      html`<svg
        class="panel"
        viewBox="0 0 ${WIDTH} ${HEIGHT}"
        tabindex="0"
        role="application"
        aria-label="${view.title}. The arrow keys move v."
      >
        ${backdrop(view)}
        <g></g>
        <text class="title" x="8" y="18">${view.title}</text>
      </svg>`,
  );
  home.className = "playground";
  home.innerHTML = html`<div class="columns">${panels}</div>
    <div class="readout" aria-live="polite"></div>
    <figcaption>
      Drag the green point v, or select a picture and use the arrow keys. One Newton step goes to x* (blue), and one
      cycle of two line searches to y² (orange). Each bound is an ellipse around ω in which its step must end. This
      figure runs centercheck's own method in float64, so its numbers are unproved.
    </figcaption>`.markup;
  let v = START;
  const moveTo = (x: Point): void => {
    v = keptInside(x);
    home.querySelectorAll("g").forEach((layer, k) => (layer.innerHTML = drawing(VIEWS[k], v).markup));
    home.querySelectorAll(".readout").forEach((table) => (table.innerHTML = readout(v).markup));
  };
  home.querySelectorAll("svg").forEach((svg, k) => {
    listen(svg, VIEWS[k], () => v, moveTo);
  });
  moveTo(v);
}

document.querySelectorAll("[data-name=method]").forEach(play);
