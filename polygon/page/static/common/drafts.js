/** Problems as they stand on the page. Each is kept in the browser, with its history. */

import { tell } from "./notices.js";
import { call } from "./python.js";

const PREFIX = "polygon:draft:";
const MOST_STATES = 100;

/** @typedef {{name: string, text: string}} ProblemFile */

/**
 * All that undo takes back. Sketch and Check each keep a part of their own.
 * @typedef {ProblemFile & {sketch?: any, check?: any}} State
 */

/**
 * The file that the command opened, as it was last read or saved.
 * @typedef {{place: string, version: string, text: string}} OnDisk
 */

/** @typedef {{states: State[], index: number, time: number, title?: string, disk?: OnDisk}} Kept */

/**
 * One problem with its history of undo. It sends "change" whenever its state may have changed, in
 * this tab or in another.
 */
export class Draft extends EventTarget {
  #queue = Promise.resolve();
  #waiting = 0;
  /** The control that made the last change. More from it are undone together with that one. */
  #source = "";

  /**
   * @param {string} id
   * @param {Kept} kept
   */
  constructor(id, kept) {
    super();
    this.id = id;
    this.kept = kept;
  }

  /**
   * The draft that the browser keeps under this id, if there is one.
   * @param {string} id
   */
  static find(id) {
    const kept = localStorage.getItem(PREFIX + id);
    return kept ? new Draft(id, JSON.parse(kept)) : null;
  }

  /** Every draft that the browser keeps, the newest first. */
  static all() {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(PREFIX))
      .flatMap((key) => Draft.find(key.slice(PREFIX.length)) ?? [])
      .sort((a, b) => b.kept.time - a.kept.time);
  }

  /**
   * A draft of this file. One that was only looked at is used again, so that they do not pile up.
   * @param {ProblemFile} file
   */
  static of(file) {
    const isSame = (/** @type {Draft} */ { isChanged, kept, state }) =>
      !isChanged && !kept.disk && state.name === file.name && state.text === file.text;
    return Draft.all().find(isSame) ?? Draft.begin(file);
  }

  /**
   * Makes and keeps a new draft, with no history.
   * @param {State} state
   */
  static begin(state, id = crypto.randomUUID().slice(0, 8)) {
    const draft = new Draft(id, { states: [state], index: 0, time: Date.now() });
    draft.keep();
    return draft;
  }

  /** The present state, which undo and redo move from. */
  get state() {
    return this.kept.states[this.kept.index];
  }

  /**
   * The problem file as it now stands.
   * @returns {ProblemFile}
   */
  get file() {
    return { name: this.state.name, text: this.state.text };
  }

  get title() {
    return this.kept.title || this.state.name;
  }

  set title(title) {
    if (title === this.kept.title) return;
    this.kept.title = title;
    this.keep();
    this.dispatchEvent(new Event("title"));
  }

  /** Whether it has ever been changed, even if that has been undone. */
  get isChanged() {
    return this.kept.states.length > 1;
  }

  get canUndo() {
    return this.kept.index > 0;
  }

  get canRedo() {
    return this.kept.index < this.kept.states.length - 1;
  }

  /** Whether a change has been asked for that is not yet made. */
  get isBusy() {
    return this.#waiting > 0;
  }

  /**
   * Whether this control made the last change.
   * @param {string} source
   */
  cameFrom(source) {
    return source === this.#source;
  }

  /**
   * Adds a state to the history, unless nothing differs. `source` is the control that made it.
   * @param {Partial<State>} changes
   * @param {string} source
   */
  change(changes, source = "") {
    const state = { ...this.state, ...changes };
    if (JSON.stringify(state) === JSON.stringify(this.state)) return;
    const continues = source !== "" && this.cameFrom(source);
    // More from the same control takes the place of the last state.
    const keptCount = continues ? this.kept.index : this.kept.index + 1;
    const before = this.kept.states.slice(0, keptCount);
    this.kept.states = [...before, state].slice(-MOST_STATES);
    this.#moveTo(this.kept.states.length - 1, source);
  }

  /**
   * Has Python change the file, after any changes that were asked for before.
   * @param {string} name A function that takes a file and gives one.
   * @param {object} parameters
   */
  edit(name, parameters, source = "") {
    return this.#inTurn(async () => {
      const file = await call(name, { file: this.file, ...parameters }, { doing: "Changing" });
      this.change(file, source);
    });
  }

  /** The next change is one of its own, even if the same control makes it. */
  endEdit() {
    this.#queue = this.#queue.then(() => {
      this.#source = "";
    });
  }

  /** Goes back a state, after any changes that were asked for before. */
  undo() {
    return this.#inTurn(() => this.canUndo && this.#moveTo(this.kept.index - 1));
  }

  /** Goes forward a state, after any changes that were asked for before. */
  redo() {
    return this.#inTurn(() => this.canRedo && this.#moveTo(this.kept.index + 1));
  }

  /** Resolves when every change that has been asked for is made. */
  settled() {
    return this.#queue;
  }

  /**
   * Takes up the changes that other tabs make to this draft, until `signal` is aborted.
   * @param {AbortSignal} signal
   */
  followOtherTabs(signal) {
    const follow = (/** @type {StorageEvent} */ { key, newValue }) => {
      if (key !== PREFIX + this.id || !newValue) return;
      this.kept = JSON.parse(newValue);
      this.#source = "";
      this.dispatchEvent(new Event("change"));
    };
    addEventListener("storage", follow, { signal });
  }

  /**
   * Stores the draft in the browser. Where that is short of room, the history goes before the work
   * does.
   */
  keep() {
    const brief = { ...this.kept, states: [this.kept.states[0], this.state], index: 1 };
    for (const kept of [this.kept, brief]) {
      try {
        return localStorage.setItem(PREFIX + this.id, JSON.stringify(kept));
      } catch {
        continue;
      }
    }
    tell("The browser has no room to keep this. Save it, and remove some old problems.", true);
  }

  /** Removes the draft from the browser. */
  forget() {
    localStorage.removeItem(PREFIX + this.id);
  }

  /** @param {number} index */
  #moveTo(index, source = "") {
    Object.assign(this.kept, { index, time: Date.now() });
    this.#source = source;
    this.keep();
    this.dispatchEvent(new Event("change"));
  }

  /**
   * Does some work once all that was asked for before it is done.
   * @param {() => unknown} work
   */
  async #inTurn(work) {
    this.#waiting += 1;
    const done = this.#queue.then(work).finally(() => (this.#waiting -= 1));
    const goOn = () => {}; // whether it was done or refused
    this.#queue = done.then(goOn, goOn);
    await done;
  }
}
