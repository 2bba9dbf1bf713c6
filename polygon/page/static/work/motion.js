/** Moving the input. Frames are shown while it moves, and the full figure when it rests. */

import { button, fill, html, icon, iconButton } from "../common/dom.js";
import { clamp, wrap } from "../common/numbers.js";
import { Newest } from "../common/python.js";
import { allowDragging } from "./dragging.js";
import { Film } from "./film.js";

/** @import { ProblemFile } from "../common/drafts.js" */
/** @import { Answers } from "./answers.js" */
/** @import { Stage } from "./stage.js" */
/** @import { Look, Solution, Travel } from "./types.js" */

// In milliseconds.
const WHOLE_TRAVEL = 6000;
const BEFORE_PREPARING = 900;
const BETWEEN_KEYS = 250;

/**
 * The slider, the number and the Play button that move the input. `listener` is told when it starts
 * and where it rests.
 */
export class Motion {
  /** @type {Travel | null} */
  travel = null;
  /** @type {Film | null} */
  film = null;
  /** The number of the stop that the input is at, or nearest. */
  position = 0;
  #isMoving = false;
  #subject = "";
  #timer = 0;
  #playing = 0;
  #painting = 0;

  /**
   * @param {Stage} stage
   * @param {Answers} answers
   * @param {AbortSignal} closed
   * @param {{start: () => unknown, rest: (at: number | null) => unknown}} listener
   */
  constructor(stage, answers, closed, listener) {
    this.stage = stage;
    this.answers = answers;
    this.listener = listener;
    this.films = new Newest(closed);
    this.player = iconButton("play", "Play", () => (this.#playing ? this.rest() : this.#play()));
    /** @type {HTMLInputElement} */
    this.slider = html("input", {
      type: "range",
      oninput: () => this.#slide(),
      onchange: () => (this.#timer = setTimeout(() => this.rest(), BETWEEN_KEYS)),
    });
    /** @type {HTMLInputElement} */
    this.reading = html("input", { type: "number", step: "any", onchange: () => this.#type() });
    this.unit = html("span", { class: "unit" });
    this.limit = html("span", { class: "limit", role: "status" });
    this.back = button("", () => listener.rest(null), { class: "quiet back" });
    this.element = html(
      "fieldset",
      { class: "motion", onpointerenter: () => this.prepare(true), "aria-label": "Motion" },
      this.player,
      html("div", { class: "track" }, this.slider, this.limit),
      html("div", { class: "box" }, this.reading, this.unit),
      this.back,
    );
    this.element.hidden = true;
    closed.addEventListener("abort", () => this.stop());
    allowDragging(this);
  }

  /**
   * Sets the controls to a solution's travel, and begins to fetch its film.
   * @param {Solution} solution
   * @param {ProblemFile} file
   * @param {Look} look
   * @param {boolean} isStepping
   */
  show({ travel, handle, figures }, file, { at, notation }, isStepping) {
    this.travel = travel;
    this.element.hidden = !travel;
    this.element.disabled = false;
    const sizes = Object.fromEntries(figures.map(({ name, cell }) => [name, cell.slice(2)]));
    this.#useFilm(travel && handle && !isStepping ? { file, sizes, notation } : null);
    this.player.disabled = !this.film;
    this.player.title = this.film ? "Play" : "It plays only in Polygons, outside the steps";
    if (!this.film) this.stage.handle.remove();
    if (!travel) return;

    const { name, unit, stops, in_file: inFile } = travel;
    const gaps = stops.map((stop) => Math.abs(stop - (at ?? inFile)));
    this.slider.max = String(stops.length - 1);
    this.slider.ariaLabel = `Move ${name}`;
    this.reading.ariaLabel = `Position of ${name}`;
    this.unit.textContent = unit;
    this.back.textContent = `Back to ${rounded(inFile)}${unit === "°" ? "" : " "}${unit}`;
    this.back.classList.toggle("unneeded", at === null);
    const nearest = gaps.indexOf(Math.min(...gaps));
    this.#showPosition(nearest, at ?? inFile);
    this.#timer = setTimeout(() => this.prepare(false), BEFORE_PREPARING);
  }

  /** Turns the controls off, while the file cannot be solved. */
  disable() {
    this.element.disabled = true;
    this.#useFilm(null);
  }

  /**
   * Fetches frames ahead of need. A linkage that cannot be filmed says so only when it is moved.
   * @param {boolean} isWhole
   */
  prepare(isWhole) {
    this.film?.load(isWhole).catch(() => {});
  }

  /**
   * Moves the input to one of its stops, and shows the nearest frame that has come.
   * @param {number} stop
   */
  moveTo(stop) {
    if (!this.travel || (stop === this.position && !this.#isMoving)) return;
    if (!this.#isMoving) this.listener.start();
    this.#isMoving = true;
    this.#showPosition(stop, this.travel.stops[stop]);
    this.film?.load(true);
    this.#paintSoon();
  }

  /** Asks for the full figure, if the input has been moved. */
  rest() {
    const hasMoved = this.#isMoving;
    this.stop();
    if (hasMoved && this.travel) this.listener.rest(this.travel.stops[this.position]);
  }

  /** Ends any playing or moving, without asking for the full figure. */
  stop() {
    clearTimeout(this.#timer);
    this.#isMoving = false;
    this.#setPlaying(0);
  }

  /**
   * Drops the film for a new one, unless it is of the same thing.
   * @param {Film["subject"] | null} subject
   */
  #useFilm(subject) {
    if (JSON.stringify(subject) === this.#subject) return;
    this.#subject = JSON.stringify(subject);
    const count = this.travel?.stops.length ?? 0;
    const dropped = this.films.next();
    this.film = subject && new Film(subject, count, () => this.#paintSoon(), dropped);
  }

  /**
   * Sets the slider to a stop, and the number to a value.
   * @param {number} stop
   * @param {number} value
   */
  #showPosition(stop, value) {
    if (!this.travel) return;
    const { stops, stopped, unit, name } = this.travel;
    const isAtLimit = stopped && (value === stops[0] || value === stops.at(-1));
    this.position = stop;
    if (this.film) this.film.wanted = stop;
    this.slider.value = String(stop);
    this.slider.ariaValueText = `${rounded(value)} ${unit}`;
    this.reading.value = String(rounded(value));
    this.limit.textContent = isAtLimit ? `${name} is at its limit` : "";
  }

  #slide() {
    clearTimeout(this.#timer);
    this.#setPlaying(0);
    this.moveTo(this.slider.valueAsNumber);
  }

  #type() {
    if (!this.travel) return;
    const { stops, endless } = this.travel;
    const typed = this.reading.valueAsNumber;
    if (Number.isNaN(typed)) this.listener.rest(null);
    else this.listener.rest(endless ? typed : clamp(typed, stops[0], stops[stops.length - 1]));
  }

  #paintSoon() {
    if (!this.#painting) this.#painting = requestAnimationFrame(() => this.#paint());
  }

  #paint() {
    this.#painting = 0;
    const { film, stage } = this;
    const stop = film?.nearest(this.position) ?? -1;
    const frame = film?.frames.get(stop);
    if (!this.#isMoving || !film || !frame) return;
    stage.element.classList.add("moving");
    stage.element.classList.remove("dimmed");
    for (const [name, panel] of stage.panels) {
      if (name in frame.svg) panel.showFrame(film.backdrops[name], frame.svg[name]);
      else panel.element.classList.add("left-behind");
    }
    stage.panels.get("configuration")?.put(stage.handle, film.handles[stop]);
    this.answers.showMoving(frame.asked);
  }

  /** Runs the input the way that the drive goes, or else back from the limit that it stands at. */
  #play() {
    if (!this.travel) return;
    const { stops, endless, sense } = this.travel;
    const last = stops.length - 1;
    const limitAhead = sense > 0 ? last : 0;
    const isAtLimit = !endless && this.position === limitAhead;
    const direction = isAtLimit ? -sense : sense;
    let place = this.position;
    let before = performance.now();
    const advance = () => {
      const now = performance.now();
      if (this.film?.frames.size)
        place += (direction * stops.length * (now - before)) / WHOLE_TRAVEL;
      before = now;
      const stop = Math.round(place);
      this.moveTo(endless ? wrap(stop, stops.length) : clamp(stop, 0, last));
      if (!endless && (stop < 0 || stop > last)) this.rest();
      else this.#playing = requestAnimationFrame(advance);
    };
    this.film?.load(true);
    this.#setPlaying(requestAnimationFrame(advance));
  }

  /** @param {number} request The animation frame that is awaited, or 0. */
  #setPlaying(request) {
    cancelAnimationFrame(this.#playing);
    const hasChanged = Boolean(request) !== Boolean(this.#playing);
    this.#playing = request;
    if (!hasChanged) return;
    this.player.ariaLabel = request ? "Pause" : "Play";
    this.player.title = this.player.ariaLabel;
    fill(this.player, icon(request ? "pause" : "play"));
  }
}

/** @param {number} value */
function rounded(value) {
  return Number(value.toPrecision(4));
}
