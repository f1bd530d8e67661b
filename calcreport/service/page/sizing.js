// Asking for the smallest members, footings or layouts that pass, and putting one into the form.

import { button, element } from "./dom.js";
import { idOf } from "./faults.js";
import { neighbors, reachedFrom } from "./forms/carrying.js";
import { attempt, dialog, list } from "./notices.js";
import { post } from "./server.js";
import { described } from "./verdict.js";
import { put, undoably, upload, work } from "./work.js";

export const canBeSized = (method) => method?.sized;

function apply(index, proposal) {
  const pathOf = (key) => ["calc", index, ...key.split(".")];
  return undoably(`Changed to ${proposal.description}.`, () => {
    for (const key of proposal.remove) put(pathOf(key), undefined);
    for (const [key, value] of Object.entries(proposal.set)) put(pathOf(key), value);
  });
}

export function proposeSizes(control, index) {
  const calc = work.spec.calc[index];
  const asked = JSON.stringify(calc);
  const propose = async () => {
    const design = await (await post(`ui/design?shown=${index}`, upload())).json();
    if (JSON.stringify(work.spec.calc[index]) !== asked) throw new Error("The calc was changed meanwhile. Ask again.");
    const { proposals, messages } = design;
    const row = (proposal) =>
      element(
        "div",
        { class: "proposal" },
        element("b", {}, proposal.description),
        button("Use", () => (shown.close(), apply(index, proposal)), { class: "primary", "aria-label": `Use ${proposal.description}` }),
        element("p", {}, `Utilization ${proposal.utilization.toFixed(2)}: ${proposal.governing}. `, proposal.notes),
        proposal.conditions.length > 0 && element("p", {}, element("b", {}, "CONDITIONAL PASS. "), proposal.restsOn),
        element("small", {}, proposal.changes.join(" · ")),
      );
    const title = proposals.length ? `What passes for ${calc.id}` : `Nothing was found for ${calc.id}`;
    const below = reachedFrom(index, neighbors().below).flat().map((at) => idOf(work.spec.calc[at], at));
    const effects = proposals.length && below.length ? [`A change here reaches ${below.join(", ")}. Check their loads and their sizes again.`] : [];
    const shown = dialog(title, proposals.length > 0 && element("p", { class: "lead" }, design.order), proposals.map(row), list([...messages, ...effects]));
  };
  return attempt(control, "This calc cannot be sized yet", propose, described);
}
