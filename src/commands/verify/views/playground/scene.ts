import { Rational } from "../../../../arithmetic/rational/rational.js";
import type { Vector } from "../../../../arithmetic/rational/vectors.js";
import { Float64Barrier } from "../../../../barrier/float64-barrier.js";
import { evaluateBare } from "../../../../claim/evaluate.js";
import { html, prose, type Html } from "../../../../render/html/html.js";
import { COLOR } from "../../../../render/plots/palette.js";
import { CORNER, ellipse, levelSet, outline, PENTAGON } from "../../../../render/plots/plane.js";
import { conjectureNewton } from "../../../../statements/conjecture-newton.js";
import { corollary25 } from "../../../../statements/corollary-2.5.js";
import { cycleDimensionFree } from "../../../../statements/cycle-dimension-free.js";
import { theorem12 } from "../../../../statements/theorem-1.2.js";

// What the figure shows for a given v. The numbers come from the claims themselves, evaluated in float64.

export type Point = Vector<number>;

export const [WIDTH, HEIGHT] = [340, 250];

/** A window on the plane. */
export interface View {
  readonly title: string;
  readonly middle: Point;
  readonly pixelsPerUnit: number;
}

const barrier = new Float64Barrier(PENTAGON, CORNER);
const omega = barrier.center();

export const VIEWS: readonly View[] = [
  { title: "The whole polygon", middle: [5.7, 3.5], pixelsPerUnit: 28 },
  { title: "Near ω, enlarged", middle: omega, pixelsPerUnit: 260 },
];

/** Where all four bounds apply. */
export const START = barrier.num.along(omega, 1, [0.2, -0.13]);

const NEWTON = { step: (v: Point): Point => barrier.newtonPoint(v), color: COLOR.blue };
const CYCLE = { step: (v: Point): Point => barrier.cyclePoint(v), color: COLOR.red };
const BOUNDS = [
  { claim: corollary25, name: "Newton, Corollary 2.5", ...NEWTON, dashed: true },
  { claim: conjectureNewton, name: "Newton, our bound", ...NEWTON, dashed: false },
  { claim: theorem12, name: "Cycle, Theorem 1.2", ...CYCLE, dashed: true },
  { claim: cycleDimensionFree, name: "Cycle, our bound", ...CYCLE, dashed: false },
];

export function toPixels({ middle, pixelsPerUnit }: View, [x, y]: Point): Point {
  return [WIDTH / 2 + (x - middle[0]) * pixelsPerUnit, HEIGHT / 2 - (y - middle[1]) * pixelsPerUnit];
}

export function fromPixels({ middle, pixelsPerUnit }: View, [x, y]: Point): Point {
  return [middle[0] + (x - WIDTH / 2) / pixelsPerUnit, middle[1] - (y - HEIGHT / 2) / pixelsPerUnit];
}

/** Far less than a pixel. Any nearer to ω, rounding would be larger than the bounds. */
const LEAST_EPSILON = 1e-5;

/** The point itself, or the last one before the boundary on the way to it from ω, or ω if it is all but there. */
export function keptInside(x: Point): Point {
  if (barrier.distanceToCenter(x) < LEAST_EPSILON) return omega;
  const { num } = barrier;
  const d = num.difference(x, omega);
  const shares = num.quotients(barrier.changes(d), barrier.slacks(omega));
  return num.along(omega, Math.min(1, 0.99 / Math.max(0, ...shares.map((share) => -share))), d);
}

function spots(view: View, points: readonly Point[]): string {
  return points.map((point) => toPixels(view, point).join(" ")).join(" ");
}

function loop(view: View, points: readonly Point[], color: string, width: number, dashed = false): Html {
  const dashes = dashed ? "4 3" : "none";
  return html`<polygon
    points="${spots(view, points)}"
    fill="none"
    stroke="${color}"
    stroke-width="${width}"
    stroke-dasharray="${dashes}"
  />`;
}

function mark(view: View, point: Point, color: string, radius: number, label: string, [dx, dy]: Point): Html {
  const [x, y] = toPixels(view, point);
  return html`<circle cx="${x}" cy="${y}" r="${radius}" fill="${color}" stroke="${COLOR.paper}" />
    <text x="${x + dx}" y="${y + dy}" fill="${color}">${label}</text>`;
}

/** What does not move: P and level sets of f. */
export function backdrop(view: View): Html {
  return html`<polygon points="${spots(view, outline(barrier))}" fill="${COLOR.wash}" stroke="${COLOR.ink}" />
    ${[0.001, 0.005, 1 / 54, 0.1, 0.5, 1, 2, 3].map((level) => loop(view, levelSet(barrier, level), COLOR.grey, 0.3))}`;
}

/** Each bound's right side, if it applies at v. */
function boundsAt(v: Point): ((typeof BOUNDS)[number] & { radius?: number })[] {
  const inputs = { v: v.map((entry) => Rational.fromDouble(entry)), directions: undefined };
  return BOUNDS.map((bound) => ({ ...bound, radius: evaluateBare(bound.claim, barrier, inputs).parts.at(0)?.rhs }));
}

/** The steps from v, and around ω an ellipse for each bound that applies. */
export function drawing(view: View, v: Point): Html {
  const [newton, cycle] = [barrier.newtonPoint(v), barrier.cycle(v)];
  const path = (points: readonly Point[], color: string): Html =>
    html`<polyline points="${spots(view, points)}" fill="none" stroke="${color}" stroke-width="1.8" />`;
  const pixelsTo = (x: Point): number => view.pixelsPerUnit * Math.hypot(x[0] - omega[0], x[1] - omega[1]);
  // Labels would only hide a path that is a few pixels long.
  const label = (text: string): string => (pixelsTo(v) > 25 ? text : "");
  return html`${[
    boundsAt(v).map(
      ({ radius, color, dashed }) =>
        radius !== undefined && loop(view, ellipse(barrier, omega, radius), color, 0.9, dashed),
    ),
    path(cycle, COLOR.red),
    path([v, newton], COLOR.blue),
    mark(view, cycle[1], COLOR.red, 3, "", [0, 0]),
    mark(view, cycle[2], COLOR.red, 3.5, label("y²"), [14, 16]),
    mark(view, newton, COLOR.blue, 3.5, label("x*"), [-13, -8]),
    mark(view, omega, COLOR.ink, 2.5, "ω", [6, -12]),
    mark(view, v, COLOR.green, 7, "v", [15, 4]),
  ]}`;
}

export function readout(v: Point): Html {
  const shown = (x: number): Html => prose(v === omega ? "0" : x < 1e-4 ? x.toExponential(2) : x.toPrecision(3));
  const rows = boundsAt(v).map(
    ({ name, color, dashed, step, radius }) =>
      html`<tr>
        <td class="text">
          <span style="color:var(--${color === COLOR.red ? "red" : "blue"})">${dashed ? "- - -" : "——"}</span> ${name}
        </td>
        <td>${shown(barrier.distanceToCenter(step(v)))}</td>
        <td>${radius === undefined ? "ε is too large" : shown(radius)}</td>
      </tr>`,
  );
  return html`<table>
    <thead>
      <tr>
        <th class="text">${prose("ε = ‖v − ω‖_ω = ")}<output>${shown(barrier.distanceToCenter(v))}</output></th>
        <th>ends this far from ω</th>
        <th>bound</th>
      </tr>
    </thead>
    <tbody>
      ${rows}
    </tbody>
  </table>`;
}
