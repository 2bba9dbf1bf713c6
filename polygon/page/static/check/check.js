/** Check: a drawing is typed, or placed on a photo, and is marked as it changes. */

import { button, fill, html, switcher } from "../common/dom.js";
import {
  chooseFile,
  download,
  downloadAll,
  inBase64,
  takeDrops,
  takePastes,
} from "../common/files.js";
import { openMenu, tell } from "../common/notices.js";
import { call, Complaint, Newest } from "../common/python.js";
import { StudentDrawing, isFilled, POLYGONS } from "./drawing.js";
import { Field } from "./fields.js";
import { Intake } from "./intake.js";
import { callWithPhotos } from "./photos.js";
import { Placing } from "./placing.js";
import { Report } from "./report.js";
import { Typing } from "./typing.js";

/** @import { Address } from "../common/python.js" */
/** @import { Setting } from "../main.js" */
/** @import { Reply } from "./types.js" */

const TABS = { lengths: "Lengths", points: "Points", answers: "Answers", photo: "Photo" };
const FORMATS = {
  pdf: "To print or hand back",
  png: "A picture",
  svg: "A drawing to edit",
  pptx: "A slide to edit in PowerPoint",
};
const PHOTOS = "image/*,.jpg,.jpeg,.jpe,.jfif,.png,.webp,.tif,.tiff,.heic,.heif,.pdf";

// In milliseconds. A number that is half typed is a wrong one, so typing is given longer.
const AFTER_TYPING = 500;
const AFTER_PLACING = 60;

/**
 * Fills the page with the Check screen.
 * @param {Setting} setting
 */
export function showCheck(setting) {
  new CheckScreen(setting).begin();
}

/**
 * The Check screen. It has a tab for each way of giving a drawing, and has Python mark every
 * change.
 */
class CheckScreen {
  report = new Report();
  #timer = 0;
  #varies = false;

  /** @param {Setting} setting */
  constructor({ main, tools, draft, closed: signal }) {
    const drawing = new StudentDrawing(draft);
    this.drawing = drawing;
    this.newest = new Newest(signal);
    this.placing = new Placing(drawing, signal, {
      choosePhoto: () => chooseFile(PHOTOS, (file) => this.intake.take(file)),
      showAllPages: () => this.intake.showAllPages(),
      turned: () => this.#markSoon(),
    });
    /** @type {Intake} */
    this.intake = new Intake(drawing, signal, {
      polygon: () => this.placing.polygon,
      taken: () => this.#taken(),
    });
    this.panes = {
      lengths: new Typing(drawing, "lengths"),
      points: new Typing(drawing, "points"),
      answers: new Typing(drawing, "answers"),
      photo: this.placing,
    };
    this.options = [
      new Field(drawing, ["tolerance"], {
        name: "Tolerance",
        unit: "%",
        hint: "5",
        isOption: true,
      }),
      new Field(drawing, ["angle"], { name: "Angle", hint: "As in the problem", isOption: true }),
      new Field(drawing, ["variant"], {
        name: "Variant",
        hint: "As on your sheet",
        isOption: true,
      }),
    ];
    this.summary = html("summary");
    this.tab = history.state?.way ?? this.#firstTab();
    this.tabs = switcher("What you have", TABS, this.tab, (tab) => this.#turnTo(tab));
    this.filer = button("Drawing file", () => this.#offerFiles(), { icon: "folder" });
    this.downloader = button("Download", () => this.#offerDownloads(), {
      icon: "download",
      class: "primary",
    });
    this.downloader.disabled = true;
    this.optional = html(
      "details",
      { class: "options", open: isFilled(drawing.check.tolerance) },
      this.summary,
      ...this.options.map((field) => field.element),
    );
    this.work = html(
      "section",
      { class: "handed-in", "aria-label": "Your drawing" },
      html("div", { class: "ways" }, this.tabs),
      ...Object.values(this.panes).map((pane) => pane.element),
      this.optional,
    );
    this.refusal = html("div", { class: "refusal", role: "status", hidden: true });
    this.element = html("div", { class: "check" }, this.work, this.report.element, this.refusal);
    takeDrops(this.element, (file) => this.#take(file));
    fill(main, this.element);
    fill(tools, this.filer, this.downloader);

    draft.addEventListener("change", () => this.#changed(), { signal });
    takePastes((file) => this.#take(file), signal);
    this.report.stage.watchSize(() => {
      if (this.refusal.hidden) this.#markSoon(false);
    }, signal);
  }

  /** Shows the first tab, and marks whatever the draft holds. */
  begin() {
    this.#turnTo(this.tab);
  }

  /** The tabs on which something has been given. */
  #tabsUsed() {
    const { entries } = this.drawing.check;
    const addresses = Object.keys(POLYGONS).flatMap((polygon) =>
      ["photo", "points", "lengths"].map((key) => [polygon, key]),
    );
    const filled = addresses.filter((address) => isFilled(this.drawing.get(address)));
    const tabs = filled.map((address) => this.#tabFor(address));
    return isFilled(entries.answers) ? [...tabs, "answers"] : tabs;
  }

  #firstTab() {
    const used = this.#tabsUsed();
    return used.includes("photo") ? "photo" : (used[0] ?? "lengths");
  }

  /**
   * The tab that has the field for an entry of the drawing file.
   * @param {Address} address
   */
  #tabFor([table, key]) {
    if (table === "answers") return "answers";
    if (key === "lengths") return "lengths";
    return this.drawing.photoOf(String(table)) ? "photo" : "points";
  }

  /** @param {string} tab */
  #turnTo(tab) {
    history.replaceState({ way: tab }, "");
    this.tab = tab;
    this.element.dataset.way = tab;
    Object.entries(this.panes).forEach(([name, pane], index) => {
      pane.element.hidden = name !== tab;
      this.tabs.children[index].ariaPressed = String(name === tab);
    });
    this.#changed();
  }

  #changed() {
    for (const part of [...Object.values(this.panes), ...this.options]) part.follow();
    this.#offerOptions();
    const used = this.#tabsUsed();
    Object.keys(TABS).forEach((tab, index) => {
      this.tabs.children[index].classList.toggle("used", used.includes(tab));
    });
    this.#markSoon();
  }

