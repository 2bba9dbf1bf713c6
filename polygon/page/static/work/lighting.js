/** Pointing at a link anywhere lights it up everywhere. Links are known by their inks. */

import { svg } from "../common/dom.js";

/**
 * Broad, clear copies of the lines. They are easy to point at, and glow when they are lit.
 * @param {SVGSVGElement} picture
 */
export function halosFor(picture) {
  const lines = [...picture.querySelectorAll(":scope > path[stroke]:not(.trimming)")];
  const halos = lines.map((line) => {
    const copied = ["d", "data-ink", "data-step"].map((name) => [name, line.getAttribute(name)]);
    return svg("path", Object.fromEntries(copied));
  });
  return svg("g", { class: "halos" }, ...halos);
}

/** @param {Element} element */
function inksOf(element) {
  const inks = element.getAttribute("data-ink") ?? element.getAttribute("data-inks");
  return inks ? inks.split(" ") : [];
}

/**
 * Lights every line and row of a screen that belongs to the link under the pointer or the focus.
 */
export class Lighting {
  /** @type {string[]} */
  #inks = [];
  /** @type {string[]} */
  #colours = [];

  /** @param {HTMLElement} screen */
  constructor(screen) {
    this.screen = screen;
    for (const type of ["pointerover", "focusin"]) {
      screen.addEventListener(type, ({ target }) => {
        const owner = target instanceof Element && target.closest("[data-ink], [data-inks]");
        this.#light(owner ? inksOf(owner) : []);
      });
    }
    screen.addEventListener("pointerleave", ({ pointerType }) => {
      if (pointerType !== "touch") this.#light([]);
    });
  }

  /**
   * Colours the rows and lights the same links again, after the screen has been redrawn.
   * @param {string[]} colours
   */
  refresh(colours) {
    this.#colours = colours;
    for (const row of this.screen.querySelectorAll("[data-inks]")) this.#colour(row, inksOf(row));
    this.#light(this.#inks);
  }

  /** @param {string[]} inks */
  #light(inks) {
    this.#inks = inks;
    for (const element of this.screen.querySelectorAll(".halos [data-ink], [data-inks]")) {
      const shared = inksOf(element).filter((ink) => inks.includes(ink));
      element.classList.toggle("lit", shared.length > 0);
      if (element instanceof SVGElement && shared.length) this.#colour(element, shared);
    }
  }

  /**
   * Gives an element its link's colour. A joint belongs to several links, and takes none.
   * @param {Element} element
   * @param {string[]} inks
   */
  #colour(element, inks) {
    const colour = inks.length === 1 ? this.#colours[Number(inks[0]) % this.#colours.length] : null;
    if (element instanceof HTMLElement || element instanceof SVGElement) {
      element.style.setProperty("--ink", colour);
    }
  }
}
