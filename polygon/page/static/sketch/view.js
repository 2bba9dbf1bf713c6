/** Which part of the drawing board is on the screen. */

import { clamp } from "../common/numbers.js";
import { between, bounds, minus, plus, times } from "./plane.js";

/** @import { Place } from "./types.js" */

export const MARGIN = 110; // for letters and dimensions
export const ZOOM_STEP = 1.25;
const GLIDE = 260; // milliseconds
const USUAL_FONT_SIZE = 14; // pixels

/** @typedef {{corner: Place, zoom: number}} Framing */

/**
 * How much is left of a glide that began at `start`, from 1 down to 0.
 * @param {number} start
 */
export function leftOfGlide(start) {
  if (matchMedia("(prefers-reduced-motion: reduce)").matches) return 0;
  return Math.max(0, 1 - (performance.now() - start) / GLIDE) ** 2;
}

/**
 * The mapping between the board and the screen. The screen's units are pixels on a laptop, and grow
 * with the page's type.
 */
export class View {
  /** @type {Place} The board's place at the top left corner. */
  corner = [0, 0];
  zoom = 1;
  /** @type {{from: Framing, to: Framing, start: number} | null} */
  #glide = null;

  /** @param {Element} element */
  constructor(element) {
    this.element = element;
  }

  /** How many CSS pixels make one of the screen's units. */
  get pixels() {
    return parseFloat(getComputedStyle(document.documentElement).fontSize) / USUAL_FONT_SIZE;
  }

  /**
   * The width and the height of the screen.
   * @returns {Place}
   */
  get size() {
    return times([this.element.clientWidth, this.element.clientHeight], 1 / this.pixels);
  }

  get middle() {
    return times(this.size, 0.5);
  }

  /**
   * Where on the screen a pointer is.
   * @type {(event: MouseEvent) => Place}
   */
  placeOf({ clientX, clientY }) {
    const { left, top } = this.element.getBoundingClientRect();
    return times([clientX - left, clientY - top], 1 / this.pixels);
  }

  /**
   * Where a place of the board is on the screen.
   * @type {(at: Place) => Place}
   */
  toScreen = (at) => times([at[0] - this.corner[0], this.corner[1] - at[1]], this.zoom);

  /**
   * The place of the board that is at a place on the screen.
   * @type {(at: Place) => Place}
   */
  toBoard = ([x, y]) => plus(this.corner, times([x, -y], 1 / this.zoom));

  /**
   * Zooms by a factor, and slides what was at `from` on the screen to `to`.
   * @type {(from: Place, to: Place, factor?: number) => void}
   */
  move(from, to, factor = 1) {
    this.#glide = null;
    const held = this.toBoard(from);
    this.zoom = clamp(this.zoom * factor, 1e-3, 1e3);
    this.corner = plus(this.corner, minus(held, this.toBoard(to)));
  }

  /**
   * Whether all these places of the board are on the screen, inside a margin.
   * @param {Place[]} places
   */
  shows(places, margin = 0) {
    const [width, height] = this.size;
    return places
      .map(this.toScreen)
      .every(([x, y]) => x > margin && x < width - margin && y > margin && y < height - margin);
  }

  /** Moves on toward the last fit, and says whether there is further to go. */
  advance() {
    if (!this.#glide) return false;
    const { from, to, start } = this.#glide;
    const left = leftOfGlide(start);
    this.corner = between(to.corner, from.corner, left);
    this.zoom = 1 / ((1 - left) / to.zoom + left / from.zoom);
    if (!left) this.#glide = null;
    return left > 0;
  }

  /**
   * Centres these places of the board, and makes them fill the screen if there are more than two.
   * @param {Place[]} places
   */
  fit(places, glides = true) {
    if (!places.length) return;
    const [least, greatest] = bounds(places);
    const zooms = minus(greatest, least).map(
      (span, axis) => Math.max(this.size[axis] - 2 * MARGIN, MARGIN) / span,
    );
    const factor = places.length > 2 ? Math.min(...zooms) / this.zoom : 1;
    const from = { corner: this.corner, zoom: this.zoom };
    this.move(this.toScreen(between(least, greatest)), this.middle, factor);
    const to = { corner: this.corner, zoom: this.zoom };
    if (glides) this.#glide = { from, to, start: performance.now() };
  }
}
