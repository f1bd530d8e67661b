// The strip under the verdict: where the shown calc stands in the load path, and the job's worst calc.

import { button, byId, element, fill, keepingFocus } from "../dom.js";
import { idOf } from "../faults.js";
import { show } from "../work.js";
import { allCalcs, neighbors, reachedFrom, takersOf } from "./carrying.js";

/** @import { Outcome, Verdict } from "./offers.js" */

const WORST_FIRST = ["fail", "incomplete", "conditional", "pass", "capacity"];
const MAX_IN_A_ROW = 6;

/** @param {Verdict[]} verdicts */
export function worstOf(verdicts) {
  /** @param {Verdict} verdict */
  const rank = (verdict) => WORST_FIRST.indexOf(verdict.tone);
  return verdicts.toSorted((a, b) => rank(a) - rank(b) || (b.utilization ?? 0) - (a.utilization ?? 0))[0];
}

/**
 * @param {Pick<Outcome, "calcs" | "errors">} outcome
 * @param {number | null} shown null for the project
 */
export function showStanding({ calcs, errors }, shown) {
  const marks = allCalcs().map(idOf);
  const verdicts = new Map(calcs.map((verdict) => [verdict.id, verdict]));

  /** @param {number} index @param {string} where */
  const link = (index, where) => {
    const verdict = verdicts.get(marks[index]);
    return button(marks[index], () => show(index), {
      class: `badge ${verdict?.tone ?? "unfinished"}`,
      title: [allCalcs()[index].title, verdict?.verdict ?? "not checked"].filter(Boolean).join(": "),
      "aria-current": String(index === shown),
      "data-focus": `${where} ${index}`,
    });
  };
  /** @param {number[]} row @param {string} where */
  const links = (row, where) => [
    row.slice(0, MAX_IN_A_ROW).map((index) => link(index, where)),
    row.length > MAX_IN_A_ROW && `and ${row.length - MAX_IN_A_ROW} more`,
  ];

  const { above, below } = neighbors();
  const rows = shown === null ? [] : [...reachedFrom(shown, above).reverse(), [shown], ...reachedFrom(shown, below)];
  const path = rows.map((row, at) => [at > 0 && element("span", {}, "→"), links(row, "path")]);

  const worst = worstOf(calcs.filter((verdict) => marks.includes(verdict.id)));
  const faulty = new Set(errors.map((problem) => problem.calc));
  const unchecked = marks.flatMap((mark, index) => (faulty.has(mark) ? [index] : []));
  const ofTheJob = marks.length > 1 && [
    worst &&
      part(
        "worst",
        "Worst calc",
        link(marks.indexOf(worst.id), "worst"),
        `${worst.verdict.toUpperCase()} ${worst.printed}`,
      ),
    unchecked.length > 0 && part("unchecked", "Not checked", links(unchecked, "unchecked")),
  ];

  const reactions = (shown === null ? undefined : verdicts.get(marks[shown]))?.reactions ?? [];
  const given = reactions.map((reaction) => {
    const takers = takersOf(reaction).join(", ");
    const name = reaction.entry.support ? `Support ${reaction.entry.support}` : "Reaction";
    return part("gives", name, reaction.value, takers ? ` → ${takers}` : "");
  });

  const strip = byId("standing");
  const first = [rows.length > 1 && part("path", "Load path", path), ofTheJob];
  keepingFocus(strip, () => fill(strip, element("div", {}, first), element("div", {}, given)));
}

/**
 * @param {string} kind
 * @param {string} name
 * @param {...unknown} content
 */
const part = (kind, name, ...content) => element("p", { class: kind }, element("small", {}, name), content);
