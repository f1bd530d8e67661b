// The choice of a new calc: the named joints first, and the historic methods one step further in.

import { button, element, inWords } from "./dom.js";
import { focusField } from "./form.js";
import { dialog } from "./notices.js";
import { byPreference, forms, methods } from "./schema.js";
import { insertCalc, work } from "./work.js";

function card(title, picture, about, choices) {
  const sketch = element("img", { src: `page/joints.svg#${picture}`, alt: "", width: 128, height: 96 });
  return element("div", { role: "group", "aria-label": title }, element("div", { class: "about-it" }, element("h3", {}, title), about && element("p", {}, about), sketch), choices);
}

export function chooser(onChosen = () => {}) {
  const add = (calc, first = "title") => {
    onChosen();
    insertCalc(work.spec.calc.length, calc);
    focusField(first);
  };
  const current = forms().cards.map(({ name, title, about, choices }) => {
    const choice = ({ label, start, first }) =>
      button(label, () => add(start, first), { "aria-label": `${title}: ${label}`, "data-method": [start.type, start.method, start.joint].filter(Boolean).join(" ") });
    return card(title, name, about, element("div", { class: "buttons" }, choices.map(choice)));
  });
  const entry = ({ type, method, document, subject, caveat, start }) =>
    button([element("b", {}, document), element("small", {}, subject)], () => add(start), { class: "entry", title: caveat, "data-method": `${type} ${method}` });
  const byType = Map.groupBy(methods().filter((method) => method.historic).sort(byPreference), (method) => method.type);
  const historic = [...byType].map(([type, some]) => card(inWords(type), type, "", some.map(entry)));
  const summary = element("summary", {}, element("b", {}, "Historic methods"), element("span", {}, "To assess old structures. They are not building codes."));
  return [element("div", { class: "chooser" }, current), element("details", { class: "historic" }, summary, element("div", { class: "chooser" }, historic))];
}

export function askForCalc() {
  const asking = dialog("Add a calc", chooser(() => asking.close()));
}
