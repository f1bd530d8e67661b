// Three-way merging, by which a change is applied to a job that another tab has changed meanwhile.

import { isTable } from "../schema.js";

/** @import { Change, Parts, Value } from "./types.js" */

/** @type {(one: Value, other: Value) => boolean} */
const same = (one, other) => JSON.stringify(one) === JSON.stringify(other);

/**
 * Return the parts that differ, as they were and as they are.
 * @param {Parts} before
 * @param {Parts} after
 * @returns {Change | null}
 */
export function changeBetween(before, after) {
  const names = Object.keys({ ...before, ...after }).filter((name) => before[name] !== after[name]);
  /** @param {Parts} parts */
  const picked = (parts) => Object.fromEntries(names.map((name) => [name, parts[name]]));
  return names.length ? { before: picked(before), after: picked(after) } : null;
}

/**
 * Return `edited`, with the entries that `resized` added to `base` or removed from it.
 * @param {Value[]} base
 * @param {Value[]} resized
 * @param {Value[]} edited as long as `base`
 */
function spliced(base, resized, edited) {
  const shared = Math.min(base.length, resized.length);
  let [head, tail] = [0, 0];
  while (head < shared && same(base[head], resized[head])) head += 1;
  while (head + tail < shared && same(base.at(-1 - tail), resized.at(-1 - tail))) tail += 1;
  const removed = base.length - head - tail;
  if (!same(base.slice(head, head + removed), edited.slice(head, head + removed))) return null;
  return edited.toSpliced(head, removed, ...resized.slice(head, resized.length - tail));
}

/**
 * Return `base` with the changes of both sides. Where they conflict, `preferred` holds.
 * @param {Value} base
 * @param {Value} preferred
 * @param {Value} other
 * @returns {Value}
 */
function merged(base, preferred, other) {
  if (same(base, preferred)) return other;
  if (same(base, other) || same(preferred, other)) return preferred;
  const sides = [base, preferred, other];
  if (sides.every((side) => side === undefined || isTable(side))) {
    const names = Object.keys({ ...base, ...preferred, ...other });
    const entries = names.map((name) => [name, merged(base?.[name], preferred?.[name], other?.[name])]);
    const kept = entries.filter(([, value]) => value !== undefined);
    return kept.length ? Object.fromEntries(kept) : undefined;
  }
  if (!sides.every(Array.isArray)) return preferred;
  if (other.length !== base.length) {
    return (preferred.length === base.length && spliced(base, other, preferred)) || preferred;
  }
  if (preferred.length !== base.length) return spliced(base, preferred, other) ?? preferred;
  // Entries that were moved cannot be merged by position: one load would take another's value.
  /** @param {Value[]} list */
  const isMoved = (list) => list.some((entry, at) => !same(entry, base[at]) && base.some(same.bind(null, entry)));
  if (isMoved(preferred) || isMoved(other)) return preferred;
  return base.map((/** @type {Value} */ entry, /** @type {number} */ at) => merged(entry, preferred[at], other[at]));
}

/**
 * Merge the order of the calcs. It may name calcs that are gone, which are skipped when it is read.
 * @param {string[]} preferred
 * @param {string[]} other
 */
function mergedOrder(preferred, other) {
  const order = [...preferred];
  other.forEach((key, at) => {
    if (!order.includes(key)) order.splice(order.indexOf(other[at - 1]) + 1, 0, key);
  });
  return order;
}

/**
 * @param {string} name
 * @param {(string | undefined)[]} texts the base, the preferred side and the other side
 */
function mergedPart(name, ...texts) {
  if (texts[0] === texts[1]) return texts[2];
  if (texts[0] === texts[2]) return texts[1];
  // A calc that one side removed and the other edited is kept whole.
  if (/^(calc|identity):/.test(name) && !(texts[1] && texts[2])) return texts[1] ?? texts[2];
  const [base, preferred, other] = texts.map((text) => text && JSON.parse(text));
  return JSON.stringify(name === "order" ? mergedOrder(preferred ?? [], other ?? []) : merged(base, preferred, other));
}

/**
 * Return the parts with the change applied.
 * @param {Parts} parts
 * @param {Change} change
 * @param {"change" | "parts"} preferred which holds where both have changed the same value
 */
export function withChange(parts, { before, after }, preferred) {
  const result = { ...parts };
  for (const name of Object.keys({ ...before, ...after })) {
    const sides = preferred === "change" ? [after[name], parts[name]] : [parts[name], after[name]];
    result[name] = mergedPart(name, before[name], ...sides);
    if (result[name] === undefined) delete result[name];
  }
  return result;
}