  /**
   * Shows the options that apply. A question sheet has its own angle and variant, and any other
   * that counts is kept in sight.
   */
  #offerOptions() {
    const { reading, angle, variant } = this.drawing.check;
    const [, angleField, variantField] = this.options;
    const hasVariants = !reading && (this.#varies || isFilled(variant));
    angleField.element.hidden = Boolean(reading);
    variantField.element.hidden = !hasVariants;
    this.summary.textContent = hasVariants ? "Tolerance, angle and variant" : "Tolerance and angle";
    const isNeeded = hasVariants || (!reading && isFilled(angle));
    if (isNeeded && !this.optional.classList.contains("needed")) this.optional.open = true;
    this.optional.classList.toggle("needed", isNeeded);
  }

  #markSoon(isTyping = document.activeElement instanceof HTMLInputElement) {
    clearTimeout(this.#timer);
    const signal = this.newest.next();
    this.report.element.ariaBusy = "true";
    this.#timer = setTimeout(() => this.#mark(signal), isTyping ? AFTER_TYPING : AFTER_PLACING);
  }

  /** @param {AbortSignal} signal */
  async #mark(signal) {
    const { draft, check, photos } = this.drawing;
    const { size } = this.report.stage.room();
    const isPhoto = this.tab === "photo" && Boolean(this.drawing.photoOf(this.placing.polygon));
    const asked = { file: draft.file, check, size, focus: isPhoto ? this.placing.polygon : null };
    const options = { signal, doing: "Marking" };
    /** @type {Reply} */
    const reply = await callWithPhotos(photos, "marks", asked, options).catch((error) => {
      if (error instanceof Complaint) return { complaint: error };
      if (!signal.aborted) return { complaint: new Complaint({ message: "You cancelled this." }) };
      throw error;
    });
    signal.throwIfAborted();
    this.#refuse(reply.refusal);
    this.downloader.disabled = !reply.verdict;
    if (reply.refusal) return;
    draft.title = reply.title ?? draft.title;
    this.#varies = reply.varies ?? this.#varies;
    this.#offerOptions();
    for (const pane of Object.values(this.panes)) pane.show(reply);
    for (const field of this.options) field.judge([], reply.complaint);
    const [, blamed, point] = reply.complaint?.address ?? [];
    const isUnfinished = isPhoto && blamed === "points" && !point && this.placing.isUnfinished;
    const step = this.drawing.isFraming(this.placing.polygon) ? "corners" : "points";
    const doubt = step === "corners" ? check.doubts?.[check.photos[this.placing.polygon]] : "";
    this.report.show(reply, size, isPhoto ? step : "anything", isUnfinished, doubt);
    if (signal.aborted) this.report.element.ariaBusy = "true"; // the photo turned to another polygon
    this.report.offer(this.#remedy(reply));
  }

