// The form for the project: the title block, the stamp, the appendices, how it is printed, and its files.

import { button, chooseFiles, element, save } from "./dom.js";
import { contents, control, placesIn } from "./groups.js";
import { attachApart, bareName, detach } from "./jobs/files.js";
import { officeSection, saveOfficeButton } from "./jobs/office-form.js";
import { forms, keyTree, schema, shapeOf } from "./schema.js";
import { changed, put, undoably, work } from "./work.js";

export function projectForm() {
  const place = { path: ["project"], example: forms().project };
  const appendices = { path: ["appendix"], node: schema.properties.appendix, label: "Appendices", example: [{ title: {}, file: {}, pages: {} }] };
  const comments = { path: ["comment"], node: schema.properties.comment, label: "Plan check comments", example: [{ number: {}, text: {}, response: {}, calcs: {} }] };
  const others = placesIn({ path: [], wanted: keyTree(["project"]) }, schema.properties, ["project", "calc", "appendix", "comment"]);
  return [
    contents(place, placesIn(place, shapeOf(schema.properties.project, {}).properties)),
    officeSection(),
    appendices.node && control(appendices),
    comments.node && control(comments),
    others.map(({ path, label }) => control({ path, label })),
    printing(),
    attachedFiles(),
  ];
}

function today() {
  const now = new Date();
  return new Date(now - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

const makeFinal = () =>
  undoably("The report is final, and shows the seal.", () => {
    put(["project", "status"], "final");
    put(["project", "date"], work.spec.project.date || today());
  });

export const finalButton = () => button("Make final", makeFinal, { title: "Date it, take off the watermark and show the seal", "data-focus": "make final" });

export const projectTools = () => [saveOfficeButton(), finalButton()];

function printing() {
  const tick = ([option, text]) => {
    const onchange = (event) => {
      work.printing[option] = event.target.checked;
      changed();
    };
    return element("label", { class: "tick" }, element("input", { type: "checkbox", checked: work.printing[option], onchange }), text);
  };
  return element("fieldset", { class: "section" }, element("legend", {}, "In the PDF"), Object.entries(forms().printing).map(tick));
}

function attachedFiles() {
  const rows = [...work.files].map(([name, blob]) =>
    element(
      "div",
      { class: "row" },
      button(name, () => save(blob, bareName(name)), { class: "link", title: "Download" }),
      button("×", () => detach(name), { class: "quiet remove", "aria-label": `Remove ${name}` }),
    ),
  );
  const add = async () => {
    for (const file of await chooseFiles("", true)) await attachApart(file);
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
