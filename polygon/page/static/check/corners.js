/** Asking for the paper's four corners, by which the camera's tilt is undone. */

import { button, fill, html, select } from "../common/dom.js";
import { isFilled, rounded } from "./drawing.js";

/** @import { StudentDrawing } from "./drawing.js" */
/** @import { Picture } from "./picture.js" */
/** @import { Pixel, Sheet } from "./types.js" */
/** @import { Pin } from "./viewer.js" */

const PAPERS = { A4: "A4", A3: "A3", letter: "US Letter", other: "Another size" };
/** Where the corners wait if the paper was not found, as shares of the photo. */
const UNPLACED = [
  [0.15, 0.15],
  [0.85, 0.15],
  [0.85, 0.85],
  [0.15, 0.85],
];

/** The controls for the paper's size, and the rings that are dragged to its corners. */
export class Corners {
  #polygon = "";

  /**
   * @param {StudentDrawing} drawing
   * @param {Picture} picture
   */
  constructor(drawing, picture) {
    this.drawing = drawing;
    this.picture = picture;
    this.papers = select(PAPERS, "A4", { onchange: () => this.#paperChanged() });
    this.sides = ["Width", "Height"].map((name) =>
      html("input", {
        "aria-label": `${name} of the paper`,
        placeholder: name,
        inputmode: "decimal",
        oninput: () => this.#paperChanged("paper"),
      }),
    );
    this.boxes = this.sides.map((side) =>
      html("span", { class: "box" }, side, html("small", { class: "unit" }, "mm")),
    );
    const label = html("label", {}, "Paper", this.papers);
    this.paper = html("div", { class: "paper" }, label, ...this.boxes);
    this.prompt = html("p", { role: "status" });
    this.straightener = button("Straighten", () => this.straighten(), { class: "primary" });
    const skipper = button("Skip", () => this.skip(), { title: "Use the photo as it is (S)" });
    const tools = html("div", { class: "tools" }, skipper, this.straightener);
    this.asking = html("div", { class: "asking" }, this.prompt, tools);
  }

  /**
   * Shows the corners and the paper that a polygon's photo has, or else a guess at them.
   * @param {string} polygon
   */
  show(polygon) {
    this.#polygon = polygon;
    const { guess, fault } = this.picture.shown;
    const { corners, paper } = this.#sheet;
    const isOther = Array.isArray(paper);
    const named = Object.keys(PAPERS).find(
      (name) => name.toLowerCase() === String(paper).toLowerCase(),
    );
    this.papers.value = isOther ? "other" : (named ?? "");
    this.sides.forEach((side, index) => {
      this.boxes[index].hidden = !isOther;
      if (isOther && side.value !== paper[index]) side.value = paper[index];
    });
    const usual = guess
      ? "Are the rings on the paper’s corners?"
      : "Drag the rings to the paper’s corners";
    const words = fault ?? usual;
    if (words !== this.prompt.textContent) fill(this.prompt, words);
    this.asking.classList.toggle("faulty", Boolean(fault));
    const isUnplaced = !guess && String(corners) === String(this.#offered);
    this.straightener.disabled = isUnplaced || (isOther && !paper.every(isFilled));
    /** @type {Pin[]} */
    const pins = corners.map(([x, y], index) => ({
      name: `Corner ${index + 1}`,
      label: [],
      at: this.picture.fromPhoto([Number(x) || 0, Number(y) || 0]),
      move: (to, source) => this.#move(index, to, source),
    }));
    this.picture.viewer.showOutline(pins);
  }

  /** Accepts the corners as they are, so that the photo is flattened. */
  straighten() {
    if (this.straightener.disabled) return;
    this.drawing.setSheet(this.#polygon, this.#sheet, { isDone: true });
    this.picture.viewer.frame.focus();
  }

  /** Goes on with the photo as it was taken. */
  skip() {
    this.drawing.setSheet(this.#polygon, undefined, { isDone: true });
    this.picture.viewer.frame.focus();
  }

  /** Where the corners start: where Python found them, or else well inside the photo. */
  get #offered() {
    const { guess, size } = this.picture.shown;
    return (guess ?? UNPLACED.map(([x, y]) => [x * size[0], y * size[1]])).map(rounded);
  }

  /** @returns {Sheet} */
  get #sheet() {
    const { corners, paper = "A4" } = this.drawing.sheetOf(this.#polygon) ?? {};
    return { corners: corners?.length === 4 ? corners : this.#offered, paper };
  }

  /**
   * @param {number} index
   * @param {Pixel} to
   * @param {string} [source]
   */
  #move(index, to, source) {
    const { corners, paper } = this.#sheet;
    const moved = corners.with(index, rounded(this.picture.toPhoto(to)));
    this.drawing.setSheet(this.#polygon, { corners: moved, paper }, { source });
  }

  /** @param {string} [source] */
  #paperChanged(source) {
    const { value } = this.papers;
    const paper = value === "other" ? this.sides.map((side) => side.value) : value;
    this.drawing.setSheet(this.#polygon, { ...this.#sheet, paper }, { source });
  }
}
