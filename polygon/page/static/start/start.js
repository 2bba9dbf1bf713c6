/** Start: the shipped problems as pictures, and the other ways in. */

import { button, fill, html, icon, iconButton } from "../common/dom.js";
import { Draft } from "../common/drafts.js";
import { picture } from "../common/drawings.js";
import { chooseFile, inBase64, takeDrops } from "../common/files.js";
import { ask } from "../common/notices.js";
import { call } from "../common/python.js";

/** @typedef {{name: string, title: string, topic: string, known_as: string | null}} Shipped */

/**
 * Fills `main` with the Start screen. `closed` says when it is left.
 * @param {HTMLElement} main
 * @param {AbortSignal} closed
 */
export async function showStart(main, closed) {
  const search = html("input", {
    type: "search",
    placeholder: "Search: Coriolis, toggle, flywheel…",
    "aria-label": "Search the problems",
  });
  const shelves = html("div", { class: "shelves" });
  const screen = html("div", { class: "start" }, welcome(search), shelves);
  takeDrops(screen, openFile);
  fill(main, screen);

  /** @type {{problems: Shipped[]}} */
  const { problems } = await call("catalogue", {}, { signal: closed });
  const cards = new Cards(closed);
  const stock = () => fill(shelves, ...shelvesFor(problems, search.value, cards));
  search.addEventListener("input", stock);
  stock();
}

/** @param {HTMLInputElement} search */
function welcome(search) {
  const sketch = () => {
    location.hash = `sketch/${Draft.of({ name: "sketch.toml", text: "" }).id}`;
  };
  return html(
    "div",
    { class: "welcome" },
    html("h1", {}, "Theory of Machines, drawn to scale"),
    html("p", {}, "Pick the mechanism in your question, and type your book’s sizes over its own."),
    html(
      "div",
      { class: "ways-in" },
      html("div", { class: "search" }, icon("search"), search),
      button("Sketch your own", sketch, { icon: "pencil" }),
      button("Open a file", () => chooseFile(".toml,.txt", openFile), { icon: "folder" }),
    ),
  );
}

/** @param {File} file */
async function openFile(file) {
  const opened = await call("uploaded", { name: file.name, content: await inBase64(file) });
  location.hash = `work/${Draft.of(opened).id}`;
}

/**
 * The problems that have all the words sought, by topic. With no words, the commonest and the
 * user's own come first.
 * @param {Shipped[]} problems
 * @param {string} sought
 * @param {Cards} cards
 */
function shelvesFor(problems, sought, cards) {
  const words = wordsIn(sought);
  const found = problems.filter((problem) => {
    const about = wordsIn(Object.values(problem).join(" ")).join("");
    return words.every((word) => about.includes(word));
  });
  if (!found.length) return [html("p", { role: "status" }, "No problem has those words.")];
  const topics = [...new Set(found.map((problem) => problem.topic))].map((topic) => {
    const ofTopic = found.filter((problem) => problem.topic === topic);
    const items = ofTopic.map((problem) => cards.of(problem));
    return shelf(topic, "cards", items);
  });
  if (words.length) return topics;
  const commonest = problems
    .filter((problem) => problem.known_as)
    .map((problem) => cards.of(problem, problem.known_as));
  const own = Draft.all().filter((draft) => draft.isChanged || draft.kept.disk);
  return [
    shelf("The commonest", "cards large", commonest),
    own.length > 0 && shelf("Your problems", "drafts", own.map(draftCard)),
    ...topics,
  ];
}

/** @param {string} text */
function wordsIn(text) {
  return text.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
}

/**
 * @param {string} title
 * @param {string} kind
 * @param {HTMLElement[]} items
 */
function shelf(title, kind, items) {
  return html("section", {}, html("h2", {}, title), html("ul", { class: kind }, ...items));
}

/** @param {Draft} draft */
function draftCard(draft) {
  const time = new Date(draft.kept.time).toLocaleString([], {
    dateStyle: "medium",
    timeStyle: "short",
  });
  const { text, sketch } = draft.state;
  const isUnfinished = !text || (sketch && !text.includes("[drive]"));
  const href = `#${isUnfinished ? "sketch" : "work"}/${draft.id}`;
  const remove = async () => {
    const words = html("p", {}, "It goes from this browser. Any file that you saved stays.");
    const answer = await ask(`Remove “${draft.title}”?`, [words], ["Remove"]);
    if (!answer) return;
    draft.forget();
    card.remove();
  };
  const card = html(
    "li",
    {},
    html("a", { href }, html("span", {}, draft.title), html("small", {}, time)),
    iconButton("close", `Remove ${draft.title}`, remove),
  );
  return card;
}

/** Cards whose pictures are drawn one at a time, as they come into sight. */
class Cards {
  /** @type {Map<string, import("../common/drawings.js").Drawing | null>} */
  static #pictures = new Map();
  #queue = Promise.resolve();

  /** @param {AbortSignal} closed */
  constructor(closed) {
    this.closed = closed;
    this.watcher = new IntersectionObserver((entries) => {
      for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
        this.watcher.unobserve(target);
        this.#queue = this.#queue.then(() => this.#draw(target)).catch(() => {});
      }
    });
    closed.addEventListener("abort", () => this.watcher.disconnect());
  }

  /**
   * The card that opens a problem, under its own title unless another is given.
   * @param {Shipped} problem
   * @param {string | null} [title]
   */
  of({ name, title: own }, title) {
    const frame = html("span", { class: "frame", "data-problem": name });
    const onclick = async () => {
      const file = await call("shipped", { name });
      location.hash = `work/${Draft.of(file).id}`;
    };
    this.watcher.observe(frame);
    return html("li", {}, html("button", { type: "button", onclick }, frame, title ?? own));
  }

  /** @param {Element} frame */
  async #draw(frame) {
    const name = frame.getAttribute("data-problem") ?? "";
    if (!frame.isConnected) return;
    if (!Cards.#pictures.has(name)) {
      const reply = await call("picture", { name }, { signal: this.closed });
      Cards.#pictures.set(name, reply.picture);
    }
    const drawing = Cards.#pictures.get(name);
    fill(frame, drawing ? picture(drawing) : html("img", { src: "logo.svg", alt: "" }));
  }
}
