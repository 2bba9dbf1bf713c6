/** Getting photos to Python, which holds each one, so that it is sent only once. */

import { inBase64 } from "../common/files.js";
import { findPicture, keepPicture } from "../common/pictures.js";
import { call } from "../common/python.js";

/** @import { Photo } from "./types.js" */

/** @type {Map<string, Promise<boolean>>} Those that are on their way again, by their ids. */
const resending = new Map();

/**
 * Sends a photo to Python and keeps it in the browser. If Python refuses it, nothing is kept.
 * @param {File} file
 * @returns {Promise<string>} Its id.
 */
export async function receivePhoto(file) {
  await send(file.name, file);
  return keepPicture(file);
}

/**
 * Calls Python, and again if it first needs a photo, as it does after a restart.
 * @param {Photo[]} photos
 * @param {Parameters<typeof call>} asked
 */
export async function callWithPhotos(photos, ...asked) {
  const reply = await call(...asked);
  /** @type {string[]} */
  const lacking = reply.lacking ?? [];
  const wanted = photos.filter(({ id }) => lacking.includes(id));
  const sent = await Promise.all(wanted.map(resend));
  return sent.includes(true) ? call(...asked) : reply;
}

/**
 * Sends a kept photo to Python again, and says whether the browser still had it.
 * @param {Photo} photo
 */
function resend({ name, id }) {
  if (!resending.has(id)) {
    const sent = findPicture(id).then((photo) => (photo ? send(name, photo) : false));
    const ended = sent.finally(() => resending.delete(id));
    resending.set(id, ended);
  }
  return resending.get(id);
}

/**
 * @param {string} name
 * @param {Blob} photo
 */
async function send(name, photo) {
  const content = await inBase64(photo);
  await call("hold_photo", { name, content }, { doing: "Reading the photo" });
  return true;
}
