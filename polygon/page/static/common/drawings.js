/** Showing what Python has drawn. Its SVG has words only as outlines, and in escaped captions. */

import { part, svg } from "./dom.js";

/** @typedef {[x: number, y: number]} Place In points, with y downward. */
/** @typedef {[left: number, top: number, width: number, height: number]} Box */
/** @typedef {{box: Box, svg: string}} Drawing */

/**
 * Adds to the page the outlines of letters that drawings refer to, by their ids.
 * @param {Record<string, string>} glyphs
 */
export function learnGlyphs(glyphs) {
  const unknown = Object.keys(glyphs).filter((id) => !document.getElementById(id));
  part("glyphs").insertAdjacentHTML("beforeend", unknown.map((id) => glyphs[id]).join(""));
}

/**
 * An SVG element that shows one of Python's drawings.
 * @param {Drawing} drawing
 * @param {string} [label] Without one it is decoration.
 */
export function picture(drawing, label) {
  const described = label ? { role: "img", "aria-label": label } : { "aria-hidden": "true" };
  const made = svg("svg", { class: "drawing", viewBox: drawing.box.join(" "), ...described });
  made.innerHTML = drawing.svg;
  return made;
}
