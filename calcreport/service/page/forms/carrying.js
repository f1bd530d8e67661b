// Which calcs take loads and values from which. A calc is known here by its place in the job.

import { idOf } from "../faults.js";
import { valueAt } from "../work.js";
import { listedFor, offered } from "./offers.js";

/** @returns {any[]} */
export const allCalcs = () => valueAt(["calc"]);

/** @param {unknown} mark */
const folded = (mark) => String(mark).trim().toLowerCase();

/** Return, for each calc, the calcs that it takes from (`above`) and those that take from it (`below`). */
export function neighbors() {
  const calcs = allCalcs();
  const places = new Map(calcs.map((calc, index) => [folded(idOf(calc, index)), index]));
  /** @type {number[][]} */
  const below = calcs.map(() => []);
  const above = calcs.map((calc, index) => {
    // A reaction that was just chosen counts before the service has answered.
    const reactions = [calc.load].flat().flatMap((load) => load?.reaction || []);
    const marks = [...reactions, ...listedFor(offered.sources, idOf(calc, index))];
    const sources = [...new Set(marks.flatMap((mark) => places.get(folded(mark)) ?? []))];
    for (const source of sources) below[source].push(index);
    return sources;
  });
  return { above, below };
}

/**
 * Return the calcs that are reached from one, in rows by their distance from it. Each stands in its furthest row.
 * @param {number} start
 * @param {number[][]} next
 */
export function reachedFrom(start, next) {
  /** @type {Map<number, number>} */
  const distances = new Map();
  let row = [start];
  // The bound ends a circle, which a spec that was opened may have.
  for (let distance = 1; row.length > 0 && distance < next.length; distance += 1) {
    row = [...new Set(row.flatMap((index) => next[index]))].filter((index) => index !== start);
    for (const index of row) distances.set(index, distance);
  }
  const sorted = [...distances].sort((a, b) => a[1] - b[1] || a[0] - b[0]);
  return [...Map.groupBy(sorted, ([, distance]) => distance).values()].map((each) => each.map(([index]) => index));
}

/**
 * Return the marks of the calcs that take a reaction.
 * @param {import("./offers.js").Reaction} reaction
 */
export function takersOf({ entry }) {
  /** @param {any} load */
  const takes = (load) =>
    load?.reaction &&
    folded(load.reaction) === folded(entry.reaction) &&
    Number(load.support ?? 1) === (entry.support ?? 1);
  return allCalcs().flatMap((calc, index) => ([calc.load].flat().some(takes) ? [idOf(calc, index)] : []));
}
