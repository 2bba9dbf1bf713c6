/** Changing what a sketch is made of. Each changes the sketch that it is given, or complains. */

import { tell } from "../common/notices.js";
import { Complaint } from "../common/python.js";
import { carriedBy, isFixed, keyOf, linkWith, nameOf, partsOf, pointsOn, twinIn } from "./parts.js";
import { apart, dropOnto } from "./plane.js";

/** @import { Aim, Part, Place, Sketch } from "./types.js" */

const LETTERS = "ABCDEFGHJKLMNPQRSTUVWXYZ";
const IN_LINE = 0.02; // of the length of a link: a point so near to its line is meant to be on it
const MEASURED_FROM_A_PIVOT = ["x", "y", "distance", "offset", "position"];

/** @type {(message: string) => never} */
function refuse(message) {
  throw new Complaint({ message });
}

/**
 * Adds a point with the first free letter, and returns its name.
 * @type {(sketch: Sketch, at: Place) => string}
 */
export function addJoint(sketch, at) {
  for (let count = 0; ; count += 1) {
    const letter = LETTERS[count % LETTERS.length];
    const round = Math.floor(count / LETTERS.length);
    const name = round ? `${letter}${round}` : letter;
    if (name in sketch.places) continue;
    sketch.places[name] = at;
    return name;
  }
}

/**
 * The name of the point that is aimed at. If there is none, one is added, and `host` carries it.
 * @type {(sketch: Sketch, aim: Aim, host?: Part) => string}
 */
export function pointAt(sketch, aim, host = aim.link) {
  if (aim.point) return aim.point;
  const name = addJoint(sketch, aim.at);
  if (host) carry(sketch, name, host);
  return name;
}

/**
 * Makes a point part of a link: on its line if it is nearly so, and otherwise as a plate's corner.
 * @type {(sketch: Sketch, point: string, link: Part) => void}
 */
export function carry(sketch, point, { line = [] }) {
  const [from, to] = line.map((name) => sketch.places[name]);
  const isInLine = dropOnto(sketch.places[point], from, to).gap < IN_LINE * apart(from, to);
  const form = isInLine ? "line" : "distances";
  sketch.parts.push({ kind: "point", point, line: [...line], form, typed: {} });
}

/**
 * Makes a point a fixed pivot. A link between two pivots becomes the frame.
 * @type {(sketch: Sketch, point: string) => void}
 */
export function fix(sketch, point) {
  if (isFixed(sketch, point)) refuse(`${point} is a fixed pivot already.`);
  sketch.parts.push({ kind: "pivot", point, typed: {} });
  for (const link of partsOf(sketch, "link")) {
    if (!link.line?.every((name) => isFixed(sketch, name))) continue;
    if (carriedBy(sketch, link).length) {
      refuse(`${nameOf(link)} could not move with ${point} fixed.`);
    }
    remove(sketch, link);
    measureFrame(sketch, link.line, link.typed.length);
  }
}

/**
 * Measures the later of two pivots from the earlier, unless its place has been typed.
 * @type {(sketch: Sketch, ends: string[], distance?: string) => void}
 */
function measureFrame(sketch, ends, distance = "") {
  const [first, second] = partsOf(sketch, "pivot").filter((pivot) => ends.includes(nameOf(pivot)));
  if (!Object.values(second.typed).some(Boolean)) {
    Object.assign(second, { start: first.point, typed: { distance } });
  }
  tell(`${first.point}${second.point} is the frame. Its size is under “Fixed pivots”.`);
}

/**
 * Joins two points by a link. Between two pivots it is the frame.
 * @type {(sketch: Sketch, line: string[]) => void}
 */
export function addLink(sketch, line) {
  if (linkWith(sketch, line)) refuse(`${line.join(" and ")} are on one link already.`);
  if (line.every((name) => isFixed(sketch, name))) measureFrame(sketch, line);
  else sketch.parts.push({ kind: "link", line, typed: {} });
}

/**
 * Makes the corners one rigid body, which grows from any link that joins two of them.
 * @type {(sketch: Sketch, corners: string[]) => void}
 */
export function addPlate(sketch, corners) {
  if (corners.filter((name) => isFixed(sketch, name)).length > 1) {
    refuse("A plate on two fixed pivots could not move.");
  }
  const cornersOn = (/** @type {Part} */ link) =>
    pointsOn(sketch, link).filter((name) => corners.includes(name)).length;
  const sides = partsOf(sketch, "link").filter((link) => cornersOn(link) > 1);
  if (!sides.length) {
    sides.push({ kind: "link", line: corners.slice(0, 2), typed: {} });
    sketch.parts.push(sides[0]);
  }
  sides.sort((a, b) => pointsOn(sketch, b).length - pointsOn(sketch, a).length);
  const [base, ...others] = sides;
  for (const side of others) {
    if (dependants(sketch, side).length || side.typed.length) {
      refuse(`${nameOf(side)} is a link of its own. Delete it, and then draw the plate.`);
    }
    remove(sketch, side);
  }
  for (const name of corners) {
    if (!pointsOn(sketch, base).includes(name)) carry(sketch, name, base);
  }
}

