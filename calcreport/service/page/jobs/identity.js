// A calc's identity, which outlasts a change of its mark. It is kept beside the spec, and is never written into it.

import { newId } from "./ids.js";

/** @import { Identity, Table } from "./types.js" */

/** @type {WeakMap<Table, Identity>} */
export const identities = new WeakMap();

/** @param {Table} calc */
export const markOf = (calc) => String(calc.id ?? "").trim();

/** @param {Table} calc */
export function identityOf(calc) {
  const identity = identities.get(calc) ?? { key: newId(), mark: markOf(calc) };
  identities.set(calc, identity);
  return identity;
}

/**
 * Give a calc that has replaced one of the same mark, as an example does, the identity of that calc.
 * @param {Table[]} before
 * @param {Table[]} after
 */
export function passOnIdentities(before, after) {
  after.forEach((calc, at) => {
    const replaced = before[at];
    if (identities.has(calc) || !replaced || after.includes(replaced) || markOf(replaced) !== markOf(calc)) return;
    identities.set(calc, identityOf(replaced));
  });
}

/**
 * Note the marks that the calcs have in the text that was opened, and which are `like` others there.
 * @param {Table[]} calcs
 * @param {Record<string, string>} likes the mark of each calc's base, by its own mark
 */
export function noteOrigins(calcs, likes) {
  const byMark = new Map(calcs.map((calc) => [markOf(calc).toLowerCase(), identityOf(calc)]));
  for (const calc of calcs) identityOf(calc).openedAs = markOf(calc);
  for (const [mark, base] of Object.entries(likes)) {
    const identity = byMark.get(mark.toLowerCase());
    if (identity) identity.like = byMark.get(base.toLowerCase())?.key;
  }
}

/**
 * Return the mark that each renamed calc was opened with, by its present mark.
 * @param {Table[]} calcs
 */
export function formerMarks(calcs) {
  const pairs = calcs.map((calc) => [String(calc.id), identityOf(calc).openedAs]);
  return Object.fromEntries(pairs.filter(([mark, former]) => former && former !== mark));
}
