// Converting between a job as the page edits it and the parts that are stored.

import { identities, identityOf } from "./identity.js";
import { newId } from "./ids.js";
import { blobOf, holdBlob } from "./store.js";

/** @import { Job, Parts, Value } from "./types.js" */

const DETAILS = /** @type {const} */ (["title", "name", "original", "schedules", "downloads", "printing"]);

/** @type {WeakMap<Blob, string>} */
export const fileIds = new WeakMap();

/** @returns {Job} */
export const emptyJob = () => ({
  spec: { calc: [] },
  files: new Map(),
  title: "",
  name: "",
  original: "",
  schedules: [],
  downloads: [],
  printing: {},
});

/**
 * Return a job's parts, and hand its files to the store.
 * @param {string} id
 * @param {Job} job
 */
export function toParts(id, job) {
  const { calc: calcs, ...tables } = job.spec;
  /** @type {[string, Value][]} */
  const entries = DETAILS.map((name) => [name, job[name]]);
  entries.push(["order", calcs.map((calc) => identityOf(calc).key)]);
  for (const [name, value] of Object.entries(tables)) entries.push([`spec:${name}`, value]);
  for (const calc of calcs) {
    const { key, ...identity } = identityOf(calc);
    entries.push([`calc:${key}`, calc], [`identity:${key}`, identity]);
  }
  for (const [name, blob] of job.files) {
    const file = fileIds.get(blob) ?? newId();
    fileIds.set(blob, file);
    holdBlob(id, file, blob);
    entries.push([`file:${name}`, file]);
  }
  return /** @type {Parts} */ (Object.fromEntries(entries.map(([name, value]) => [name, JSON.stringify(value)])));
}

/**
 * @param {string} id
 * @param {Parts} parts
 * @returns {Job}
 */
export function fromParts(id, parts) {
  /** @param {string} name */
  const part = (name) => parts[name] && JSON.parse(parts[name]);
  /** @param {string} prefix */
  const named = (prefix) =>
    Object.keys(parts).flatMap((name) => (name.startsWith(prefix) && parts[name] ? [name.slice(prefix.length)] : []));

  const job = emptyJob();
  for (const name of DETAILS) job[name] = part(name) ?? job[name];
  job.spec = { ...Object.fromEntries(named("spec:").map((name) => [name, part(`spec:${name}`)])), calc: [] };
  for (const key of new Set([...(part("order") ?? []), ...named("calc:")])) {
    const calc = part(`calc:${key}`);
    if (!calc) continue;
    identities.set(calc, { key, mark: identityOf(calc).mark, ...part(`identity:${key}`) });
    job.spec.calc.push(calc);
  }
  for (const name of named("file:")) {
    const blob = blobOf(id, part(`file:${name}`));
    if (!blob) continue;
    fileIds.set(blob, part(`file:${name}`));
    job.files.set(name, blob);
  }
  return job;
}
