// Every job in this browser, and the actions that are on their way to its database.
//
// An action takes effect in this tab at once. It is also written to a journal in localStorage, which a reload cannot
// outrun, and stays there until the database has it. If storage fails, the actions wait and nothing is dropped.

import * as database from "./database.js";
import { applied } from "./history.js";
import { newId } from "./ids.js";
import { local } from "./web-storage.js";

/** @import { Action, Request, StoredJob } from "./types.js" */

export const TAB = newId();
const JOURNAL = "calcreport.journal.";

/** @type {Map<string, StoredJob>} as last read from the database */
const stored = new Map();
/** @type {Map<string, StoredJob>} the same, with the waiting actions applied */
const current = new Map();
/** @type {Map<string, Blob>} by "job/file" */
const blobs = new Map();
/** @type {Set<string>} */
const unwrittenBlobs = new Set();
/** @type {(() => void)[]} */
const listeners = [];
const otherTabs = new BroadcastChannel("calcreport.jobs");

/** @type {Action[]} */
let waiting = [];
let actionCount = 0;
let isJournaled = true;
let queue = Promise.resolve();
/** @type {"" | "full" | "unavailable"} */
let trouble = "";

/** @param {string} id */
export const storedJob = (id) => current.get(id);
export const storedJobs = () => [...current.values()].filter((job) => !job.isDeleted);
export const storageTrouble = () => trouble;

/**
 * Call the listener after each reading or writing, which may have brought in another tab's changes.
 * @param {() => void} listener
 */
export const onStored = (listener) => listeners.push(listener);

/** @type {(job: string, file: string) => Blob | undefined} */
export const blobOf = (job, file) => blobs.get(`${job}/${file}`);

/**
 * Hold a file's contents. They are written once the job names the file.
 * @param {string} job
 * @param {string} file
 * @param {Blob} blob
 */
export function holdBlob(job, file, blob) {
  if (blobOf(job, file)) return;
  blobs.set(`${job}/${file}`, blob);
  unwrittenBlobs.add(`${job}/${file}`);
}

const blobsToWrite = () =>
  [...unwrittenBlobs].filter((key) => {
    const [job, file] = key.split("/");
    return Object.values(current.get(job)?.parts ?? {}).includes(JSON.stringify(file));
  });

/** Return whether closing the tab now could lose work. */
export const hasUnsavedWork = () => blobsToWrite().length > 0 || (waiting.length > 0 && (!isJournaled || !!trouble));

function writeJournal() {
  if (!waiting.length) local.remove(JOURNAL + TAB);
  isJournaled = !waiting.length || local.set(JOURNAL + TAB, JSON.stringify(waiting));
}

/** @param {string} id */
function applyWaiting(id) {
  const job = waiting.filter((action) => action.job === id).reduce(applied, stored.get(id));
  if (job) current.set(id, job);
}

/** @param {string} [id] */
async function read(id) {
  const { jobs, files } = await database.read(id);
  for (const [key, blob] of files) if (!blobs.has(key)) blobs.set(key, blob);
  for (const job of jobs) {
    stored.set(job.id, job);
    applyWaiting(job.id);
  }
}

/** @param {string} key */
async function writeBlob(key) {
  await database.writeFile(key, /** @type {Blob} */ (blobs.get(key)));
  unwrittenBlobs.delete(key);
  otherTabs.postMessage(key.split("/")[0]);
}

/** @param {string} id */
async function writeJob(id) {
  const actions = new Set(waiting.filter((action) => action.job === id));
  const job = await database.update(id, (found) => {
    // The site's data was cleared while this tab was open, so the job's files must be written again too.
    if (!found) for (const key of blobs.keys()) if (stored.has(id) && key.startsWith(id)) unwrittenBlobs.add(key);
    return [...actions].reduce(applied, found ?? stored.get(id));
  });
  if (job) stored.set(id, job);
  waiting = waiting.filter((action) => !actions.has(action));
  writeJournal();
  applyWaiting(id);
  otherTabs.postMessage(id);
}

/** @param {unknown} error */
const troubleFrom = (error) => (/** @type {Error} */ (error)?.name === "QuotaExceededError" ? "full" : "unavailable");

/** Write each file and each job separately, so that one that does not fit holds up no other. */
async function write() {
  /** @type {unknown[]} */
  const errors = [];
  const [keys, ids] = [blobsToWrite(), new Set(waiting.map((action) => action.job))];
  for (const key of keys) await writeBlob(key).catch((error) => errors.push(error));
  for (const id of ids) await writeJob(id).catch((error) => errors.push(error));
  if (errors.length) trouble = troubleFrom(errors[0]);
  else if (keys.length || ids.size || trouble === "full") trouble = "";
}

/**
 * Run one task on the database at a time, so that an older reading never replaces a newer one.
 * @param {() => Promise<void>} task
 */
function inTurn(task) {
  queue = queue
    .then(task)
    .catch((error) => {
      trouble = troubleFrom(error);
    })
    .then(() => {
      for (const listener of listeners) queueMicrotask(listener);
    });
  return queue;
}

/** Write whatever is waiting. A failure is reported by `storageTrouble`. */
export const flush = () => inTurn(write);

/** Read the jobs, and then write whatever is waiting. */
export function synchronize() {
  inTurn(async () => {
    await read();
    if (trouble === "unavailable" && !waiting.length) trouble = "";
  });
  return flush();
}

/**
 * Apply an action to a job at once. The promise settles when it has been written, or could not be.
 * @param {string} job
 * @param {Request} request
 */
export function act(job, request) {
  actionCount += 1;
  const action = { ...request, job, tab: TAB, number: actionCount, time: Date.now() };
  waiting.push(action);
  writeJournal();
  const changed = applied(current.get(job), action);
  if (changed) current.set(job, changed);
  return flush();
}

/** Read the jobs, and take over the journals of tabs that closed before their actions were written. */
export async function startStore() {
  const journals = local.keys().filter((key) => key.startsWith(JOURNAL));
  const actions = journals.flatMap((key) => local.json(key) ?? []);
  waiting = actions.sort((one, other) => one.time - other.time || one.number - other.number);
  writeJournal();
  const forget = () => journals.map(local.remove);
  const isCopied = isJournaled;
  if (isCopied) forget();
  for (const id of new Set(waiting.map((action) => action.job))) applyWaiting(id);
  otherTabs.onmessage = ({ data: id }) => inTurn(() => read(id));
  // A tab that the browser has put to sleep misses messages.
  document.addEventListener("visibilitychange", () => document.hidden || synchronize());
  await synchronize();
  if (!isCopied && !waiting.length) forget();
}
