/** One line of the file, as a row of fields. */

import { arrange, button, fill, html, iconButton, rich, select } from "../common/dom.js";
import { openMenu } from "../common/notices.js";

/** @import { Address } from "../common/python.js" */
/** @import { Form } from "./form.js" */
/** @import { Field, Key, Row } from "./types.js" */

const LONG_TEXT = 22; // characters, beyond which a field takes the whole width
const LONG_LABEL = 6; // and beyond which a label goes over its fields
/** @type {Record<string, string>} */
const POWERS = { 2: "²", 3: "³", 4: "⁴" };

/**
 * @param {Address} address
 * @param {Address} start
 */
function startsWith(address, start) {
  return start.every((key, index) => key === address[index]);
}

/**
 * A unit as it is typed, with its powers raised: m/s² for m/s2.
 * @param {string} unit
 */
function withPowers(unit) {
  return unit.replace(/(?<=[a-z])[234]/g, (power) => POWERS[power]);
}

/**
 * The items of a menu, each of which adds one key to a table.
 * @param {Form} form
 * @param {Address} table
 * @param {Key[]} keys
 * @param {string} verb
 */
export function keyItems(form, table, keys, verb) {
  return keys.map(({ key, words }) => ({
    label: verb + key.replaceAll("_", " "),
    detail: words,
    act: () => form.add([...table, key]),
  }));
}

/** One line of the file: its label, its fields, and a menu of what may be added or removed. */
export class FormRow {
  /** @type {Map<string, FormField>} */
  #fields = new Map();
  /** @type {Row} */
  #row = { label: "", address: [], fields: [], keys: [], parts: [], items: 0, inks: [] };

