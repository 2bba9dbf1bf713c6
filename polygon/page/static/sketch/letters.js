/** The points' letters, each in a field. One that is taken is swapped, so fields go by order. */

import { arrange, html } from "../common/dom.js";

/** @import { Board } from "./board.js" */

/** The fields in which the points are renamed. */
export class Letters {
  /** @type {HTMLInputElement[]} */
  #inputs = [];
  #list = html("div", { class: "letters" });
  element = html("div", {}, html("h2", { class: "heading" }, "Letters"), this.#list);

  /** @param {Board} board */
  constructor(board) {
    this.board = board;
  }

  get #names() {
    return Object.keys(this.board.sketch.places);
  }

  /** Gives each point of the sketch a field, and leaves alone any that is being typed in. */
  show() {
    this.#inputs = this.#names.map((name, index) => {
      const input = this.#inputs[index] ?? this.#input(index);
      input.ariaLabel = `Letter of point ${name}`;
      input.dataset.id = `letter ${name}`;
      if (input.defaultValue !== name) {
        input.defaultValue = name;
        input.value = name;
      }
      return input;
    });
    arrange(this.#list, this.#inputs);
    this.element.hidden = !this.#inputs.length;
  }

  /** @param {number} index */
  #input(index) {
    const onchange = () => {
      const typed = input.value;
      input.value = input.defaultValue; // in case it is refused
      if (typed.trim()) this.board.rename(this.#names[index], typed);
    };
    const onfocus = () => {
      input.select();
      this.board.choose({ point: this.#names[index] });
    };
    /** @type {HTMLInputElement} */
    const input = html("input", { autocomplete: "off", spellcheck: "false", onchange, onfocus });
    return input;
  }
}
