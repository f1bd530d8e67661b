// The form for the project, or for the calc that is shown.

import { button, byId, chooseFiles, element, fill, focusOn, inWords, keepingFocus, save } from "./dom.js";
import { field, select } from "./fields.js";
import { contents, control, placesIn } from "./groups.js";
import { exampleFor, keysFor, showWhatSizesGive } from "./members.js";
import { byPreference, keyTree, methodOf, methods, schema, shapeOf } from "./schema.js";
import { canBeSized, proposeSizes } from "./sizing.js";
import { labelOf } from "./words.js";
import { attach, bareName, changed, insertCalc, moveCalc, put, set, setFiles, undoably, work } from "./work.js";

const IDENTITY = ["id", "title", "type", "method"];
const PROJECT_EXAMPLE = {
  name: "Cedar Street deck", number: "2041", client: {}, address: {}, jurisdiction: {}, date: {}, revision: "A", status: {}, units: {},
  engineer: { name: {}, license: {}, state: {}, firm: {}, seal: {} },
};

let showing;

export function showForm() {
  const form = byId("form");
  keepingFocus(form, () => fill(form, work.onProject ? projectForm() : calcForm(work.shown)));
  showWhatSizesGive(form);
  const now = work.onProject ? "project" : work.shown;
  if (now !== showing) {
    form.scrollTop = 0;
    fill(byId("hint"));
  }
  showing = now;
}

export const focusField = (key) => focusOn(byId("form").querySelector(`[data-focus="${CSS.escape(key)}"]`));

const heading = (title, ...tools) => [
  element("div", { class: "heading" }, element("h2", {}, title), tools),
  element("div", { "data-key": "" }, element("p", { class: "fault" })),
];

function calcForm(index) {
  const calc = work.spec.calc[index];
  const method = methodOf(calc);
  const { properties } = shapeOf(shapeOf(schema.properties.calc).item);
  const place = { path: ["calc", index], wanted: keyTree([...IDENTITY, ...(method ? keysFor(method) : [])]), example: method && exampleFor(method, calc) };
  const named = (name) => ({ path: [...place.path, name], node: properties[name], label: labelOf(name, properties[name]) });
  const withMethod = place.wanted.has("design") ? ["design"] : [];
  const identity = [control(named("id")), control(named("title")), methodFields(calc, named, !withMethod.length), withMethod.map(named).map(control)];
  return [
    heading(inWords(calc.type ?? "calc"), calcTools(index, calc, method)),
    element("div", { class: "grid identity" }, identity),
    contents(place, placesIn(place, properties, [...IDENTITY, ...withMethod])),
  ];
}

function methodFields(calc, named, wide) {
  const [type, method] = [named("type"), named("method")];
  const offered = (wanted) => methods().filter((each) => each.type === wanted).sort(byPreference);
  const changeType = (chosen) => {
    const kept = offered(chosen).find((each) => each.method === calc.method);
    put(method.path, (kept ?? offered(chosen)[0])?.method);
    set(type.path, chosen, true);
  };
  const types = [...new Set(methods().map((each) => each.type))].map((name) => [name, inWords(name)]);
  const names = offered(calc.type).map((each) => [each.method, each.document]);
  return [
    field(type, select(types, calc.type, changeType)),
    field(method, select(names, calc.method, (chosen) => set(method.path, chosen, true)), { wide, hint: methodOf(calc)?.caveat }),
  ];
}

export const useExample = () =>
  undoably("Filled in with an example. Replace its values with your own.", () => {
    const calc = work.spec.calc[work.shown];
    work.spec.calc[work.shown] = { ...structuredClone(methodOf(calc).example), id: calc.id };
  });

function calcTools(index, calc, method) {
  const tool = (text, act, more = {}) => button(text, act, { class: "quiet", "data-focus": `tool ${text}`, ...more });
  const remove = () => undoably(`Removed ${calc.id ?? "the calc"}.`, () => work.spec.calc.splice(index, 1));
  const mover = (text, label, to) =>
    tool(text, () => moveCalc(index, to), { "aria-label": label, title: label, disabled: !work.spec.calc[to] });
  return [
    method && tool("Example", useExample, { title: "Fill in an example" }),
    canBeSized(method) && tool("Size…", (event) => proposeSizes(event.target, index), { title: "Find the smallest layouts that pass" }),
    tool("Copy", () => (insertCalc(index + 1, calc), focusField("id"))),
    tool("Remove", remove),
    mover("↑", "Move earlier", index - 1),
    mover("↓", "Move later", index + 1),
  ];
}

function projectForm() {
  const place = { path: ["project"], example: PROJECT_EXAMPLE };
  const others = placesIn({ path: [], wanted: keyTree(["project"]) }, schema.properties, ["project", "calc"]);
  return [
    heading("Project"),
    contents(place, placesIn(place, shapeOf(schema.properties.project, {}).properties)),
    others.map(({ path, label }) => control({ path, label })),
    printing(),
    attachedFiles(),
  ];
}

function printing() {
  const tick = (option, text) => {
    const onchange = (event) => {
      work.printing[option] = event.target.checked;
      changed();
    };
    return element("label", { class: "tick" }, element("input", { type: "checkbox", checked: work.printing[option], onchange }), text);
  };
  const ticks = [tick("brief", "Leave out the working"), tick("checker", "Add a checker's tick column and sign-off")];
  return element("fieldset", { class: "section" }, element("legend", {}, "In the PDF"), ticks);
}

function attachedFiles() {
  const detach = (name) => undoably(`Removed ${name}.`, () => setFiles(new Map([...work.files].filter(([each]) => each !== name))));
  const rows = [...work.files].map(([name, blob]) =>
    element(
      "div",
      { class: "row" },
      button(name, () => save(blob, bareName(name)), { class: "link", title: "Download" }),
      button("×", () => detach(name), { class: "quiet remove", "aria-label": `Remove ${name}` }),
    ),
  );
  const add = async () => {
    for (const file of await chooseFiles("", true)) await attach(file.name, file);
    changed(true);
  };
  return element(
    "fieldset",
    { class: "section" },
    element("legend", {}, "Files"),
    element("p", { class: "about" }, "Kept in this browser, and sent with the spec. Keep them beside a downloaded spec."),
    rows,
    button("Add a file", add, { class: "add", "data-focus": "add a file" }),
  );
}

byId("form").addEventListener("submit", (event) => event.preventDefault());
byId("form").addEventListener("input", () => showWhatSizesGive(byId("form")));
byId("form").addEventListener("focusin", (event) => fill(byId("hint"), event.target.dataset.hint));
