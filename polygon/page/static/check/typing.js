/** The forms for lengths, points on graph paper and answers. */

import { button, fill, html, plain, rich } from "../common/dom.js";
import { ask } from "../common/notices.js";
import { fileName, POLYGONS } from "./drawing.js";
import { Field, scaleField, withUnit } from "./fields.js";

/** @import { Address } from "../common/python.js" */
/** @import { Drawing } from "./drawing.js" */
/** @import { Form, Polygon, Reply, Row } from "./types.js" */

const ADVICE = {
  lengths: "Lay a ruler on your polygons. Fill in as many as you like.",
  points: "Read your points off graph paper, with y upward and any origin.",
  answers: "Add the sense if you have it: cw, acw, to the left, or at 30 deg.",
};
const OTHERS = {
  length: "Its two ends, as ac, or its label, as Vb/a or aBA^t",
  answer: "Its name, as v CB, radial CB or coriolis B",
};

export class Typing {
  element = html("div", { class: "typing" });
  /** @type {Field[]} */
  #fields = [];
  #built = "";
  /** The address of a field that has been added, and is to be typed in next. */
  #added = "";

  /**
   * @param {Drawing} drawing
   * @param {keyof typeof ADVICE} way
   */
  constructor(drawing, way) {
    this.drawing = drawing;
    this.way = way;
  }

  follow() {
    for (const field of this.#fields) field.follow();
  }

  /** @param {Reply} reply */
  show({ form, verdict, complaint }) {
    if (form) this.#build(form);
    for (const field of this.#fields) field.judge(verdict?.marks ?? [], complaint);
  }

  /** @param {Form} form */
  #build(form) {
    const built = JSON.stringify([form, form.polygons.map((p) => this.drawing.photoOf(p.name))]);
    if (built === this.#built) return;
    const focused = this.#fields.find((field) => field.element.contains(document.activeElement));
    const next = this.#added || String(focused?.address);
    [this.#built, this.#fields, this.#added] = [built, [], ""];
    const sections =
      this.way === "answers"
        ? [this.#answers(form.answers)]
        : form.polygons.map((polygon) => this.#polygon(polygon));
    fill(this.element, html("p", { class: "advice" }, ADVICE[this.way]), ...sections);
    this.#fields.find((field) => String(field.address) === next)?.inputs[0].focus();
  }

  /** @param {Polygon} polygon */
  #polygon(polygon) {
    const { name } = polygon;
    const title = `${POLYGONS[name]} polygon`;
    const heading = html("h2", { class: "heading" }, title);
    const photo = this.drawing.photoOf(name);
    const isPair = this.way === "points";
    if (isPair && photo) {
      const words = `Its points are placed on ${fileName(photo)}.`;
      return html("section", {}, heading, html("p", { class: "advice" }, words));
    }
    const lines = (isPair ? polygon.points : polygon.lengths).map(({ key, label }) => {
      const manner = { name: `${title} ${plain(label)}`, label: rich(label), unit: "mm", isPair };
      return this.#line(new Field(this.drawing, [name, this.way, key], manner));
    });
    const scale = this.#line(scaleField(this.drawing, polygon));
    const adder = !isPair && this.#adder("length", [name, "lengths"]);
    return html("section", {}, heading, scale, html("div", { class: this.way }, ...lines, adder));
  }

  /** @param {Row[]} rows */
  #answers(rows) {
    const lines = rows.map(({ key, label, unit, is_rotation }) => {
      const hint = is_rotation ? `${unit}, cw or acw` : (unit ?? "With its unit");
      const manner = { name: key, label: rich(label), hint };
      const complete = unit ? withUnit(unit) : undefined;
      return this.#line(new Field(this.drawing, ["answers", key], { ...manner, complete }));
    });
    return html("section", { class: "finals" }, ...lines, this.#adder("answer", ["answers"]));
  }

  /** @param {Field} field */
  #line(field) {
    this.#fields.push(field);
    return field.element;
  }

  /**
   * @param {keyof typeof OTHERS} kind
   * @param {Address} table
   */
  #adder(kind, table) {
    const add = async () => {
      const input = html("input", { required: true, autocapitalize: "off", pattern: ".*\\S.*" });
      const naming = html("label", { class: "naming" }, OTHERS[kind], input);
      if (!(await ask(`Another ${kind}`, [naming], ["Add"]))) return;
      const address = [...table, input.value.trim()];
      const present = this.#fields.find((field) => String(field.address) === String(address));
      if (present) return present.inputs[0].focus();
      this.#added = String(address);
      this.drawing.set(address, "");
    };
    return button(`Another ${kind}`, add, { icon: "add", class: "quiet another" });
  }
}
