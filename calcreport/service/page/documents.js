// Files in and out: opening a spec, a schedule or a PDF, and downloading the spec and the PDF.

import { button, byId, chooseFiles, element, save } from "./dom.js";
import { attempt, dialog, list, toast } from "./notices.js";
import { applyOffice } from "./office.js";
import { decodedFiles, post } from "./server.js";
import { described } from "./verdict.js";
import { attachApart, bareName, changed, copyOf, startAfresh, undoably, upload, work } from "./work.js";

export const OPENS = ".toml,.json,.yaml,.yml,.csv,.tsv,.xlsx,.xlsm,.pdf,.png,.jpg,.jpeg,.svg,.ttf,.otf";
export const isPdf = (file) => /\.pdf$/i.test(file.name);

const ORIGINAL = "(as opened)";
const isSchedule = (file) => /\.([ct]sv|xls[xm])$/i.test(file.name);
export const isSpec = (file) => /\.(toml|json|ya?ml)$/i.test(file.name) || isSchedule(file);
const isAccessory = (file) => /\.(png|jpe?g|svg|ttf|otf)$/i.test(file.name);
const stemOf = (name) => name.replace(/\.[^.]*$/, "");
const copiesOf = (files) => Promise.all(files.map(async (file) => [file.name, await copyOf(file)]));

/** Of files chosen together, the one that names the others. A firm's file is TOML too, but holds no calcs. */
async function mainOf(chosen) {
  const texts = chosen.filter((file) => /\.(toml|json|ya?ml)$/i.test(file.name));
  for (const file of texts) if (/^[^#\n]*\b(calc|schedule)\b/im.test(await file.text())) return file;
  return texts[0] ?? chosen.find(isPdf) ?? chosen.find(isSchedule) ?? chosen[0];
}

function askForSchedule({ main, files }, name) {
  const choose = async () => {
    const [file] = await chooseFiles(OPENS);
    if (!file) return;
    asking.close();
    await openUpload({ main, files: new Map(files).set(name, await copyOf(file)) });
  };
  const asking = dialog(
    `${main.name} needs another file`,
    element("p", {}, `It draws on ${name}. A spec and its files can also be opened together.`),
    element("div", { class: "buttons" }, button(`Choose ${bareName(name)}…`, choose, { class: "primary" })),
  );
}

async function takeUp({ main, files }) {
  const opened = await (await post("ui/open", { main, files })).json();
  const [missing] = opened.missing;
  if (missing) {
    const found = !files.has(missing) && files.get(bareName(missing));
    return found ? takeUp({ main, files: new Map(files).set(missing, found) }) : askForSchedule({ main, files }, missing);
  }
  // A schedule holds calcs alone, so the title block that was typed stays.
  const kept = isSchedule(main) && !work.watched && Object.keys(work.spec.project ?? {}).length > 0;
  const spec = kept ? { ...opened.spec, project: { ...work.spec.project, ...opened.spec.project } } : opened.spec;
  const attached = new Map([...(kept ? work.files : []), ...files, ...decodedFiles(opened.files)]);
  work.watched = null;
  const description = `Opened ${main.name}${kept ? ", keeping the project's details" : ""}.`;
  await undoably(description, async () => {
    await startAfresh({ spec, files: attached, name: stemOf(main.name), original: opened.original });
    if (isSchedule(main) && !kept) await applyOffice();
  });
  if (opened.warnings.length) dialog(`${main.name} was opened, with warnings`, list(opened.warnings));
}

export const openUpload = (chosen) => attempt(byId("open"), `${chosen.main.name} cannot be opened`, () => takeUp(chosen));

export async function open(chosen) {
  if (!chosen.length) return;
  if (chosen.every(isAccessory) && !work.watched) {
    const names = [];
    for (const file of chosen) names.push(await attachApart(file));
    changed(true);
    return toast(`Attached ${names.join(", ")}. To use a file, give its name in a field, such as the seal's.`);
  }
  const main = await mainOf(chosen);
  await openUpload({ main, files: new Map(await copiesOf(chosen.filter((file) => file !== main))) });
}

const stem = () => (work.watched ? stemOf(work.watched.main.name) : work.name || String(work.spec.project?.name || "calcs"));

/** The spec that was opened, with the form's changes written into it. */
async function specFile() {
  const { main, files } = upload();
  const reply = await post("ui/toml", { main, files: new Map(files).set(ORIGINAL, new Blob([work.original])) });
  return new File([await reply.blob()], `${stem().replace(/[/\\"]/g, "-")}.toml`);
}

export const downloadSpec = () =>
  attempt(byId("download-spec"), "The spec cannot be written", async () => {
    const file = await specFile();
    save(file, file.name);
    if (work.files.size) toast(`The spec does not hold its files. Keep these beside it: ${[...work.files.keys()].join(", ")}.`);
  });

async function savePdf() {
  const [sent, options] = work.watched ? [work.watched, {}] : [{ main: await specFile(), files: work.files }, work.printing];
  save(await (await post(`api/render?${new URLSearchParams(options)}`, sent)).blob(), `${stem()}.pdf`);
}

export const downloadPdf = () => attempt(byId("download-pdf"), "The PDF cannot be made yet", savePdf, described);
