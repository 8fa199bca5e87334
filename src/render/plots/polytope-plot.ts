import { dot, line, text, type Markish } from "@observablehq/plot";
import type { Vector } from "../../arithmetic/rational/vectors.js";
import type { Barrier } from "../../barrier/barrier.js";
import { linearAxis } from "./axes.js";
import { DASHES, MARGIN, panel, PANEL_WIDTH, type LegendEntry, type Panel } from "./panel.js";
import { border, clipped } from "./marks.js";
import { COLOR } from "./palette.js";
import { levelSet, outline } from "./plane.js";

type Points = readonly Vector<number>[];

export interface Curve {
  readonly points: Points;
  readonly color: string;
  /** Its name in the legend. */
  readonly label?: string;
  /** "loop": closed and smooth, as from `ellipse` or `levelSet`. "steps": a dot at each point. Default: a plain line. */
  readonly shape?: "loop" | "steps";
  readonly dashed?: boolean;
}

export interface NamedPoint {
  readonly at: Vector<number>;
  readonly label: string;
  readonly color?: string;
  /** The side on which the label stands. Default: above. */
  readonly side?: keyof typeof SIDES;
}

export interface PolytopeScene {
  readonly title?: string;
  readonly description: string;
  /** Values of f whose level sets are drawn faintly. Default: five, from 0.1 to 3. */
  readonly levels?: readonly number[];
  readonly curves?: readonly Curve[];
  readonly points?: readonly NamedPoint[];
  /** Show only as much as holds these points. Default: all of P. */
  readonly around?: Points;
  readonly axisLabels?: readonly [string, string];
}

const FRAME = [PANEL_WIDTH - MARGIN.left - MARGIN.right, 230] as const;
const SIDES = { above: [0, -10], below: [0, 11], left: [-11, 0], right: [12, 0] } as const;
const ROOM_AROUND = 1.12;
/** Both axes have one scale, unless that would squeeze the picture by more than this. */
const MOST_SQUEEZE = 4;

function viewAround(points: Points): [number, number][] {
  const ranges = [0, 1].map((j) => [Math.min, Math.max].map((end) => end(...points.map((point) => point[j]))));
  const unitsPerPixel = ranges.map(([low, high], j) => (ROOM_AROUND * (high - low)) / FRAME[j]);
  const common = Math.max(...unitsPerPixel);
  return ranges.map(([low, high], j) => {
    const half = (FRAME[j] * (common > MOST_SQUEEZE * unitsPerPixel[j] ? unitsPerPixel[j] : common)) / 2;
    return [(low + high) / 2 - half, (low + high) / 2 + half];
  });
}

function curveMarks({ points, color, shape, dashed }: Curve, strokeWidth = 1.5): Markish {
  const curve = shape === "loop" ? "linear-closed" : "linear";
  return [
    line(points, { stroke: color, strokeWidth, curve, strokeDasharray: dashed ? DASHES : undefined, render: clipped }),
    shape === "steps" ? dot(points, { fill: color, r: 2.4, render: clipped }) : null,
  ];
}

export function pointMarks({ at, label, color = COLOR.ink, side = "above" }: NamedPoint): Markish {
  const [dx, dy] = SIDES[side];
  return [
    dot([at], { fill: color, stroke: COLOR.paper, strokeWidth: 0.8, r: 3.2 }),
    text([at], { text: [label], dx, dy, fill: color, stroke: COLOR.paper, fontSize: 12.5, fontStyle: "italic" }),
  ];
}

/** A two-dimensional polytope with level sets of f, curves and points. Undefined if float64 cannot draw it. */
export function polytopePlot(barrier: Barrier<number>, scene: PolytopeScene): Panel | undefined {
  const { title, description, levels = [0.1, 0.5, 1, 2, 3], curves = [], points = [] } = scene;
  const [xLabel, yLabel] = scene.axisLabels ?? ["x_{1}", "x_{2}"];
  const vertices = outline(barrier);
  const [x, y] = viewAround(scene.around ?? vertices).map((domain) => linearAxis(domain));
  if (vertices.length < 3 || !x || !y) return undefined;
  const legend = curves.flatMap(({ label, color, dashed }): LegendEntry[] =>
    label ? [{ label, color, swatch: dashed ? "dashes" : "line" }] : [],
  );
  const marks = [
    line(vertices, { curve: "linear-closed", fill: COLOR.wash, stroke: COLOR.ink, strokeWidth: 1.2, render: clipped }),
    levels.map((level) => curveMarks({ points: levelSet(barrier, level), color: COLOR.grey, shape: "loop" }, 0.4)),
    curves.map((curve) => curveMarks(curve)),
    border(),
    points.map(pointMarks),
  ];
  return panel({ title, description, xLabel, yLabel, x, y, legend, marks, frameHeight: FRAME[1] });
}
