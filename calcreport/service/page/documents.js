// Downloading the spec and the PDF.

import { byId, save } from "./dom.js";
import { formerMarks } from "./jobs/identity.js";
import { digestOf } from "./jobs/ids.js";
import { stemOf } from "./jobs/opening.js";
import { attempt, toast } from "./notices.js";
import { post } from "./server.js";
import { described } from "./verdict.js";
import { amended, upload, work } from "./work.js";

const ORIGINAL = "(as opened)";
const FORMER_MARKS = "(former marks)";
const DOWNLOADS_KEPT = 50;

const stem = () => (work.watched ? stemOf(work.watched.main.name) : work.name || String(work.spec.project?.name || work.title || "calcs"));

/** The spec that was opened, with the form's changes written into it. */
async function specFile() {
  const [{ main, files }, id, name] = [upload(), work.id, `${stem().replace(/[/\\"]/g, "-")}.toml`];
  const sent = new Map(files).set(ORIGINAL, new Blob([work.original])).set(FORMER_MARKS, new Blob([JSON.stringify(formerMarks(work.spec.calc))]));
  const file = new File([await (await post("ui/toml", { main, files: sent })).blob()], name);
  // By its digest, the spec is known as this job's when it is opened again.
  const digest = digestOf(await file.text());
  if (work.id === id) {
    work.downloads = [...new Set([digest, ...work.downloads])].slice(0, DOWNLOADS_KEPT);
    amended();
  }
  return file;
}

export const downloadSpec = () =>
  attempt(byId("download-spec"), "The spec cannot be written", async () => {
    const file = await specFile();
    save(file, file.name);
    if (work.files.size) toast(`The spec does not hold its files. Keep these beside it: ${[...work.files.keys()].join(", ")}.`);
  });

async function savePdf() {
  // Another job may be opened while the PDF is being made.
  const [{ files, watched }, options, name] = [work, new URLSearchParams(work.watched ? {} : work.printing), `${stem()}.pdf`];
  const asked = upload();
  try {
    save(await (await post(`api/render?${options}`, watched ?? { main: await specFile(), files })).blob(), name);
  } catch (error) {
    // The preview has the same errors in the form's words.
    const { errors = [] } = error.status === 422 && !watched ? await (await post("ui/preview?form=true", asked)).json() : {};
    throw errors.length ? Object.assign(error, { problems: errors }) : error;
  }
}

export const downloadPdf = () => attempt(byId("download-pdf"), "The PDF cannot be made yet", savePdf, described);
