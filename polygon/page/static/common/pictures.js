/** Pictures are too large for a draft, which holds only their ids. They are kept in IndexedDB. */

import { Draft } from "./drafts.js";
import { tell } from "./notices.js";

const STORE = "pictures";

/** @type {Map<string, Blob>} Those that this tab was given, in case the browser cannot keep them. */
const given = new Map();

/**
 * Stores a picture in the browser.
 * @param {Blob} picture
 * @returns {Promise<string>} Its id, which depends only on its bytes.
 */
export async function keepPicture(picture) {
  const bytes = await picture.arrayBuffer(); // a copy, since a file may change on disk
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
  const id = Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
  given.set(id, new Blob([bytes], { type: picture.type }));
  try {
    await forgetUnused();
    await inStore("readwrite", (store) => store.put(given.get(id), id));
  } catch {
    tell("The browser has no room to keep this picture, so a reload will lose it.", true);
  }
  return id;
}

/**
 * The picture that was kept under this id, or null if it has been lost.
 * @param {string} id
 * @returns {Promise<Blob | null>}
 */
export async function findPicture(id) {
  const kept = () => inStore("readonly", (store) => store.get(id)).catch(() => null);
  return given.get(id) ?? (await kept()) ?? null;
}

/** Deletes the pictures that no draft could be undone back to. */
async function forgetUnused() {
  const drafts = JSON.stringify(Draft.all().map((draft) => draft.kept));
  for (const id of await inStore("readonly", (store) => store.getAllKeys())) {
    if (!drafts.includes(String(id))) await inStore("readwrite", (store) => store.delete(id));
  }
}

/**
 * Makes one request of the store, and gives its result once the transaction is complete.
 * @template Result
 * @param {IDBTransactionMode} mode
 * @param {(store: IDBObjectStore) => IDBRequest<Result>} act
 * @returns {Promise<Result>}
 */
async function inStore(mode, act) {
  /** @type {IDBDatabase} */
  const database = await new Promise((resolve, reject) => {
    const opening = indexedDB.open("polygon");
    opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
    opening.onsuccess = () => resolve(opening.result);
    opening.onerror = () => reject(opening.error);
  });
  return new Promise((resolve, reject) => {
    const transaction = database.transaction(STORE, mode);
    const request = act(transaction.objectStore(STORE));
    transaction.oncomplete = () => resolve(request.result);
    transaction.onabort = () => reject(transaction.error);
    database.close(); // once the transaction is over
  });
}
