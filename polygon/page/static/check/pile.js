/** The marks of a whole class, from one scan. */

import { button, html, table } from "../common/dom.js";
import { downloadAll } from "../common/files.js";
import { tell } from "../common/notices.js";

/** @import { Pile } from "./types.js" */

/** @type {Record<string, string>} By the words of the table. */
const RESULTS = { correct: "right", wrong: "wrong", unsure: "unsure", unreadable: "fault" };

/**
 * Opens a dialog with a row of marks for each page of a scan, and its downloads.
 * @param {string} name
 * @param {Pile} pile
 * @param {{open: (page: number) => unknown, make: (ending: string) => Promise<any>}} acts
 * @param {AbortSignal} closed
 */
export function showPile(name, { headings, rows, notes }, { open, make }, closed) {
  const lines = rows.map(({ page, cells: [, result, ...others], is_readable }) => {
    const show = () => {
      dialog.close();
      open(page);
    };
    const label = `Page ${page}`;
    return html(
      "tr",
      { "data-result": RESULTS[result] ?? "unjudged" },
      html("th", { scope: "row" }, is_readable ? button(label, show) : label),
      ...[result, ...others].map((cell) => html("td", {}, cell)),
    );
  });
  const heads = headings.map((words) => html("th", { scope: "col" }, words));

  /**
   * @param {string} file
   * @param {string} title
   */
  const downloader = (file, title) => {
    const save = async () => {
      const made = await make(file.split(".")[1]);
      downloadAll(made.files);
      for (const note of made.notes) tell(note);
    };
    return button(file, save, { icon: "download", class: "primary", title });
  };
  const results = rows.map(({ cells: [, result] }) => result);
  const isDrawn = results.some((result) => result !== "unreadable");
  const advice = "Open a page to see what was read. Moving its points does not change these marks.";

  /** @type {HTMLDialogElement} */
  const dialog = html(
    "dialog",
    { class: "pile", "aria-label": `Marks for ${name}` },
    html("h2", {}, `${name}: ${tally(results)}`),
    html("p", { class: "advice" }, [advice, ...notes].join(" ")),
    html("section", { "aria-label": "Marks", tabindex: 0, autofocus: true }, table(heads, lines)),
    html(
      "div",
      { class: "answers-offered" },
      isDrawn && downloader("returned.pdf", "A marked page for each sheet"),
      downloader("marks.csv", "This table, for a spreadsheet"),
      button("Close", () => dialog.close()),
    ),
  );
  dialog.addEventListener("close", () => dialog.remove());
  closed.addEventListener("abort", () => dialog.close());
  document.querySelector(".check")?.append(dialog);
  dialog.showModal();
}

/**
 * How many there are of each result, like "24 correct, 6 wrong".
 * @param {string[]} results
 */
function tally(results) {
  const count = (/** @type {string} */ kind) => results.filter((each) => each === kind).length;
  return [...new Set(results)]
    .sort()
    .map((kind) => `${count(kind)} ${kind}`)
    .join(", ");
}
