/** Looking things up in a sketch. */

import { dropOnto, outline } from "./plane.js";

/** @import { Part, Place, Redrawn, Sketch } from "./types.js" */

/**
 * A sketch with nothing in it.
 * @returns {Sketch}
 */
export function blankSketch() {
  return { title: "", units: "mm", places: {}, scale: 1, parts: [], more: {} };
}

/**
 * A copy of a sketch as it is on the screen, with the places and angles that fit its sizes.
 * @type {(sketch: Sketch, redrawn: Redrawn | null) => Sketch}
 */
export function asRedrawn(sketch, redrawn) {
  if (!redrawn) return structuredClone(sketch);
  const { places, scale, angles } = redrawn;
  const parts = sketch.parts.map((part) =>
    part.angle === undefined ? part : { ...part, angle: angles[nameOf(part)] },
  );
  return structuredClone({ ...sketch, places, scale, parts });
}

/**
 * A sketch's parts of one kind, in the order in which they were drawn.
 * @type {(sketch: Sketch, kind: Part["kind"]) => Part[]}
 */
export const partsOf = (sketch, kind) => sketch.parts.filter((part) => part.kind === kind);

/**
 * A part's letters: those of its point, or else of its line's ends.
 * @type {(part: Part) => string}
 */
export const nameOf = (part) => part.point ?? part.line?.join("") ?? "";

/**
 * Text that tells a part from the others, in any copy of the sketch.
 * @type {(part: Part) => string}
 */
export const keyOf = (part) => [part.kind, part.point, part.line?.toSorted()].join(" ");

/**
 * The id of one of a part's fields.
 * @type {(part: Part, key: string) => string}
 */
export const idOf = (part, key) => `${keyOf(part)} ${key}`;

/**
 * The same part in another copy of the sketch, if that has it.
 * @type {(sketch: Sketch, part: Part) => Part | undefined}
 */
export const twinIn = (sketch, part) => sketch.parts.find((each) => keyOf(each) === keyOf(part));

/**
 * Whether the point with this name is a fixed pivot.
 * @type {(sketch: Sketch, name: string) => boolean}
 */
export const isFixed = (sketch, name) => partsOf(sketch, "pivot").some((p) => p.point === name);

/**
 * The places of the ends of a part's line. There are none if it has no line.
 * @type {(sketch: Sketch, part: Part) => Place[]}
 */
export const endsOf = (sketch, part) => (part.line ?? []).map((name) => sketch.places[name]);

/**
 * The points that a link carries, besides its two ends.
 * @type {(sketch: Sketch, link: Part) => Part[]}
 */
export function carriedBy(sketch, link) {
  const isAnEnd = (/** @type {string} */ name) => link.line?.includes(name);
  return partsOf(sketch, "point").filter((part) => part.line?.every(isAnEnd));
}

/**
 * The names of all a link's points, with its ends first.
 * @type {(sketch: Sketch, link: Part) => string[]}
 */
export const pointsOn = (sketch, link) => [
  ...(link.line ?? []),
  ...carriedBy(sketch, link).map(nameOf),
];

/**
 * The first link that has all these points on it.
 * @type {(sketch: Sketch, names: string[] | undefined) => Part | undefined}
 */
export function linkWith(sketch, names) {
  return partsOf(sketch, "link").find((link) =>
    names?.every((name) => pointsOn(sketch, link).includes(name)),
  );
}

/**
 * The ends of a link's bar, produced to whatever is on its line.
 * @type {(sketch: Sketch, link: Part) => Place[]}
 */
export function barOf(sketch, link) {
  const [from, to] = endsOf(sketch, link);
  const blocks = partsOf(sketch, "block").filter((each) => linkWith(sketch, each.line) === link);
  const inLine = carriedBy(sketch, link).filter((part) => part.form === "line");
  const others = [...inLine, ...blocks].map((part) => sketch.places[nameOf(part)]);
  const feet = [from, to, ...others]
    .map((at) => dropOnto(at, from, to))
    .sort((a, b) => a.share - b.share);
  return [feet[0].foot, feet[feet.length - 1].foot];
}

/**
 * The corners of a link's plate. There are none for a plain bar.
 * @type {(sketch: Sketch, link: Part) => Place[]}
 */
export function plateOf(sketch, link) {
  const isPlate = carriedBy(sketch, link).some((part) => part.form !== "line");
  return isPlate ? outline(pointsOn(sketch, link).map((name) => sketch.places[name])) : [];
}

/**
 * The colour that the sheets give to a part's link, or black if it has none.
 * @type {(sketch: Sketch, part: Part, colours: string[]) => string}
 */
export function colourOf(sketch, part, colours) {
  const link = part.kind === "link" ? part : linkWith(sketch, part.line);
  const ink = partsOf(sketch, "link").findIndex((each) => link && keyOf(each) === keyOf(link));
  return colours[ink % colours.length] ?? "var(--black)";
}

/**
 * What to call a part, like "Block B on OC".
 * @type {(part: Part) => string}
 */
export function wordsFor(part) {
  const on = part.point && part.line ? ` on ${part.line.join("")}` : "";
  const driven = part.point ? "Block" : "Link";
  const nouns = { pivot: "Pivot", link: "Link", point: "Point", block: "Block", drive: driven };
  return `${nouns[part.kind]} ${nameOf(part)}${on}`;
}
