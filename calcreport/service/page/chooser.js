// The choice of a new calc: the cards in their groups, and the historic methods one step further in.

import { button, element, inWords } from "./dom.js";
import { focusFirstBlank } from "./form.js";
import { dialog } from "./notices.js";
import { byPreference, forms, methods } from "./schema.js";
import { insertCalc, work } from "./work.js";

function card(title, picture, about, choices) {
  const sketch = element("img", { src: `page/cards.svg#${picture}`, alt: "", width: 80, height: 60 });
  const chooseFirst = (event) => event.currentTarget.parentElement.querySelector(".buttons > button")?.click();
  return element("div", { role: "group", "aria-label": title }, element("div", { class: "about-it", onclick: chooseFirst }, element("h4", {}, title), about && element("p", {}, about), sketch), choices);
}

/** A job keeps to one edition of a code. */
function inJobsEdition(start, editions) {
  const method = work.spec.calc.findLast((calc) => editions.includes(calc.method))?.method;
  return method && start.method ? { ...start, method } : start;
}

export function chooser(onChosen = () => {}) {
  const add = (calc) => {
    onChosen();
    insertCalc(work.spec.calc.length, calc);
    focusFirstBlank();
  };
  const current = ({ name, title, about, choices }) => {
    const choice = ({ label, start, editions }) =>
      button(label, () => add(inJobsEdition(start, editions)), { "aria-label": `${title}: ${label}`, "data-method": [start.type, start.method, start.joint].filter(Boolean).join(" ") });
    return card(title, name, about, element("div", { class: "buttons" }, choices.map(choice)));
  };
  const groups = [...Map.groupBy(forms().cards, (each) => each.group)].map(([name, some]) =>
    element("section", { "aria-label": name }, element("h3", { class: "group" }, name), element("div", { class: "chooser" }, some.map(current))),
  );
  const entry = ({ type, method, document, subject, caveat, start }) =>
    button([element("b", {}, document), element("small", {}, subject)], () => add(start), { class: "entry", title: caveat, "data-method": `${type} ${method}` });
  const byType = Map.groupBy(methods().filter((method) => method.historic).sort(byPreference), (method) => method.type);
  const historic = [...byType].map(([type, some]) => card(inWords(type), type, "", some.map(entry)));
  const summary = element("summary", {}, element("b", {}, "Historic methods"), element("span", {}, "To assess old structures. They are not building codes."));
  return [element("div", { class: "groups" }, groups), element("details", { class: "historic" }, summary, element("div", { class: "chooser" }, historic))];
}

export function askForCalc() {
  const asking = dialog("Add a calc", chooser(() => asking.close()));
}
