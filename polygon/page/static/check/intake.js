/** What becomes of a photo: a question sheet is read, a pile is marked, and any other is clicked. */

import { tell } from "../common/notices.js";
import { Newest } from "../common/python.js";
import { isFilled } from "./drawing.js";
import { callWithPhotos, receivePhoto } from "./photos.js";
import { showPile } from "./pile.js";

/** @import { StudentDrawing } from "./drawing.js" */
/** @import { Photo, Pile } from "./types.js" */

/**
 * Takes in photos and scans. `screen` says which polygon is shown, and is told when one has been
 * taken.
 */
export class Intake {
  /**
   * @param {StudentDrawing} drawing
   * @param {AbortSignal} closed
   * @param {{polygon: () => string, taken: () => void}} screen
   */
  constructor(drawing, closed, screen) {
    this.drawing = drawing;
    this.closed = closed;
    this.newest = new Newest(closed);
    this.screen = screen;
  }

  /**
   * Reads a photo as a question sheet, unless the drawing file is waiting for it.
   * @param {File} file
   */
  async take(file) {
    const signal = this.newest.next();
    const photo = { name: file.name, id: await receivePhoto(file) };
    const isByHand = this.drawing.awaits(file.name);
    return isByHand ? this.#byHand(photo) : this.#read(photo, null, signal);
  }

  /** Goes back to the table of the scan that the sheet is a page of. */
  showAllPages() {
    const { reading } = this.drawing.check;
    return reading && this.#markPile({ name: reading.name, id: reading.photo }, this.newest.next());
  }

  /**
   * Has Python read a sheet. Several pages are marked as a pile, and any other photo is placed by
   * hand.
   * @param {Photo} photo
   * @param {number | null} page
   * @param {AbortSignal} signal
   * @returns {Promise<void>}
   */
  async #read(photo, page, signal) {
    const options = { signal, doing: "Reading the photo" };
    const { sheet, pages, note, doubt } = await this.#call("read_sheet", photo, { page }, options);
    if (pages) return this.#markPile(photo, signal);
    if (note) tell(note, true);
    if (!sheet) return this.#byHand(photo, doubt);
    if (this.drawing.hasOwnWork) {
      tell("The sheet takes the place of what you had given. Undo brings that back.");
    }
    this.drawing.takeSheet(sheet);
    this.screen.taken();
  }

  /**
   * @param {Photo} photo
   * @param {AbortSignal} signal
   */
  async #markPile(photo, signal) {
    /** @type {Pile} */
    const pile = await this.#call("mark_pile", photo, {}, { signal, doing: "Marking the scan" });
    const [first, second] = pile.rows;
    if (!first) {
      tell(`No page of ${photo.name} is a question sheet. Only the first is shown.`);
      return this.#byHand(photo);
    }
    const open = (/** @type {number} */ page) => this.#read(photo, page, this.newest.next());
    const isOneSheet = !second && first.is_readable; // the rest are its back, or its tables
    if (isOneSheet && this.drawing.check.reading?.photo !== photo.id) return open(first.page);
    const make = (/** @type {string} */ ending) =>
      this.#call("download_pile", photo, { ending }, { doing: "Drawing" });
    showPile(photo.name, pile, { open, make }, this.closed);
  }

  /**
   * Gives the drawing a photo whose points the user is to place.
   * @param {Photo} photo
   * @param {string} [doubt] Why it could not be read, if it seems to be of a question sheet.
   */
  #byHand({ name, id }, doubt) {
    const { drawing } = this;
    const polygon = this.screen.polygon();
    const hadPoints = drawing.hasOwnWork && isFilled(drawing.get([polygon, "points"]));
    drawing.takePhoto(polygon, name, id, doubt);
    if (hadPoints && !drawing.get([polygon, "points"])) {
      tell(`The photo takes the place of your ${polygon} points. Undo brings them back.`);
    }
    this.screen.taken();
  }

  /**
   * @param {string} name
   * @param {Photo} photo
   * @param {object} parameters
   * @param {{signal?: AbortSignal, doing: string}} options
   */
  #call(name, photo, parameters, options) {
    const { draft, check } = this.drawing;
    const asked = { file: draft.file, check, photo_id: photo.id, ...parameters };
    return callWithPhotos([photo], name, asked, options);
  }
}
