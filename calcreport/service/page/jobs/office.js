// The office's settings: the engineer, the firm and the seal that each new job starts with.
// They are stored apart from every job, and change only when the user saves or forgets them.

import { forms, isTable } from "../schema.js";
import { filesNamedIn } from "./files.js";
import { newId } from "./ids.js";
import { emptyJob, fromParts, toParts } from "./parts.js";
import { act, storageTrouble, storedJobs } from "./store.js";

/** @import { Job, Table } from "./types.js" */

/** Each saving is a record of its own, so that the files of the one before are deleted with it. */
export const OFFICE_PREFIX = "office-";

/** The engineer's keys that are decided for each job. */
const JOB_KEYS = ["scope", "seal_on_preliminary", "seal_on_every_sheet"];

/** @type {(table: Table, keep: (name: string) => boolean) => Table} */
const picked = (table, keep) => Object.fromEntries(Object.entries(table).filter(([name]) => keep(name)));

/**
 * Return the keys of a project that belong to the office.
 * @param {Table} [project]
 */
export function officeKeys(project = {}) {
  const { engineer, ...rest } = picked(project, (name) => forms().office.includes(name));
  const kept = isTable(engineer) ? picked(engineer, (name) => !JOB_KEYS.includes(name)) : {};
  return Object.keys(kept).length ? { engineer: kept, ...rest } : rest;
}

const records = () => storedJobs().filter((job) => job.id.startsWith(OFFICE_PREFIX));

/** Return a job that holds the office's settings and nothing else. It is empty if none are saved. */
export function officeJob() {
  const [latest] = records().sort((one, other) => other.modified - one.modified);
  return latest ? fromParts(latest.id, latest.parts) : emptyJob();
}

export const forgetOffice = (forgotten = records()) =>
  Promise.all(forgotten.map(({ id }) => act(id, { kind: "delete" })));

/**
 * Save a job's engineer, firm and seal as the office's.
 * @param {Pick<Job, "spec" | "files">} job
 */
export async function saveOffice({ spec, files }, id = OFFICE_PREFIX + newId()) {
  const project = officeKeys(spec.project);
  const office = { ...emptyJob(), spec: { project, calc: [] }, files: await filesNamedIn(project, files) };
  const earlier = records().filter((record) => record.id !== id);
  await act(id, { kind: "create", parts: toParts(id, office) });
  if (!storageTrouble()) await forgetOffice(earlier);
}

/**
 * Return the project with the office's settings in place of its own.
 * @param {Table} project
 * @param {Table} office
 */
export function withOffice(project, office) {
  const engineer = { ...office.engineer, ...picked(project.engineer ?? {}, (name) => JOB_KEYS.includes(name)) };
  const rest = picked(project, (name) => !forms().office.includes(name));
  return { ...rest, ...office, ...(Object.keys(engineer).length ? { engineer } : {}) };
}

/**
 * Return whether two projects name the same engineer.
 * @param {Table} [one]
 * @param {Table} [other]
 */
export const sameEngineer = (one, other) =>
  ["name", "license"].every((key) => String(one?.engineer?.[key] ?? "") === String(other?.engineer?.[key] ?? ""));
