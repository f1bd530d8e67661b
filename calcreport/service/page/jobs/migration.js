// Taking over what releases up to 1.1.0 stored: one job, and the office's settings. The old data is only read.

import { post } from "../server.js";
import { resultOf } from "./database.js";
import { noteOrigins } from "./identity.js";
import { digestOf } from "./ids.js";
import { OFFICE_PREFIX, officeKeys, saveOffice } from "./office.js";
import { emptyJob, fileIds, toParts } from "./parts.js";
import { act, flush, holdBlob, storedJob } from "./store.js";
import { local } from "./web-storage.js";

/** @import { Job } from "./types.js" */

const [OLD_WORK, OLD_OFFICE] = ["calcreport.work", "calcreport.office"];

/**
 * Read an old set of files for the job `id`. Any that did not fit in storage at an earlier start are offered again.
 * @param {string} name
 * @param {string} id
 * @returns {Promise<Map<string, Blob>>}
 */
async function oldFiles(name, id) {
  const read = async () => {
    const request = indexedDB.open("calcreport", 1);
    request.onupgradeneeded = () => request.transaction?.abort();
    const database = await resultOf(request);
    return resultOf(database.transaction("work").objectStore("work").get(name)).finally(() => database.close());
  };
  const files = (await read().catch(() => null)) ?? new Map();
  for (const [fileName, blob] of files) {
    const file = `old-${digestOf(fileName)}`;
    fileIds.set(blob, file);
    holdBlob(id, file, blob);
  }
  return files;
}

/**
 * Ask the service what the opened text shares, which the old format did not store.
 * @param {Job} job
 */
async function readOriginal(job) {
  const reply = await post("ui/open", { main: new File([job.original], "spec.toml"), files: job.files });
  const { likes = {}, schedules = [] } = await reply.json();
  job.schedules = schedules;
  noteOrigins(job.spec.calc, likes);
}

async function migrateOffice() {
  const [id, project] = [`${OFFICE_PREFIX}1.1.0`, officeKeys(local.json(OLD_OFFICE) ?? {})];
  if (!Object.keys(project).length) return;
  const files = await oldFiles("office files", id);
  if (!storedJob(id)) await saveOffice({ spec: { project, calc: [] }, files }, id);
}

/** Return the view of the old job, if this start is the one that took it over. */
async function migrateJob() {
  const { spec, name = "", original = "", printing = {}, shown = 0, onProject = false } = local.json(OLD_WORK) ?? {};
  if (!Array.isArray(spec?.calc) || (!spec.calc.length && Object.keys(spec).length === 1)) return null;
  // The id comes from the content, so two tabs make one job, and later work in the old release makes another.
  const id = `1.1.0-${digestOf(JSON.stringify([spec, name, original, printing]))}`;
  const job = { ...emptyJob(), spec, name, original, printing, files: await oldFiles("files", id) };
  if (storedJob(id)) return null;
  if (original) await readOriginal(job).catch(() => {});
  await act(id, { kind: "create", parts: toParts(id, job) });
  return { job: id, shown, onProject };
}

export async function migrate() {
  await migrateOffice();
  const view = await migrateJob();
  await flush();
  return view;
}
