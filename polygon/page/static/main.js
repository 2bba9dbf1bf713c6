/** Choosing the screen. The address is `#screen/draft`, and Start has none. */

import { showCheck } from "./check/check.js";
import { fill, part } from "./common/dom.js";
import { Draft } from "./common/drafts.js";
import { showHeader, showPlainHeader } from "./common/header.js";
import { tell } from "./common/notices.js";
import { call, Complaint, takeToken } from "./common/python.js";
import { draftOfOpened } from "./common/saving.js";
import { showSketch } from "./sketch/sketch.js";
import { showStart } from "./start/start.js";
import { showWork } from "./work/work.js";

/**
 * What a screen is given. It fills `main`, and `closed` tells it when it is left.
 * @typedef {{main: HTMLElement, tools: HTMLElement, draft: Draft, closed: AbortSignal}} Setting
 */

/** @type {Record<string, (setting: Setting) => unknown>} */
const SCREENS = {
  sketch: showSketch,
  work: showWork,
  check: showCheck,
};

let showing = new AbortController();
/** @type {Draft | null} */
let draft = null;

async function showScreen() {
  showing.abort();
  showing = new AbortController();
  const main = part("main");
  const closed = showing.signal;
  await draft?.settled(); // or the next screen would miss the last change
  if (closed.aborted) return;
  const [screen, id] = location.hash.slice(1).split("/");
  draft = Object.hasOwn(SCREENS, screen) ? Draft.find(id) : null;
  fill(main);
  if (!draft) {
    showPlainHeader();
    return showStart(main, closed);
  }
  draft.followOtherTabs(closed);
  const tools = showHeader(draft, screen, closed);
  return SCREENS[screen]({ main, tools, draft, closed });
}

/** Goes to the problem that the command named, if it named one. */
async function followCommand() {
  const start = await call("start");
  let named = start.file && draftOfOpened(start);
  if (start.shipped) named = Draft.of(await call("shipped", { name: start.shipped }));
  if (start.copy) named = Draft.of(start.copy);
  if (named) history.replaceState(null, "", `#work/${named.id}`);
}

/**
 * A complaint that no screen has a place for is shown over it. Cancelled work needs no word.
 * @type {(event: Event, reason: any) => void}
 */
function report(event, reason) {
  const isComplaint = reason instanceof Complaint;
  if (isComplaint) tell(reason.message, true);
  if (isComplaint || reason?.name === "AbortError") event.preventDefault();
}

addEventListener("error", (event) => report(event, event.error));
addEventListener("unhandledrejection", (event) => report(event, event.reason));
addEventListener("hashchange", showScreen);
const isFromCommand = takeToken();
if (isFromCommand) followCommand().finally(showScreen);
else showScreen();
