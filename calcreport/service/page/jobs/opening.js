// Opening a spec, a schedule or a PDF as a new job.

import { button, byId, chooseFiles, element } from "../dom.js";
import { attempt, dialog, list, toast } from "../notices.js";
import { decodedFiles, post } from "../server.js";
import { changed, work } from "../work.js";
import { attachApart, bareName, copyOf, filesNamedIn, isTextSpec } from "./files.js";
import { heldFiles } from "./held-files.js";
import { noteOrigins } from "./identity.js";
import { addJob } from "./library.js";
import { officeJob } from "./office.js";
import { emptyJob } from "./parts.js";

/** @import { Job, Table, Upload } from "./types.js" */

export const OPENS = ".toml,.json,.yaml,.yml,.csv,.tsv,.xlsx,.xlsm,.pdf,.png,.jpg,.jpeg,.svg,.ttf,.otf";

/** @param {File} file */
export const isPdf = (file) => /\.pdf$/i.test(file.name);
/** @param {File} file */
const isSchedule = (file) => /\.([ct]sv|xls[xm])$/i.test(file.name);
/** @param {File} file */
export const isSpec = (file) => isTextSpec(file.name) || isSchedule(file);
/** @param {File} file */
const isAccessory = (file) => /\.(png|jpe?g|svg|ttf|otf)$/i.test(file.name);
/** @param {string} name */
export const stemOf = (name) => name.replace(/\.[^.]*$/, "");

/**
 * Of files chosen together, return the one that names the others. A firm's file is TOML too, but holds no calcs.
 * @param {File[]} chosen
 */
async function mainOf(chosen) {
  const texts = chosen.filter((file) => isTextSpec(file.name));
  for (const file of texts) if (/^[^#\n]*\b(calc|schedule)\b/im.test(await file.text())) return file;
  return texts[0] ?? chosen.find(isPdf) ?? chosen.find(isSchedule) ?? chosen[0];
}

/**
 * @param {Upload} upload
 * @param {string} name
 */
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

/**
 * Read a spec, with any files that this browser holds for it. Return null if the user is asked for a file first.
 * @param {Upload} upload
 * @param {string[]} reused a phrase for each held file that is used, to which more are added
 * @returns {Promise<Table | null>}
 */
async function read({ main, files }, reused) {
  const opened = await (await post("ui/open", { main, files })).json();
  const all = new Map([...files, ...decodedFiles(opened.files ?? {})]);
  for (const [name, { blob, source }] of await heldFiles(opened, all)) {
    all.set(name, blob);
    reused.push(`${name} from ${source}`);
  }
  const [missing] = opened.missing;
  if (!missing) return { ...opened, files: all };
  const found = !files.has(missing) && (all.get(missing) ?? all.get(bareName(missing)));
  if (found) return read({ main, files: all.set(missing, found) }, reused);
  askForSchedule({ main, files }, missing);
  return null;
}

/**
 * Give a title block to a schedule, which holds calcs alone. It takes the open job's if that was typed for it: if the
 * job has no calcs yet, or came from a schedule of the same name. Otherwise it takes the office's settings.
 * @param {Job} job
 */
async function addTitleBlock(job) {
  const isForIt = !work.watched && (!work.spec.calc.length || (work.name === job.name && !work.original));
  const { spec, files } = isForIt ? work : officeJob();
  if (!spec.project) return;
  job.spec.project = { ...spec.project, ...job.spec.project };
  job.files = new Map([...(await filesNamedIn(spec.project, files)), ...job.files]);
}

/**
 * Verify a PDF, and return what the user must be told of it.
 * @param {File} pdf
 * @returns {Promise<string[]>}
 */
async function cautionsFor(pdf) {
  try {
    const { verdict, summary, findings } = await (await post("api/verify", { main: pdf }, "pdf")).json();
    if (!["altered", "annotated"].includes(verdict)) return [];
    return [`${summary}. The job is made from the spec inside the PDF, which its pages may not match.`, ...findings];
  } catch (error) {
    return [`It could not be verified, so it may have been altered. ${/** @type {Error} */ (error).message}`];
  }
}

/**
 * @param {Upload} upload
 * @param {boolean} isVerified whether the user has just been shown the result of verifying it
 */
async function openAsJob(upload, isVerified) {
  const { main } = upload;
  /** @type {string[]} */
  const reused = [];
  const opened = await read(upload, reused);
  if (!opened) return;
  const cautions = isPdf(main) && !isVerified ? await cautionsFor(main) : [];
  const { spec, files, original, schedules, likes, warnings } = opened;
  const job = { ...emptyJob(), spec, files, original, schedules, name: stemOf(main.name) };
  noteOrigins(spec.calc, likes);
  if (isSchedule(main)) await addTitleBlock(job);
  await addJob(job);
  const held = reused.length ? ` It uses files that this browser holds: ${reused.join(", ")}.` : "";
  toast(`Opened ${main.name} as a new job.${held}`, Boolean(held));
  const lines = [...cautions, ...warnings];
  if (lines.length) dialog(`${main.name} was opened, with warnings`, list(lines));
}

/** @param {Upload} upload */
export const openUpload = (upload, isVerified = false) =>
  attempt(byId("open"), `${upload.main.name} cannot be opened`, () => openAsJob(upload, isVerified));

/**
 * Open the chosen files as a job. Pictures and fonts alone are attached to the open job instead.
 * @param {File[]} chosen
 */
export async function open(chosen) {
  if (!chosen.length) return;
  if (chosen.every(isAccessory) && !work.watched) {
    const names = [];
    for (const file of chosen) names.push(await attachApart(file));
    const label = `Attached ${names.join(", ")}.`;
    changed(true, { label });
    toast(`${label} To use a file, give its name in a field, such as the seal's.`);
    return;
  }
  const main = await mainOf(chosen);
  const files = new Map();
  for (const file of chosen) if (file !== main) files.set(file.name, await copyOf(file));
  await openUpload({ main, files });
}
