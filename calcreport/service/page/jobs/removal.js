// Removing a calc, after a warning that names whatever depends on it.

import { element } from "../dom.js";
import { confirmed, list } from "../notices.js";
import { undoably, work } from "../work.js";
import { identityOf, markOf } from "./identity.js";
import { referencesTo } from "./references.js";

/** @import { Table } from "./types.js" */

/**
 * Return a sentence for each thing that depends on a calc.
 * @param {Table} calc
 */
function dependents(calc) {
  const { key, mark } = identityOf(calc);
  const lines = referencesTo(work.spec, calc).map(({ kind, owner, text }) => {
    if (kind === "comment") {
      return `Comment ${owner.number || work.spec.comment.indexOf(owner) + 1} names ${mark}, and will no longer.`;
    }
    const use = { link: `takes "${text}"`, reaction: `takes the reaction of ${mark}`, like: `is like ${mark}` }[kind];
    return owner === calc ? "" : `${markOf(owner)} ${use}, and cannot be checked until that is replaced.`;
  });
  const heirs = work.spec.calc.filter((other) => identityOf(other).like === key);
  lines.push(...heirs.map((heir) => `${markOf(heir)} is like ${mark}, and will keep the values as its own.`));
  return [...new Set(lines)].filter(Boolean);
}

/** @param {Table} calc */
function remove(calc) {
  for (const { kind, owner, text } of referencesTo(work.spec, calc)) {
    if (kind !== "comment") continue;
    owner.calcs = [owner.calcs ?? []].flat().filter((each) => String(each) !== text);
    if (!owner.calcs.length) delete owner.calcs;
  }
  work.spec.calc.splice(work.spec.calc.indexOf(calc), 1);
}

/** @param {number} index */
export async function removeCalc(index) {
  const asked = work.spec.calc[index];
  const [name, lines] = [markOf(asked) || "the calc", dependents(asked)];
  const warning = [element("p", {}, `These depend on ${name}:`), list(lines)];
  if (lines.length && !(await confirmed(`Remove ${name}?`, "Remove anyway", warning))) return;
  // Another tab may have changed the job while the warning was shown.
  const calc = work.spec.calc.find((each) => identityOf(each).key === identityOf(asked).key);
  if (calc) await undoably(`Removed ${name}.`, () => remove(calc));
}
