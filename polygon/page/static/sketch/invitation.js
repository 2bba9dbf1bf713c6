/** What an empty drawing board says. */

import { html, svg } from "../common/dom.js";
import { block, line, pinJoint, rail, support } from "./symbols.js";

/** @import { Place } from "./types.js" */

/** A slider-crank and a few words, which show until something is drawn. */
export function invitation() {
  /** @type {Place[]} */
  const joints = [
    [40, 110],
    [105, 25],
    [310, 110],
  ];
  const sliderCrank = svg(
    "svg",
    { class: "drawing pens", viewBox: "0 10 400 140", "aria-hidden": "true" },
    support(joints[0], 90),
    rail(joints[2], 0),
    block(joints[2], 0),
    line(joints, "bar"),
    ...joints.map(pinJoint),
  );
  return html(
    "div",
    { class: "invitation" },
    sliderCrank,
    html("b", {}, "Click anywhere to begin"),
    html("p", {}, "Or paste a picture of the book’s figure, and trace over it."),
  );
}
