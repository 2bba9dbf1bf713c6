/** The bar over every screen. */

import { button, fill, html, iconButton, part } from "./dom.js";
import { save } from "./saving.js";

/** @import { Draft } from "./drafts.js" */

function home() {
  return html(
    "a",
    { class: "home", href: "#" },
    html("img", { src: "logo.svg", alt: "" }),
    "Polygon",
  );
}

/** Shows the header of Start, which has only the logo. */
export function showPlainHeader() {
  document.title = "Polygon";
  fill(part("header"), home());
}

/**
 * Shows a draft's title, its screens, and Undo, Redo and Save with their keys.
 * @param {Draft} draft
 * @param {string} screen
 * @param {AbortSignal} signal
 * @returns The place for the screen's own buttons.
 */
export function showHeader(draft, screen, signal) {
  const title = html("h1");
  const screens = html("nav", { class: "switcher", "aria-label": "Screens" });
  const undo = iconButton("undo", "Undo", () => draft.undo());
  const redo = iconButton("redo", "Redo", () => draft.redo());
  const saver = button("Save", () => save(draft), { title: "Save the problem file" });
  const tools = html("div", { class: "tools" });
  const links = ["Sketch", "Work", "Check"].map((name) => {
    const current = name.toLowerCase() === screen && "page";
    return html("a", { href: `#${name.toLowerCase()}/${draft.id}`, "aria-current": current }, name);
  });

  const update = () => {
    title.textContent = draft.title;
    document.title = `${draft.title} · Polygon`;
    undo.disabled = !draft.canUndo;
    redo.disabled = !draft.canRedo;
    const [toSketch] = links;
    toSketch.hidden = !draft.state.sketch && screen !== "sketch";
  };
  draft.addEventListener("change", update, { signal });
  draft.addEventListener("title", update, { signal });
  addEventListener("keydown", (event) => shortcut(event, draft), { signal });
  update();
  fill(screens, ...links);
  fill(
    part("header"),
    home(),
    title,
    screens,
    html("div", { class: "tools" }, undo, redo, saver, tools),
  );
  return tools;
}

/**
 * @param {KeyboardEvent} event
 * @param {Draft} draft
 */
function shortcut(event, draft) {
  if (!(event.ctrlKey || event.metaKey) || document.querySelector("dialog[open]")) return;
  /** @type {Record<string, () => unknown>} */
  const acts = {
    z: () => (event.shiftKey ? draft.redo() : draft.undo()),
    y: () => draft.redo(),
    s: () => save(draft),
  };
  const act = acts[event.key.toLowerCase()];
  if (!act) return;
  event.preventDefault();
  act();
}