  /**
   * A button that helps with what the reply says is amiss, or false.
   * @param {Reply} reply
   */
  #remedy(reply) {
    if (reply.complaint) return this.#buttonToField(reply.complaint.address);
    if (!this.drawing.check.reading) return this.#buttonToCorners(reply);
    const hasRings = Object.keys(POLYGONS).some(
      (polygon) => Object.keys(this.drawing.get([polygon, "points"]) ?? {}).length > 1,
    );
    const canVouch = reply.verdict?.result === "unsure" && hasRings && this.placing.isDone;
    return canVouch && button("The rings are on my points: mark them", () => this.drawing.vouch());
  }

  /**
   * A button that shows the field which is blamed, if that is out of sight.
   * @param {Address} blamed
   */
  #buttonToField(blamed) {
    const isSeen = this.element.querySelector(":is(.typing, .photo):not([hidden]) [aria-invalid]");
    const isEntry = blamed[0] === "answers" || blamed[0] in POLYGONS;
    const tab = this.#tabFor(blamed);
    const show = () => this.#turnTo(tab);
    return isEntry && !isSeen && tab !== this.tab && button("Show me", show);
  }

  /**
   * A button that straightens a photo with a wrong point, since a tilt makes right points look
   * wrong.
   * @param {Reply} reply
   */
  #buttonToCorners({ verdict }) {
    const { drawing, placing } = this;
    const firstWrong = verdict?.marks.find((mark) => mark.status === "wrong");
    const [table, key] = firstWrong?.address ?? [];
    const polygon = String(table);
    const isAsTaken = drawing.photoOf(polygon) && !drawing.sheetOf(polygon);
    if (key !== "points" || !isAsTaken || drawing.isFraming(polygon)) return false;
    return button("Was the camera tilted? Straighten the photo", () => {
      placing.choose(polygon);
      drawing.frameAgain(polygon);
      this.#turnTo("photo");
    });
  }

  /**
   * Shows why the problem cannot be marked, in place of everything else; or ceases to.
   * @param {string} [refusal]
   */
  #refuse(refusal) {
    const isRefused = Boolean(refusal);
    this.work.hidden = isRefused;
    this.report.element.hidden = isRefused;
    this.filer.disabled = isRefused;
    this.refusal.hidden = !isRefused;
    fill(
      this.refusal,
      html("h2", {}, "This problem cannot be marked"),
      html("p", {}, refusal),
      html("a", { href: `#work/${this.drawing.draft.id}` }, "Back to the problem"),
    );
  }

  /** @param {File} file */
  #take(file) {
    return /\.(toml|txt)$/i.test(file.name) ? this.#open(file) : this.intake.take(file);
  }

  #taken() {
    this.placing.renew();
    this.#turnTo("photo");
  }

  /** @param {File} file */
  async #open(file) {
    const content = await inBase64(file);
    this.drawing.replace(await call("opened_drawing", { name: file.name, content }));
    this.#turnTo(this.#firstTab());
  }

  #offerFiles() {
    const open = () => chooseFile(".toml,.txt", (file) => this.#open(file));
    const save = async () => {
      const { name, text } = await call("drawing_file", { check: this.drawing.check });
      download(name, text);
    };
    const namesPhoto = this.#tabsUsed().includes("photo") && !this.drawing.check.reading;
    const keep = namesPhoto ? "Keep it beside its photo" : undefined;
    openMenu(this.filer, [
      { label: "Open a drawing file", act: open },
      { label: "Save the drawing file", detail: keep, act: save },
      { label: "Start again", detail: "Undo brings it back", act: () => this.drawing.replace() },
    ]);
  }

  #offerDownloads() {
    const items = Object.entries(FORMATS).map(([ending, detail]) => ({
      label: `The marked figure as ${ending.toUpperCase()}`,
      detail,
      act: async () => {
        const asked = { file: this.drawing.draft.file, check: this.drawing.check, ending };
        const options = { doing: "Drawing" };
        const made = await callWithPhotos(this.drawing.photos, "download_marks", asked, options);
        downloadAll(made.files);
        for (const note of made.notes) tell(note);
      },
    }));
    openMenu(this.downloader, items);
  }
}