  /** @param {Form} form */
  constructor(form) {
    this.form = form;
    this.label = html("span", { class: "label" });
    this.list = html("div", { class: "fields" });
    this.finder = button("find", () => this.#toggleSought(), { class: "finder" });
    this.more = iconButton("more", "More", () => this.#offerMore());
    /** @type {HTMLElement} */
    this.element = html("div", { class: "row" }, this.label, this.list, this.more);
  }

  /**
   * Brings the row up to date, and keeps every field that is still there.
   * @param {Row} row
   * @param {boolean} wasRead
   * @param {string} owner What tells it from the same row of another table.
   */
  show(row, wasRead, owner) {
    const former = this.#fields;
    const name = `${owner} ${row.label}`.trim();
    this.#row = row;
    this.#fields = new Map();
    for (const field of row.fields) {
      const made = former.get(String(field.address)) ?? new FormField(this.form, field);
      this.#fields.set(String(field.address), made);
      made.show(field, wasRead, `${name} ${field.label}`.trim());
    }
    const canBeSought =
      row.sought !== undefined && row.fields.length === 1 && !row.fields[0].choices;
    const fields = [...this.#fields.values()].map((field) => field.element);
    arrange(this.list, canBeSought ? [...fields, this.finder] : fields);
    fill(this.label, row.label, row.words && html("small", {}, ...rich(row.words)));
    this.finder.ariaLabel = `Find ${name}`;
    this.finder.ariaPressed = String(row.sought);
    this.more.ariaLabel = `More for ${name}`;
    this.element.dataset.inks = row.inks.join(" ");
    const isStacked = row.address.length === 1 || row.label.length > LONG_LABEL;
    this.element.classList.toggle("stacked", isStacked);
    const hasParts = row.fields.some((field) => field.label);
    this.element.classList.toggle("parted", hasParts);
  }

  /**
   * Whether an address is that of this row, or of something in it.
   * @param {Address} address
   */
  holds(address) {
    return startsWith(address, this.#row.address);
  }

  /**
   * Marks the fields at or under an address as wrong. Null clears them all.
   * @param {Address | null} address
   */
  blame(address) {
    for (const field of this.#fields.values()) {
      field.blame(address !== null && startsWith(field.field.address, address));
    }
  }

  /**
   * Gives the focus to the first field at or under an address.
   * @param {Address} address
   */
  focus(address) {
    const fields = [...this.#fields.values()];
    fields.find(({ field }) => startsWith(field.address, address))?.entry.focus();
  }

  /** Marks the value as one to be found, or gives it back what it held before. */
  async #toggleSought() {
    const [field] = this.#fields.values();
    this.form.draft.endEdit();
    if (!this.#row.sought) field.former = field.field.text;
    else field.entry.focus();
    await this.form.type(this.#row.address, { typed: this.#row.sought ? field.former : "?" });
    this.form.draft.endEdit();
  }

  #offerMore() {
    const { address, keys, parts, label, items } = this.#row;
    const another = { label: "Add another", act: () => this.form.add([...address, items]) };
    openMenu(this.more, [
      ...(items ? [another] : []),
      ...keyItems(this.form, address, keys, "Add "),
      ...parts.map((key) => ({
        label: `Remove ${typeof key === "number" ? `number ${key + 1}` : key}`,
        act: () => this.form.remove([...address, key]),
      })),
      { label: `Remove ${label}`, act: () => this.form.remove(address) },
    ]);
  }
}

/** A value, with its unit and its sense if it has them. */
class FormField {
  /** What it held before it was marked "find". */
  former = "";
  /** Whether the user has changed it since Python last described it. */
  #isAhead = false;
  #shape = "";
  #name = "";
  /** @type {HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement} */
  entry = html("input");
  /** @type {{unit?: HTMLSelectElement, sense?: HTMLSelectElement}} */
  #choosers = {};

  /**
   * @param {Form} form
   * @param {Field} field
   */
  constructor(form, field) {
    this.form = form;
    this.field = field;
    /** @type {HTMLElement} */
    this.element = html("div", {
      class: "field",
      oninput: () => this.#send(),
      onkeydown: (event) => this.#finishOnEnter(event),
      onfocusout: (event) => {
        if (!this.element.contains(event.relatedTarget)) this.#leave();
      },
    });
  }

  /**
   * @param {Field} field
   * @param {boolean} wasRead
   * @param {string} name
   */
  show(field, wasRead, name) {
    const { draft } = this.form;
    const isBetter = wasRead || field.text !== this.field.text;
    if (isBetter) this.field = field;
    this.#name = name;
    if (draft.isBusy && this.#isAhead) return;
    this.#isAhead = false;
    const hasFocus = this.element.contains(document.activeElement);
    const isBeingTyped = hasFocus && draft.cameFrom(String(field.address));
    if (!isBeingTyped) this.#draw(hasFocus);
  }

  /** @param {boolean} isBad */
  blame(isBad) {
    this.entry.ariaInvalid = isBad ? "true" : null;
    if (isBad) this.entry.setAttribute("aria-describedby", "complaint");
    else this.entry.removeAttribute("aria-describedby");
  }

  /** @param {boolean} takesFocus */
  #draw(takesFocus) {
    const { label, value, choices, unit, units, sense, senses } = this.field;
    const isLong = !choices && value.length > LONG_TEXT;
    const shape = JSON.stringify([this.#name, isLong, choices, unit, units, senses]);
    if (shape !== this.#shape) {
      this.#shape = shape;
      this.#build(isLong);
      const mark =
        unit && !this.#choosers.unit && html("span", { class: "unit" }, withPowers(unit));
      const box = html("div", { class: "box" }, this.entry, mark, ...Object.values(this.#choosers));
      fill(this.element, label && html("small", {}, label), box);
      this.element.classList.toggle("wide", isLong || units !== undefined);
      if (takesFocus) this.entry.focus();
    }
    if (this.entry.value !== value) this.entry.value = value;
    if (this.#choosers.unit) this.#choosers.unit.value = unit ?? "";
    if (this.#choosers.sense) this.#choosers.sense.value = sense ?? "";
  }

  /** @param {boolean} isLong */
  #build(isLong) {
    const { value, choices, units = [], senses = [] } = this.field;
    const name = this.#name;
    const wasBad = this.entry.ariaInvalid !== null;
    const typing = { spellcheck: "false", autocapitalize: "off", autocomplete: "off" };
    this.entry = choices
      ? select(choices, value, { "aria-label": name })
      : html(isLong ? "textarea" : "input", { "aria-label": name, ...typing });
    this.blame(wasBad);
    this.#choosers = {};
    const symbols = Object.fromEntries(units.map((unit) => [unit, withPowers(unit)]));
    if (units.length) {
      this.#choosers.unit = select(symbols, "", { "aria-label": `Unit of ${name}` });
    }
    if (senses.length) {
      this.#choosers.sense = select(senses, "", { "aria-label": `Sense of ${name}` });
    }
  }

  #send() {
    const { unit, sense } = this.#choosers;
    this.#isAhead = true;
    const typed = this.entry.value.replaceAll("\n", " ");
    this.form.type(this.field.address, { typed, unit: unit?.value, sense: sense?.value });
  }

  /** @param {KeyboardEvent} event */
  #finishOnEnter(event) {
    if (event.key !== "Enter" || event.target !== this.entry || this.field.choices) return;
    event.preventDefault();
    this.form.draft.endEdit();
  }

  #leave() {
    this.form.draft.endEdit();
    // What was typed as "2 in" now parts into its number and its unit.
    setTimeout(() => {
      if (!this.#isAhead && !this.element.matches(":focus-within")) this.#draw(false);
    });
  }
}
