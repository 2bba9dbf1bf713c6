/** The sheets' symbols. Places here are on the screen, with y downward. */

import { svg } from "../common/dom.js";
import { apart, bearing, onward, slope } from "./plane.js";

/** @import { Place } from "./types.js" */

export const RAIL = 70; // how far a fixed guide's line is drawn, each way from its block
const HATCH = 6; // between the strokes under the ground
const ARC_PIECES = 24;
const UNDER_HEAD = 11; // how much of an arrow's end its head covers

/**
 * An open line through the places. `kind` is its class in symbols.css.
 * @type {(places: Place[], kind: string) => SVGElement}
 */
export const line = (places, kind) => svg("polyline", { class: kind, points: places.join(" ") });

/**
 * A closed polygon with these corners.
 * @type {(places: Place[], kind: string) => SVGElement}
 */
export const shape = (places, kind) => svg("polygon", { class: kind, points: places.join(" ") });

/**
 * A circle about a place.
 * @type {(at: Place, radius: number, kind: string) => SVGElement}
 */
export const ring = ([cx, cy], r, kind) => svg("circle", { class: kind, cx, cy, r });

/**
 * The white circle of a pin joint.
 * @type {(at: Place) => SVGElement}
 */
export const pinJoint = (at) => ring(at, 5.5, "firm white");

/**
 * Marks that are drawn about the origin, turned by an angle and moved to a place.
 * @type {(at: Place, angle: number, ...marks: SVGElement[]) => SVGElement}
 */
export function placed(at, angle, ...marks) {
  return svg("g", { transform: `translate(${at}) rotate(${angle})` }, ...marks);
}

/**
 * A hatched line that reaches `half` each way, at `depth` below the origin.
 * @type {(half: number, depth: number) => SVGElement[]}
 */
function ground(half, depth) {
  const count = Math.floor((2 * half) / HATCH);
  const strokes = Array.from(
    { length: count },
    (_, i) => `M${HATCH * (i + 1) - half} ${depth}l-7 8`,
  );
  return [
    svg("path", { class: "firm", d: `M${-half} ${depth}H${half}` }),
    svg("path", { class: "thin", d: strokes.join("") }),
  ];
}

/**
 * The triangle and the ground of a fixed pivot. `foot` is the direction of the ground.
 * @type {(at: Place, foot: number, height?: number) => SVGElement}
 */
export function support(at, foot, height = 22) {
  const stand = svg("path", { class: "firm white", d: `M0 0l-12 ${height}h24z` });
  return placed(at, foot - 90, stand, ...ground(21, height));
}

/**
 * The rectangle of a sliding block.
 * @type {(at: Place, angle: number) => SVGElement}
 */
export function block(at, angle) {
  return placed(at, angle, svg("rect", { class: "block", x: -22, y: -13, width: 44, height: 26 }));
}

/**
 * The slot in a link, round the block that slides in it.
 * @type {(at: Place, angle: number) => SVGElement}
 */
export function slot(at, angle) {
  const sizes = { x: -50, y: -16, width: 100, height: 32, rx: 16 };
  return placed(at, angle, svg("rect", { class: "slot", ...sizes }));
}

/**
 * The centre line and the ground of a fixed guide.
 * @type {(at: Place, angle: number) => SVGElement}
 */
export function rail(at, angle) {
  const path = svg("path", { class: "chain", d: `M${-RAIL} 0H${RAIL}` });
  return placed(at, slope(angle), path, ...ground(48, 15));
}

/**
 * Places along an arc, from the angle `from` through `sweep`.
 * @type {(at: Place, radius: number, from: number, sweep: number) => Place[]}
 */
export function arc(at, radius, from, sweep) {
  return Array.from({ length: ARC_PIECES + 1 }, (_, i) =>
    onward(at, from + (sweep * i) / ARC_PIECES, radius),
  );
}

/**
 * An arrowhead that points from `behind` to `tip`.
 * @type {(tip: Place, behind: Place, size?: number) => SVGElement}
 */
export function head(tip, behind, size = 1) {
  const d = `M0 0l${-13 * size} ${-4 * size}v${8 * size}z`;
  return placed(tip, bearing(behind, tip), svg("path", { class: "head", d }));
}

/**
 * An arrow along the places, with its head at the last.
 * @type {(places: Place[]) => SVGElement}
 */
export function arrow(places) {
  const tip = places[places.length - 1];
  const showing = places.filter((at) => apart(at, tip) > UNDER_HEAD);
  const behind = showing.at(-1) ?? places[0];
  const neck = onward(tip, bearing(tip, behind), 8);

  return svg("g", {}, line([...showing, neck], "shaft"), head(tip, behind));
}

/**
 * A point's name, with true primes and its digits as a subscript.
 * @type {(at: Place, name: string) => SVGElement}
 */
export function letter(at, name) {
  const digits = name.replace(/\D/g, "");
  const primes = name.replace(/[^']/g, "");
  const stem = name[0] + "′".repeat(primes.length);
  const subscript = digits && svg("tspan", { dy: 6 }, digits);
  return placed(at, 0, svg("text", { class: "letter" }, stem, subscript));
}
