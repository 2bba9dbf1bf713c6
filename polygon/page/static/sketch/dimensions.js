/** The ways in which a value may be written on the sketch, the best first. All is on the screen. */

import { svg } from "../common/dom.js";
import { clamp } from "../common/numbers.js";
import { apart, bearing, between, dropOnto, isLeftOf, onward, plus, slope } from "./plane.js";
import { band } from "./room.js";
import { arc, arrow, head, line, placed } from "./symbols.js";

/** @import { Option } from "./room.js" */
/** @import { Place } from "./types.js" */

const HALF_HEIGHT = 10;

/**
 * A generous guess at half the width of some text, which is not yet drawn.
 * @type {(text: string) => number}
 */
const halfWidth = (text) => 4.2 * text.length + 5;

/**
 * The option of writing text at one place and angle, with any marks that go with it.
 * @type {(text: string, at: Place, angle: number, marks?: () => SVGElement[]) => Option}
 */
function written(text, at, angle, marks = () => []) {
  const half = halfWidth(text);
  const reach = Math.max(0, half - HALF_HEIGHT);
  const ends = [onward(at, angle, -reach), onward(at, angle, reach)];
  const box = { class: "tag", x: -half, y: -11, width: 2 * half, height: 22, rx: 5 };
  const draw = () => [...marks(), placed(at, angle, svg("rect", box), svg("text", {}, text))];
  return { bands: [band(ends, HALF_HEIGHT)], draw };
}

/**
 * An option that also needs room along these lines.
 * @type {(option: Option, ...lines: Place[][]) => Option}
 */
function withLines({ bands, draw }, ...lines) {
  return { bands: [...bands, ...lines.map((each) => band(each, 3))], draw };
}

/**
 * Where to centre upright text, so that it is `gap` from a place in some direction.
 * @type {(text: string, at: Place, direction: number, gap: number) => Place}
 */
function beyond(text, at, direction, gap) {
  const [across] = onward([0, 0], direction, 1);
  const upright = onward([0, 0], direction, gap + HALF_HEIGHT);
  const aside = (halfWidth(text) - HALF_HEIGHT) * clamp(2 * across, -1, 1);
  return plus(at, plus(upright, [aside, 0]));
}

/**
 * The angle of text along a line, so that it is read from below or from the right.
 * @type {(from: Place, to: Place) => number}
 */
function readable(from, to) {
  // Rounded, so that words along an upright line do not flip from side to side.
  const anticlockwise = Math.round(-bearing(from, to) * 100) / 100;
  return -slope(anticlockwise);
}

/**
 * The options for a length that is written along a link. `inside` is a place in its plate.
 * @type {(text: string, from: Place, to: Place, inside?: Place) => Option[]}
 */
export function alongside(text, from, to, inside) {
  const angle = readable(from, to);
  const isAbove = inside && !isLeftOf(inside, from, onward(from, angle, 1));
  const sides = isAbove ? [90, -90] : [-90, 90];
  const marks = () => [line([from, to], "measured")];
  const spots = [0.5, 0.38, 0.62, 0.25, 0.75].flatMap((share) =>
    sides.map((side) => ({ share, side })),
  );
  // Every spot outside a plate is tried before any inside it.
  if (inside) spots.sort((a, b) => sides.indexOf(a.side) - sides.indexOf(b.side));
  return [17, 39].flatMap((gap) =>
    spots.map(({ share, side }) =>
      written(text, onward(between(from, to, share), angle + side, gap), angle, marks),
    ),
  );
}

/**
 * The options for a dimension line between two places, which runs in some direction.
 * @type {(text: string, from: Place, to: Place, direction: number) => Option[]}
 */
export function spanning(text, from, to, direction) {
  const outward = [slope(direction) + 90, slope(direction) - 90];
  const offsets = [62, 92, 122, 152, 182, 212].flatMap((gap) =>
    outward.map((out) => ({ out, gap })),
  );
  return offsets.flatMap(({ out, gap }) => {
    const outer = dropOnto(to, from, onward(from, out, 1)).share > 0 ? to : from;
    const base = onward(outer, out, gap);
    const [first, last] = [from, to].map(
      (at) => dropOnto(at, base, onward(base, direction, 1)).foot,
    );
    const witnesses = [
      [onward(from, out, 12), onward(first, out, 6)],
      [onward(to, out, 12), onward(last, out, 6)],
    ];
    const length = apart(first, last);
    const marks = () => [
      line([first, last], "measured"),
      ...[...witnesses, [first, last]].map((each) => line(each, "fine")),
      ...(length > 24 ? [head(first, last, 0.7), head(last, first, 0.7)] : []),
    ];
    const angle = -slope(-direction);
    return [0.5, 0.3, 0.7].map((share) => {
      const option = written(text, onward(between(first, last, share), out, 13), angle, marks);
      // A witness line may cross the figure, but is better where it need not.
      const { bands, draw } = withLines(option, [first, last]);
      return { bands: [...bands, ...witnesses.map((each) => band(each, 0.1))], draw };
    });
  });
}

/**
 * The options for an angle's arc and its value.
 * @type {(text: string, corner: Place, datum: number, sweep: number) => Option[]}
 */
export function opening(text, corner, datum, sweep) {
  const radii = Math.abs(sweep) < 35 ? [70, 44, 96] : [34, 52, 70];
  return radii.flatMap((radius) => {
    const curve = arc(corner, radius, datum, sweep);
    const arms = [datum, datum + sweep].map((direction) => [
      corner,
      onward(corner, direction, radius + 10),
    ]);
    const marks = () => [line(curve, "measured"), ...[curve, ...arms].map((c) => line(c, "fine"))];
    const within = [0.5, 0.3, 0.7].map((share) => datum + share * sweep);
    const outside = datum - 16 * Math.sign(sweep);
    const everyFourth = curve.filter((_, index) => index % 4 === 0);
    return [...within, outside].map((direction) => {
      const option = written(text, beyond(text, corner, direction, radius + 5), 0, marks);
      return withLines(option, everyFourth.slice(1, -1));
    });
  });
}

/**
 * The options for a crank's speed and its curved arrow. `turn` is 1 for clockwise, or -1.
 * @type {(text: string, pivot: Place, facing: number, turn: number) => Option[]}
 */
export function turning(text, pivot, facing, turn) {
  return [56, 76].flatMap((radius) =>
    [180, 140, 220, 100, 260, 60, 300, 0].map((round) => {
      const curve = arc(pivot, radius, facing + round - 26 * turn, 52 * turn);
      const at = beyond(text, pivot, facing + round, radius + 7);
      const option = written(text, at, 0, () => [arrow(curve)]);
      const last = curve.length - 1;
      return withLines(option, [curve[0], curve[last / 2], curve[last]]);
    }),
  );
}

/**
 * The options for a block's speed and its arrow.
 * @type {(text: string, pin: Place, direction: number) => Option[]}
 */
export function pushing(text, pin, direction) {
  return [0, 62, -62].flatMap((ahead) =>
    [34, 62].flatMap((gap) =>
      [slope(direction) - 90, slope(direction) + 90].map((side) => {
        const middle = onward(onward(pin, direction, ahead), side, gap);
        const ends = [-24, 24].map((distance) => onward(middle, direction, distance));
        const option = written(text, beyond(text, middle, side, 4), 0, () => [arrow(ends)]);
        return withLines(option, ends);
      }),
    ),
  );
}
