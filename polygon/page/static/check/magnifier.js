/** A lens that shows what is under the pointer, away from the hand that hides it. */

import { html } from "../common/dom.js";

/** @import { Pixel } from "./types.js" */

const POWER = 3.5;
const CLEARANCE = 36; // pixels between the lens and what it shows

/** The lens over a photo. */
export class Magnifier {
  #canvas = html("canvas");
  element = html("div", { class: "magnifier", hidden: true }, this.#canvas);

  /**
   * Magnifies the image round a place, with the lens above it or else beside it.
   * @param {HTMLImageElement} image As it is laid out in the same parent.
   * @param {Pixel} place In that parent.
   */
  show(image, [x, y]) {
    this.element.hidden = false;
    const width = this.element.offsetWidth;
    const room = this.element.parentElement?.clientWidth ?? 0;
    const fitsAbove = y > width + CLEARANCE;
    const aside = x > width + CLEARANCE ? x - width - CLEARANCE : x + CLEARANCE;
    const left = fitsAbove ? Math.max(0, Math.min(x - width / 2, room - width)) : aside;
    this.element.style.translate = `${left}px ${fitsAbove ? y - width - CLEARANCE : 0}px`;

    const laid = image.getBoundingClientRect();
    const parent = this.element.parentElement?.getBoundingClientRect() ?? laid;
    const perPixel = image.naturalWidth / laid.width;
    const span = (width / POWER) * perPixel;
    const fromX = (x + parent.x - laid.x) * perPixel - span / 2;
    const fromY = (y + parent.y - laid.y) * perPixel - span / 2;
    const side = Math.round(width * devicePixelRatio);
    this.#canvas.width = side;
    this.#canvas.height = side;
    this.#canvas.getContext("2d")?.drawImage(image, fromX, fromY, span, span, 0, 0, side, side);
  }

  /** Puts the lens away. */
  hide() {
    this.element.hidden = true;
  }
}
