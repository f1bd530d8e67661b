// In a long spec, only the calcs that have changed are worked again, and the rest keep their verdicts.

import { idOf } from "./faults.js";
import { work } from "./work.js";

const MOST_SENT_WHOLE = 30;

let known = { setting: "", files: null, calcs: new Map() };

/** The `spec` to send and the place in it of the shown calc; and `merged`, which completes its answer from the last.
 * That gives null if calcs take values from one another, and so must all be sent. */
export function nextQuestion() {
  const { calc: calcs, ...rest } = work.spec;
  const [setting, files, ids] = [JSON.stringify(rest), work.files, calcs.map(idOf)];
  const texts = new Map(calcs.map((calc, index) => [ids[index], JSON.stringify(calc)]));
  // A missing or repeated mark is a fault of the whole list.
  const areDistinct = calcs.every((calc) => String(calc.id ?? "").trim()) && new Set(ids.map((id) => id.toLowerCase())).size === ids.length;
  const isPart = calcs.length > MOST_SENT_WHOLE && areDistinct && setting === known.setting && files === known.files && !known.outcome.hasLinks;
  const kept = new Set(ids.filter((id, index) => isPart && index !== work.shown && known.calcs.get(id) === texts.get(id)));
  const sent = calcs.filter((_, index) => !kept.has(ids[index]));
  const earlier = known.outcome;

  function merged(answer) {
    if (isPart && answer.hasLinks) {
      known = { ...known, files: null };
      return null;
    }
    const joined = (part, name) => [...(earlier?.[part] ?? []).filter((each) => kept.has(each[name])), ...answer[part]];
    const outcome = { ...answer, unused: isPart ? earlier.unused.filter((name) => answer.unused.includes(name)) : answer.unused, calcs: joined("calcs", "id"), errors: joined("errors", "calc"), warnings: joined("warnings", "calc") };
    const settled = new Set([...outcome.calcs.map((verdict) => verdict.id), ...outcome.errors.map((problem) => problem.calc)]);
    known = { setting, files, outcome, calcs: new Map([...texts].filter(([id]) => areDistinct && settled.has(id))) };
    return outcome;
  }

  return { spec: { ...rest, calc: sent }, shown: sent.indexOf(calcs[work.shown]), merged };
}
