// Starting the page, and tying its controls to what they do.

import { askForCalc, chooser } from "./chooser.js";
import { downloadPdf, downloadSpec } from "./documents.js";
import { byId, chooseFiles, fill } from "./dom.js";
import { showForm, useExample } from "./form.js";
import { showJobList } from "./jobs/job-list.js";
import { newJob, showJob } from "./jobs/library.js";
import { migrate } from "./jobs/migration.js";
import { OPENS, isPdf, isSpec, open, openUpload } from "./jobs/opening.js";
import { showStatus } from "./jobs/status.js";
import { onStored, startStore } from "./jobs/store.js";
import { choiceFor } from "./members.js";
import { attempt } from "./notices.js";
import { forgetResults, refresh, showKnown } from "./preview.js";
import { methodOf, schema } from "./schema.js";
import { get } from "./server.js";
import { clearSheet } from "./sheet.js";
import { verify } from "./verify.js";
import { follow } from "./watched.js";
import { endTyping, lastView, onChange, placeShown, retrace, show, work } from "./work.js";

const FORM_ONLY = "?form";

let drawn;
let drawnJob;

const startOf = (calc) => (choiceFor(calc) ?? methodOf(calc)).start;
const isBlank = (calc) => Object.keys(calc).every((key) => ["id", "title", "type", "method", "load"].includes(key) || JSON.stringify(calc[key]) === JSON.stringify(startOf(calc)[key]));

function update(rebuild) {
  const mode = work.watched ? "watched" : work.spec.calc.length || work.onProject ? "form" : "empty";
  document.body.dataset.mode = mode;
  showStatus();
  const job = work.watched ? "watched" : work.spec.calc.length > 0 && work.id;
  if (!job || job !== drawnJob) forgetResults();
  const place = work.watched ? work.shown : placeShown();
  if (!job || job !== drawnJob || place !== drawn) clearSheet();
  [drawnJob, drawn] = [job, place];
  if (mode === "empty") return;
  const calc = work.spec.calc[work.shown];
  byId("use-example").hidden = Boolean(work.watched || work.onProject || !methodOf(calc) || !isBlank(calc));
  if (rebuild && mode === "form") showForm();
  showKnown();
  refresh(rebuild ? 0 : undefined);
}

const actions = {
  jobs: showJobList,
  "start-again": newJob,
  undo: () => retrace("undo"),
  redo: () => retrace("redo"),
  open: async () => open(await chooseFiles(OPENS, true)),
  verify: async () => verify(await chooseFiles(".pdf")),
  "download-spec": downloadSpec,
  "download-pdf": downloadPdf,
  "add-calc": askForCalc,
  project: () => show("project"),
  "project-first": () => show("project"),
  "use-example": useExample,
  "edit-copy": async () => {
    await openUpload(work.watched);
    if (!work.watched) history.replaceState(null, "", FORM_ONLY);
  },
};

function onKey(event) {
  if (document.querySelector("dialog")) return;
  const control = (event.ctrlKey || event.metaKey) && byId({ o: "open", s: "download-spec", p: "download-pdf", y: "redo", z: event.shiftKey ? "redo" : "undo" }[event.key?.toLowerCase()]);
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
  byId("form").addEventListener("focusout", () => queueMicrotask(endTyping));
  await startStore();
  const view = (await migrate()) ?? lastView();
  showJob(view?.job, view ?? {});
  onChange(update);
  onStored(showStatus);
  if (location.search === FORM_ONLY || !(await follow())) update(true);
});
