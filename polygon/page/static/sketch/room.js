/** Keeping letters and values clear of the sketch, which changes too fast to ask Python. */

import { apart, between, bounds, dropOnto } from "./plane.js";

/** @import { Place } from "./types.js" */

/** @typedef {{along: Place[], radius: number}} Band All that is so near to a line, or to a place. */
/** @typedef {{bands: Band[], draw: () => SVGElement[]}} Option One way to put a thing down. */
/** @typedef {{from: Place, to: Place, radius: number, box: Place[]}} Piece */

const STRIDE = 12; // between the places at which a band is tried
const MOST_STRIDES = 40;
const OFF_SCREEN = 200; // how crowded a place counts as, where it cannot be seen
const RELUCTANCE = 0.5; // to go on to the next option, so that a graze does not send it far away

/**
 * The room within `radius` of a line through these places, or of one place.
 * @type {(along: Place[], radius: number) => Band}
 */
export const band = (along, radius) => ({ along, radius });

/** The parts of the screen that have been drawn on, so that what comes later can keep clear. */
export class Room {
  /** @type {Piece[]} */
  #taken = [];
  /** @type {Place | null} That of the screen, once things are to be kept on it. */
  size = null;

  /**
   * Marks these bands as drawn on.
   * @param {Band[]} bands
   */
  take(...bands) {
    this.#taken.push(...bands.flatMap(pieces));
  }

  /**
   * Draws the first option that is clear, or else the least crowded, and takes its room.
   * @param {Option[]} options
   */
  put(options) {
    let best = options[0];
    let least = Infinity;
    for (const [index, option] of options.entries()) {
      let cost = index * RELUCTANCE;
      if (cost >= least) break;
      for (const piece of option.bands.flatMap(pieces)) {
        if (cost < least) cost += this.#crowding(piece);
      }
      if (cost < least) {
        best = option;
        least = cost;
      }
    }
    this.take(...best.bands);
    return best.draw();
  }

  /**
   * How much a piece overlaps what is drawn already, or leaves the screen.
   * @param {Piece} piece
   */
  #crowding(piece) {
    const { from, to, radius } = piece;
    const near = this.#taken.filter((other) => mayMeet(piece, other));
    const count = Math.min(Math.ceil(apart(from, to) / STRIDE), MOST_STRIDES) || 1;
    let overlap = 0;
    for (let index = 0; index <= count; index += 1) {
      const at = between(from, to, index / count);
      const isOff = this.size?.some((most, axis) => at[axis] < radius || at[axis] > most - radius);
      if (isOff) overlap += OFF_SCREEN;
      for (const other of near) overlap += Math.max(0, radius + other.radius - gap(at, other));
    }
    return radius * overlap; // words are thicker than lines, and matter more
  }
}

/**
 * Whether two pieces' boxes are near enough for them to overlap.
 * @type {(a: Piece, b: Piece) => boolean}
 */
function mayMeet(a, b) {
  const reach = a.radius + b.radius;
  const [lowA, highA] = a.box;
  const [lowB, highB] = b.box;
  const meets = (/** @type {number} */ axis) =>
    lowA[axis] - highB[axis] < reach && lowB[axis] - highA[axis] < reach;
  return meets(0) && meets(1);
}

/**
 * The distance from a place to the nearest part of a piece's line.
 * @type {(at: Place, piece: Piece) => number}
 */
function gap(at, { from, to }) {
  const dropped = dropOnto(at, from, to);
  if (dropped.share > 0 && dropped.share < 1) return dropped.gap;
  return apart(at, dropped.share > 0 ? to : from);
}

/**
 * A band cut into straight pieces. A lone place is a piece of no length.
 * @type {(whole: Band) => Piece[]}
 */
function pieces({ along, radius }) {
  const ends = along.length === 1 ? along : along.slice(1);
  return ends.map((to, index) => {
    const from = along[index];
    return { from, to, radius, box: bounds([from, to]) };
  });
}
