/** The book's figure, laid under the sketch to be traced. */

import { button, fill, html, icon, svg } from "../common/dom.js";
import { chooseFile, takeDrops, takePastes } from "../common/files.js";
import { tell } from "../common/notices.js";
import { findPicture, keepPicture } from "../common/pictures.js";
import { Complaint } from "../common/python.js";
import { minus, plus, times } from "./plane.js";

/** @import { Board } from "./board.js" */
/** @import { Place, TracedPicture } from "./types.js" */

const USUAL_STRENGTH = 0.4;
const SHARE_OF_SCREEN = 0.94; // that a new picture fills

/** The picture under the sketch, and the controls that add it, fade it and remove it. */
export class Tracer {
  /** @type {TracedPicture | undefined} */
  #picture;
  #address = "";

  /**
   * @param {Board} board
   * @param {AbortSignal} closed
   */
  constructor(board, closed) {
    this.board = board;
    this.image = svg("image", { opacity: USUAL_STRENGTH });
    const choose = () => chooseFile("image/*", (file) => this.#take(file));
    const title = "Choose, paste or drop a picture of the book’s figure";
    this.adder = button("Trace a picture", choose, { icon: "picture", title });
    const oninput = () => this.image.setAttribute("opacity", this.strength.value);
    const range = { type: "range", min: 0, max: 1, step: 0.05, value: USUAL_STRENGTH, oninput };
    /** @type {HTMLInputElement} */
    this.strength = html("input", { ...range, "aria-label": "Strength of the picture" });
    this.fader = html("label", { title: this.strength.ariaLabel }, icon("picture"), this.strength);
    this.remover = button("Remove picture", () => board.edit((sketch) => delete sketch.picture));
    this.controls = html("div", { class: "tools" }, this.adder);

    takeDrops(board.surface, (file) => this.#take(file));
    takePastes((file) => this.#take(file), closed);
    closed.addEventListener("abort", () => URL.revokeObjectURL(this.#address));
  }

  /**
   * Shows the sketch's picture from the browser's store, or none.
   * @param {TracedPicture | undefined} picture
   */
  async show(picture) {
    const isSame = picture?.id === this.#picture?.id;
    this.#picture = picture;
    if (isSame) return;
    fill(this.controls, ...(picture ? [this.fader, this.remover] : [this.adder]));
    const found = picture && (await findPicture(picture.id));
    if (picture?.id !== this.#picture?.id) return;
    if (picture && !found) tell("The browser no longer has the picture. The sketch is whole.");
    URL.revokeObjectURL(this.#address);
    this.#address = found ? URL.createObjectURL(found) : "";
    if (found) this.image.setAttribute("href", this.#address);
    else this.image.removeAttribute("href");
  }

  /**
   * Places that span enough of the picture to fit to the screen. Its edges are seldom drawn on.
   * @returns {Place[]}
   */
  get frame() {
    if (!this.#picture) return [];
    const { corner, size } = this.#picture;
    return [0.15, 0.5, 0.85].map((share) => plus(corner, times([size[0], -size[1]], share)));
  }

  /** Moves the picture to where the view now has it. */
  place() {
    if (!this.#picture) return;
    const { view } = this.board;
    const [x, y] = view.toScreen(this.#picture.corner);
    const [width, height] = times(this.#picture.size, view.zoom);
    for (const [name, value] of Object.entries({ x, y, width, height })) {
      this.image.setAttribute(name, String(value));
    }
  }

  /**
   * Lays a file under the sketch, so that it fills the screen.
   * @param {File} file
   */
  async #take(file) {
    const { width, height } = await createImageBitmap(file).catch(() => {
      const message = `${file.name} is not a picture that the browser can show. Use PNG or JPEG.`;
      throw new Complaint({ message });
    });
    const id = await keepPicture(file);
    const { view } = this.board;
    const factor = SHARE_OF_SCREEN * Math.min(view.size[0] / width, view.size[1] / height);
    const onScreen = times([width, height], factor);
    const corner = view.toBoard(minus(view.middle, times(onScreen, 0.5)));
    const size = times(onScreen, 1 / view.zoom);
    this.board.edit((sketch) => (sketch.picture = { id, corner, size }));
  }
}
