// Starting the page, and tying its controls to what they do.

import { askForCalc, chooser } from "./chooser.js";
import { OPENS, downloadPdf, downloadSpec, isPdf, isSpec, open, openUpload } from "./documents.js";
import { byId, chooseFiles, fill } from "./dom.js";
import { showForm, useExample } from "./form.js";
import { choiceFor } from "./members.js";
import { attempt } from "./notices.js";
import { applyOffice, noteEdit } from "./office.js";
import { refresh, showKnown } from "./preview.js";
import { methodOf, schema } from "./schema.js";
import { get } from "./server.js";
import { clearSheet } from "./sheet.js";
import { verify } from "./verify.js";
import { follow } from "./watched.js";
import { onChange, onEdit, restore, show, startAfresh, undoably, work } from "./work.js";

const FORM_ONLY = "?form";

let drawn;

const startOf = (calc) => (choiceFor(calc) ?? methodOf(calc)).start;
const isBlank = (calc) => Object.keys(calc).every((key) => ["id", "title", "type", "method", "load"].includes(key) || JSON.stringify(calc[key]) === JSON.stringify(startOf(calc)[key]));

function update(rebuild) {
  const mode = work.watched ? "watched" : work.spec.calc.length ? "form" : "empty";
  const job = work.watched ? `Following ${work.watched.main.name}` : String(work.spec.project?.name ?? work.name);
  document.body.dataset.mode = mode;
  document.title = job ? `${job} – calcreport` : "calcreport";
  fill(byId("job"), job);
  if (mode === "empty") return;
  const calc = work.watched ? work.shown : work.onProject || work.spec.calc[work.shown];
  if (calc !== drawn) clearSheet();
  drawn = calc;
  byId("use-example").hidden = Boolean(work.watched || work.onProject || !methodOf(calc) || !isBlank(calc));
  if (rebuild && mode === "form") showForm();
  showKnown();
  refresh(rebuild ? 0 : undefined);
}

const actions = {
  "start-again": () => undoably("Started a new spec.", () => startAfresh({ spec: { calc: [] } }).then(applyOffice)),
  open: async () => open(await chooseFiles(OPENS, true)),
  verify: async () => verify(await chooseFiles(".pdf")),
  "download-spec": downloadSpec,
  "download-pdf": downloadPdf,
  "add-calc": askForCalc,
  project: () => show("project"),
  "use-example": useExample,
  "edit-copy": async () => {
    await openUpload(work.watched);
    if (!work.watched) history.replaceState(null, "", FORM_ONLY);
  },
};

function onKey(event) {
  if (document.querySelector("dialog")) return;
  const control = (event.ctrlKey || event.metaKey) && byId({ o: "open", s: "download-spec", p: "download-pdf", z: "undo" }[event.key]);
  if (!control?.offsetParent) return;
  event.preventDefault();
  control.click();
}

function acceptDrops() {
  const hasFiles = (event) => event.dataTransfer.types.includes("Files");
  const cover = (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    byId("drop").hidden = false;
  };
  addEventListener("dragover", cover);
  // The sheet's frame would keep a drag to itself, and the browser would leave the page for the file.
  const coverSheet = () => byId("sheet").contentDocument.addEventListener("dragover", cover);
  byId("sheet").addEventListener("load", coverSheet);
  coverSheet();
  byId("drop").addEventListener("dragleave", () => (byId("drop").hidden = true));
  addEventListener("drop", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    byId("drop").hidden = true;
    const files = [...event.dataTransfer.files];
    (files.some(isPdf) && !files.some(isSpec) ? verify : open)(files);
  });
}

await attempt(document.body, "The page cannot start", async () => {
  Object.assign(schema, await get("ui/describe"));
  fill(byId("first-choice"), chooser());
  for (const [id, action] of Object.entries(actions)) byId(id).addEventListener("click", action);
  addEventListener("keydown", onKey);
  acceptDrops();
  await restore();
  onChange(update);
  onEdit(noteEdit);
  if (location.search === FORM_ONLY || !(await follow())) update(true);
});
