// The open job's files, and which of them a spec names.

import { undoably, work } from "../work.js";

/** @import { Value } from "./types.js" */

/**
 * A browser gives a file's bare name, while the spec may name it with its folder.
 * @param {string} name
 */
export const bareName = (name) => name.replace(/^.*[/\\]/s, "");

/** @param {string} name */
export const isTextSpec = (name) => /\.(toml|json|ya?ml)$/i.test(name);

/**
 * Copy a file, since a browser refuses to read one that has changed on disk since it was chosen.
 * @param {Blob} file
 */
export const copyOf = async (file) => new Blob([await file.arrayBuffer()]);

/** @type {(value: Value) => string[]} */
const textsIn = (value) =>
  typeof value === "string"
    ? [value.trim()]
    : value && typeof value === "object"
      ? Object.values(value).flatMap(textsIn)
      : [];

/**
 * Return the files that the tables name, and those that these name in turn, as a firm's file names its logo.
 * @param {Value} tables
 * @param {Map<string, Blob>} files
 */
export async function filesNamedIn(tables, files) {
  const texts = new Set(textsIn(tables).map(bareName));
  const named = new Map([...files].filter(([name]) => texts.has(bareName(name))));
  for (const [name, blob] of named) {
    const text = isTextSpec(name) ? await blob.text() : "";
    for (const [other, file] of files) if (text.includes(bareName(other))) named.set(other, file);
  }
  return named;
}

/**
 * Add a file to the job. The next call of `changed` stores it.
 * @param {string} name
 * @param {Blob} file
 */
export async function attach(name, file) {
  const copy = await copyOf(file);
  work.files = new Map(work.files).set(name, copy);
}

/**
 * @param {Blob} one
 * @param {Blob} other
 */
async function areSame(one, other) {
  if (one.size !== other.size) return false;
  const [first, second] = await Promise.all([one, other].map(async (blob) => new Uint8Array(await blob.arrayBuffer())));
  return first.every((byte, at) => byte === second[at]);
}

/**
 * Attach a file, and return the name that it is kept under: its own, unless another file has that name.
 * @param {File} file
 * @param {string} [instead] the file that it may replace, if only one key of the spec names that file
 */
export async function attachApart(file, instead) {
  const uses = textsIn(work.spec).filter((text) => bareName(text) === instead).length;
  /** @param {string} name */
  const isFree = async (name) => {
    const held = work.files.get(name);
    return !held || (name === instead && uses <= 1) || areSame(held, file);
  };
  let name = file.name;
  for (let number = 2; !(await isFree(name)); number += 1) name = file.name.replace(/(\.[^.]*)?$/, `-${number}$1`);
  await attach(name, file);
  return name;
}

/** @param {string} name */
export const detach = (name) =>
  undoably(`Removed ${name}.`, () => {
    work.files = new Map([...work.files].filter(([each]) => each !== name));
  });
