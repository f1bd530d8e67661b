// The form for the project, or for the calc that is shown.

import { button, byId, element, fill, focusOn, inWords, keepingFocus } from "./dom.js";
import { idOf } from "./faults.js";
import { field, select } from "./fields.js";
import { givensFor } from "./forms/givens.js";
import { contents, control, fold, placesIn } from "./groups.js";
import { removeCalc } from "./jobs/removal.js";
import { offerLinks } from "./links.js";
import { choiceFor, exampleFor, keysFor, settledIn, showWhatSizesGive } from "./members.js";
import { keepOffers, offered } from "./forms/offers.js";
import { projectForm, projectTools } from "./project.js";
import { reactionsFor } from "./forms/reactions.js";
import { byPreference, forms, keyTree, methodOf, methods, schema, shapeOf } from "./schema.js";
import { canBeSized, proposeSizes } from "./sizing.js";
import { choiceText, labelOf } from "./words.js";
import { insertCalc, moveCalc, put, set, undoably, work } from "./work.js";

const IDENTITY = ["id", "title", "type", "method"];

let showing;
let offersShown;

function offersInForm() {
  const takesReaction = !work.onProject && [work.spec.calc[work.shown].load].flat().some((load) => load?.reaction !== undefined);
  return work.onProject ? "" : JSON.stringify([offered.products, givensFor(work.shown), takesReaction && reactionsFor(work.shown)]);
}

/** Builds the form again if an answer changes the products, givens or reactions that it offers. */
export function showOffers(outcome) {
  if (!keepOffers(outcome) || offersInForm() === offersShown) return;
  const { selectionStart, selectionEnd, value, name } = document.activeElement;
  showForm();
  const typing = document.activeElement;
  // What is being typed may not be in the spec yet, such as a comma after a span.
  if (name && typing.name === name && typeof selectionStart === "number" && typing.setSelectionRange) Object.assign(typing, { value }).setSelectionRange(selectionStart, selectionEnd);
}

export function showForm() {
  const form = byId("form");
  keepingFocus(form, () => fill(form, work.onProject ? [heading("Project", projectTools()), projectForm()] : calcForm(work.shown)));
  showWhatSizesGive(form);
  offersShown = offersInForm();
  const now = work.onProject ? "project" : work.shown;
  if (now !== showing) {
    form.scrollTop = 0;
    fill(byId("hint"));
  }
  showing = now;
}

export const focusField = (key) => focusOn(byId("form").querySelector(`[data-focus="${CSS.escape(key)}"]`));

/** A card's form starts at its first blank, and any other at its title. */
export function focusFirstBlank() {
  const blanks = [...byId("form").querySelectorAll("input[name]")].filter((input) => !input.value && !input.closest("details"));
  focusOn(blanks[0]);
}

const heading = (title, ...tools) => [
  element("div", { class: "heading" }, element("h2", {}, title), tools),
  element("div", { "data-key": "" }, element("p", { class: "fault" })),
];

function calcForm(index) {
  const calc = work.spec.calc[index];
  const method = methodOf(calc);
  const { properties } = shapeOf(shapeOf(schema.properties.calc).item);
  const [choice, example] = [choiceFor(calc), method && exampleFor(method, calc)];
  const place = { path: ["calc", index], wanted: keyTree([...IDENTITY, ...(method ? keysFor(method, calc, example) : []), ...forms().ofEveryCalc]), example, roles: choice?.roles };
  const named = (name) => ({ path: [...place.path, name], node: properties[name], label: labelOf(name, properties[name]) });
  const withMethod = method?.historic ? [] : ["joint", "use", "design"].filter((name) => place.wanted.has(name));
  const byMethod = [methodFields(calc, named, !withMethod.length), withMethod.map(named).map(control)];
  const title = control(named("title"));
  const isTitleSettled = settledIn(place.path).includes("title");
  // A card has chosen these, so they are folded away.
  const chosen = [method?.needsMethod !== false && method?.document, ...withMethod.filter((name) => calc[name]).map((name) => choiceText(calc[name], properties[name]))];
  const folded = choice && fold("method", isTitleSettled ? "Title and method" : "Method", [inWords(calc.type), ...chosen].filter(Boolean).join(", "), element("div", { class: "grid" }, isTitleSettled && title, byMethod));
  return [
    heading(choice?.title ?? inWords(calc.type ?? "calc"), calcTools(index, calc, method)),
    element("div", { class: "identity" }, element("div", { class: "grid" }, control(named("id")), !isTitleSettled && title, !choice && byMethod), folded),
    contents(place, placesIn(place, properties, [...IDENTITY, ...withMethod])),
  ];
}

function methodFields(calc, named, wide) {
  const [type, method] = [named("type"), named("method")];
  const offered = (wanted) => methods().filter((each) => each.type === wanted).sort(byPreference);
  const changeType = (chosen) => {
    const kept = offered(chosen).find((each) => each.method === calc.method);
    put(method.path, (kept ?? offered(chosen)[0])?.start.method);
    set(type.path, chosen, true);
  };
  const types = [...new Set(methods().map((each) => each.type))].map((name) => [name, inWords(name)]);
  const names = offered(calc.type).map((each) => [each.method, each.document]);
  return [
    field(type, select(types, calc.type, changeType)),
    (methodOf(calc)?.needsMethod ?? true) && field(method, select(names, calc.method, (chosen) => set(method.path, chosen, true)), { wide, hint: methodOf(calc)?.caveat }),
  ];
}

export const useExample = () =>
  undoably("Filled in with an example. Replace its values with your own.", () => {
    const calc = work.spec.calc[work.shown];
    work.spec.calc[work.shown] = { ...structuredClone((choiceFor(calc) ?? methodOf(calc)).filled), id: calc.id, method: calc.method };
  });

function calcTools(index, calc, method) {
  const tool = (text, act, more = {}) => button(text, act, { class: "quiet", "data-focus": `tool ${text}`, ...more });
  const mover = (text, label, to) =>
    tool(text, () => moveCalc(index, to), { "aria-label": label, title: label, disabled: !work.spec.calc[to] });
  return [
    method && tool("Example", useExample, { title: "Fill in an example" }),
    canBeSized(method) && tool("Size…", (event) => proposeSizes(event.target, index), { title: "Find the smallest that passes" }),
    tool("Copy", () => (insertCalc(index + 1, calc), focusField("id"))),
    tool("Remove", () => removeCalc(index)),
    mover("↑", "Move earlier", index - 1),
    mover("↓", "Move later", index + 1),
  ];
}

byId("form").addEventListener("submit", (event) => event.preventDefault());
byId("form").addEventListener("input", () => showWhatSizesGive(byId("form")));
byId("form").addEventListener("focusin", (event) => {
  fill(byId("hint"), event.target.dataset.hint);
  if (!work.onProject) offerLinks(event.target, idOf(work.spec.calc[work.shown], work.shown));
});
