// The jobs in this browser: listing, starting, showing, renaming and deleting them.

import { changed, switchTo, work } from "../work.js";
import { newId } from "./ids.js";
import { OFFICE_PREFIX, officeJob } from "./office.js";
import { fromParts, toParts } from "./parts.js";
import { act, flush, storedJob, storedJobs } from "./store.js";

/** @import { Job } from "./types.js" */

/** @param {Job} job */
export const titleOf = (job) => job.title || String(job.spec.project?.name ?? "").trim() || job.name || "Untitled job";

/** Return every job, the last changed first. */
export const allJobs = () =>
  storedJobs()
    .filter(({ id }) => !id.startsWith(OFFICE_PREFIX))
    .sort((one, other) => other.modified - one.modified)
    .map(({ id, modified, parts }) => ({ ...fromParts(id, parts), id, modified }));

/** Start a job that has only the office's settings. */
export const newJob = () => switchTo(newId(), officeJob());

/**
 * Show a stored job, or a new one if there is no such job.
 * @param {string} id
 * @param {{ shown?: number, onProject?: boolean }} [view]
 */
export function showJob(id, view) {
  const stored = storedJob(id);
  if (stored && !stored.isDeleted) switchTo(id, fromParts(id, stored.parts), view);
  else newJob();
}

/**
 * Store a job beside the others, under a name that none of them has, and show it.
 * @param {Job} job
 */
export async function addJob(job) {
  const [id, title, taken] = [newId(), titleOf(job), new Set(allJobs().map(titleOf))];
  for (let number = 2; taken.has(titleOf(job)); number += 1) job.title = `${title} (${number})`;
  await act(id, { kind: "create", parts: toParts(id, job) });
  showJob(id);
}

/**
 * @param {string} id
 * @param {string} title
 */
export function renameJob(id, title) {
  const label = "Renamed the job.";
  if (id === work.id) {
    work.title = title;
    changed(false, { label });
    return;
  }
  const [before, after] = [{ title: storedJob(id)?.parts.title }, { title: JSON.stringify(title) }];
  act(id, { kind: "edit", step: { id: newId(), label, place: "project", before, after } });
}

/** @param {string} id */
export async function deleteJob(id) {
  if (id === work.id) newJob();
  await act(id, { kind: "delete" });
  await flush(); // what did not fit may fit now
}
