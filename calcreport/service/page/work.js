// The engineer's work: the spec as plain tables, its files, and which calc is shown.
// `original` is the text that was opened, into which the changes are written when it is saved.
// The form edits these tables in place, so a key that it knows nothing of is never lost.

import { toast } from "./notices.js";
import { isTable } from "./schema.js";
import { WORK, loadFiles, loadWork, saveFiles, saveWork } from "./storage.js";

export const work = { spec: { calc: [] }, files: new Map(), name: "", original: "", printing: {}, shown: 0, onProject: false, watched: null };

const listeners = [];
const editListeners = [];
let areFilesKept = true;

export const NOT_KEPT = "This browser could not keep your work. Download the spec before you leave.";

/** The listener is told whether the form must be built again, as it need not be for typing. */
export const onChange = (listener) => listeners.push(listener);
export const onEdit = (listener) => editListeners.push(listener);
export const announce = (rebuild) => listeners.forEach((listener) => listener(rebuild));

export function changed(rebuild = false) {
  const { spec, name, original, printing, shown, onProject } = work;
  if (!work.watched) toast(saveWork({ spec, name, original, printing, shown, onProject }) && areFilesKept ? "" : NOT_KEPT);
  announce(rebuild);
}

export async function restore() {
  const { spec, name = "", original = "", printing = {}, shown = 0, onProject = false } = loadWork() ?? {};
  const files = await loadFiles();
  if (Array.isArray(spec?.calc)) Object.assign(work, { spec, name, original, printing, shown, onProject, files });
  announce(true);
}

// Another tab's edits are taken up, so that neither tab overwrites the other's.
addEventListener("storage", (event) => event.key === WORK && !work.watched && restore());

export const valueAt = (path) => path.reduce((table, part) => table?.[part], work.spec);

/** `undefined` removes the key, and any table that this leaves empty. */
export function put(path, value) {
  const above = path.slice(0, -1);
  const last = path.at(-1);
  if (value !== undefined && (valueAt(above) ?? null) === null) put(above, typeof last === "number" ? [] : {});
  const parent = valueAt(above);
  if (value !== undefined) parent[last] = value;
  else if (Array.isArray(parent)) parent[last] = "";
  else if (isTable(parent)) {
    delete parent[last];
    if (!Object.keys(parent).length && typeof above.at(-1) === "string") put(above, undefined);
  }
}

export function set(path, value, rebuild = false) {
  put(path, value);
  for (const listener of editListeners) listener(path);
  changed(rebuild);
}

export function show(index) {
  Object.assign(work, index === "project" ? { onProject: true } : { onProject: false, shown: index });
  changed(true);
}

export async function setFiles(files) {
  work.files = files;
  areFilesKept = await saveFiles(files).then(() => true, () => false);
  if (!areFilesKept) toast(NOT_KEPT);
}

/** A browser gives a file's bare name, while the spec may name it with its folder. */
export const bareName = (name) => name.split(/[/\\]/).at(-1);

/** The file is copied, since a browser refuses to read one that has changed on disk since it was chosen. */
export const copyOf = async (file) => new Blob([await file.arrayBuffer()]);

export async function attach(name, file) {
  await setFiles(new Map(work.files).set(name, await copyOf(file)));
}

async function areSame(one, other) {
  if (one.size !== other.size) return false;
  const [first, second] = await Promise.all([one, other].map(async (blob) => new Uint8Array(await blob.arrayBuffer())));
  return first.every((byte, at) => byte === second[at]);
}

/** Gives the name that it is kept under: its own, unless that is another file's. It may replace the file `instead`. */
export async function attachApart(file, instead) {
  let name = file.name;
  for (let number = 2; work.files.has(name) && name !== instead && !(await areSame(work.files.get(name), file)); number += 1) {
    name = file.name.replace(/(\.[^.]*)?$/, `-${number}$1`);
  }
  await attach(name, file);
  return name;
}

export const detach = (name) => undoably(`Removed ${name}.`, () => setFiles(new Map([...work.files].filter(([each]) => each !== name))));

export async function undoably(description, change) {
  const before = { ...work, spec: structuredClone(work.spec) };
  await change();
  work.shown = Math.max(0, Math.min(work.shown, work.spec.calc.length - 1));
  changed(true);
  const undo = async () => {
    await setFiles(Object.assign(work, before).files);
    changed(true);
  };
  const hadWork = before.spec.calc.length > 0 || Object.keys(before.spec.project ?? {}).length > 0;
  const dropped = [...before.files.keys()].filter((name) => !work.files.has(name) && !description.includes(name));
  const notes = [description, dropped.length > 0 && `No longer attached: ${dropped.join(", ")}.`, !areFilesKept && NOT_KEPT];
  toast(notes.filter(Boolean).join(" "), (hadWork || dropped.length > 0) && undo);
}

export const startAfresh = ({ spec, files = new Map(), name = "", original = "" }) =>
  setFiles(Object.assign(work, { spec, name, original, files, shown: 0, onProject: false }).files);

function freeId(like) {
  const stem = String(like ?? "J").replace(/\d+$/, "");
  const taken = new Set(work.spec.calc.map((calc) => String(calc.id)));
  let number = 1;
  while (taken.has(stem + number)) number += 1;
  return stem + number;
}

export function insertCalc(index, calc) {
  work.spec.calc.splice(index, 0, { ...structuredClone(calc), id: freeId(calc.id) });
  show(index);
}

export function moveCalc(from, to) {
  work.spec.calc.splice(to, 0, ...work.spec.calc.splice(from, 1));
  show(to);
}

/** What is sent to the service. */
export const upload = (spec = work.spec) =>
  work.watched ?? { main: new File([JSON.stringify(spec)], "spec.json"), files: work.files };
