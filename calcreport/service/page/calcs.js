// The list of calcs.

import { button, byId, element, fill, inWords, keepingFocus } from "./dom.js";
import { idOf } from "./faults.js";
import { show, work } from "./work.js";

let scrolledTo;

function badge(verdict, errors) {
  if (errors.length) return errors.every((problem) => problem.needed) ? ["unfinished", "to fill in"] : ["error", "error"];
  if (!verdict) return ["", ""];
  const words = { pass: verdict.printed, conditional: `conditional ${verdict.printed}`, fail: `fail ${verdict.utilization > 1 ? verdict.printed : ""}` };
  return [verdict.tone, words[verdict.tone] ?? verdict.status];
}

export function showCalcs(outcome) {
  const verdicts = new Map(outcome.calcs.map((verdict) => [verdict.id, verdict]));
  const entries = (work.watched ? outcome.calcs : work.spec.calc).map((calc, index) => {
    const id = idOf(calc, index);
    const [status, text] = badge(verdicts.get(id), outcome.errors.filter((problem) => problem.calc === id));
    const content = [element("b", {}, id), text && element("span", { class: `badge ${status}` }, text), element("small", {}, String(calc.title || inWords(calc.type ?? "")))];
    const isShown = index === work.shown;
    // One stop for the Tab key, however many calcs there are; the arrow keys move within the list.
    return button(content, () => show(index), { class: "entry", title: calc.title, "aria-current": String(isShown && !work.onProject), tabindex: isShown ? 0 : -1, "data-focus": `calc ${index}` });
  });
  keepingFocus(byId("calcs"), () => fill(byId("calcs"), entries));
  if (work.shown !== scrolledTo) byId("calcs").children[work.shown]?.scrollIntoView({ block: "nearest", inline: "nearest" });
  scrolledTo = work.shown;
  byId("project").ariaCurrent = String(work.onProject);
  byId("project").classList.toggle("faulty", outcome.errors.some((problem) => problem.key.startsWith("project")));
}

byId("calcs").addEventListener("keydown", (event) => {
  const step = { ArrowDown: 1, ArrowRight: 1, ArrowUp: -1, ArrowLeft: -1 }[event.key];
  const next = step && byId("calcs").children[work.shown + step];
  if (!next) return;
  event.preventDefault();
  next.focus();
  next.click();
});