/**
 * Pins a block at a point, to slide on a link or on a fixed guide.
 * @type {(sketch: Sketch, point: string, guide: Partial<Part>) => void}
 */
export function addBlock(sketch, point, guide) {
  if (!guide.line && isFixed(sketch, point)) {
    refuse(`${point} is fixed, so its block can only swivel. Click the link that slides in it.`);
  }
  /** @type {Part} */
  const block = { kind: "block", point, ...guide, typed: {} };
  // A point of the link is set free to slide, and a fixed guide gives way to the new one.
  const replaced = [keyOf(block), keyOf({ ...block, kind: "point" })];
  for (const part of sketch.parts.filter((each) => replaced.includes(keyOf(each)))) {
    remove(sketch, part);
  }
  sketch.parts.push(block);
}

/**
 * Adds an input, in place of `former` if that is given.
 * @type {(sketch: Sketch, drive: Part, former?: Part) => void}
 */
export function setDrive(sketch, drive, former) {
  const index = sketch.parts.findIndex((part) => former && keyOf(part) === keyOf(former));
  if (index < 0) {
    sketch.parts.push(drive);
    return;
  }
  const { speed = "", unit = "", sense = "" } = sketch.parts[index].typed;
  // A crank's speed means nothing for a block.
  const isAlike = Boolean(drive.point) === Boolean(former?.point);
  sketch.parts[index] = { ...drive, typed: isAlike ? { speed, unit, sense } : {} };
}

/**
 * The parts that mean nothing without this one.
 * @type {(sketch: Sketch, part: Part) => Part[]}
 */
function dependants(sketch, part) {
  return sketch.parts.filter((other) => {
    if (other === part) return false;
    if (part.kind === "link") return other.kind !== "link" && linkWith(sketch, other.line) === part;
    if (other.kind !== "drive") return false;
    if (part.kind === "block") return keyOf({ ...other, kind: "block" }) === keyOf(part);
    return part.kind === "point" && !other.point && other.line?.includes(nameOf(part));
  });
}

/**
 * Removes a part and those that depend on it. Its points stay.
 * @type {(sketch: Sketch, which: Part) => void}
 */
export function remove(sketch, which) {
  const part = twinIn(sketch, which);
  if (!part) return;
  const wasOrigin = part === partsOf(sketch, "pivot")[0];
  const gone = [part, ...dependants(sketch, part)];
  sketch.parts = sketch.parts.filter((each) => !gone.includes(each));
  if (part.kind === "pivot") forgetSizesFrom(sketch, part, wasOrigin);
}

/**
 * Makes rough again whatever was measured from a pivot that has been removed.
 * @type {(sketch: Sketch, pivot: Part, wasOrigin: boolean) => void}
 */
function forgetSizesFrom(sketch, pivot, wasOrigin) {
  const measured = sketch.parts.filter(({ kind, line, start, point }) => {
    const isPlaced = kind === "pivot" || (kind !== "link" && point && !line);
    return isPlaced && (start ? start === pivot.point : wasOrigin);
  });
  for (const each of measured) {
    delete each.start;
    const lost = MEASURED_FROM_A_PIVOT.filter((key) => each.typed[key]);
    for (const key of lost) delete each.typed[key];
    if (lost.length) tell(`The sizes that were measured from ${pivot.point} are rough again.`);
  }
}

/**
 * Removes a point, and every part that uses it.
 * @type {(sketch: Sketch, name: string) => void}
 */
export function removePoint(sketch, name) {
  const using = sketch.parts.filter((part) => part.point === name || part.line?.includes(name));
  for (const part of using) remove(sketch, part);
  delete sketch.places[name];
}

/**
 * Gives a point the name that was typed, and returns it tidied. A name that is taken is swapped.
 * @type {(sketch: Sketch, old: string, typed: string) => string}
 */
export function rename(sketch, old, typed) {
  const name = typed.trim().toUpperCase().replace(/[′’]/g, "'");
  if (!/^[A-Z]\d{0,6}'{0,6}$/.test(name)) {
    refuse(`“${typed}” cannot name a point. Use one letter, with digits or primes: A, O2, B'.`);
  }
  const swaps = { [old]: name, [name]: old };
  const swapped = (/** @type {string} */ each) => swaps[each] ?? each;
  const places = Object.entries(sketch.places).map(([each, at]) => [swapped(each), at]);
  sketch.places = Object.fromEntries(places);
  for (const part of sketch.parts) {
    part.point &&= swapped(part.point);
    part.start &&= swapped(part.start);
    part.line &&= part.line.map(swapped);
  }
  return name;
}
