/** Arithmetic that more than one screen needs. */

/**
 * The nearest number to `value` from `least` to `most`. If they cross, it is `least`.
 * @type {(value: number, least: number, most: number) => number}
 */
export const clamp = (value, least, most) => Math.max(least, Math.min(value, most));

/**
 * The remainder after dividing by `count`, which unlike that of `%` is never negative.
 * @type {(value: number, count: number) => number}
 */
export const wrap = (value, count) => ((value % count) + count) % count;
