// The engineer, the firm and the seal, which this browser remembers from one job to the next.
// Only what is entered in the form is remembered, so that opening a colleague's spec changes nothing.

import { toast } from "./notices.js";
import { forms } from "./schema.js";
import { loadFiles, loadOffice, saveFiles, saveOffice } from "./storage.js";
import { NOT_KEPT, setFiles, work } from "./work.js";

const OFFICE_FILES = "office files";

let isEdited = false;

const officeOf = (project = {}) => Object.fromEntries(Object.entries(project).filter(([name]) => forms().office.includes(name)));

export const isRemembered = () => Object.keys(loadOffice() ?? {}).length > 0;

export function noteEdit(path) {
  if (path[0] !== "project" || !forms().office.includes(path[1])) return;
  isEdited = true;
  saveOffice(officeOf(work.spec.project));
  const named = JSON.stringify(loadOffice());
  rememberFiles([...work.files.keys()].filter((name) => named.includes(JSON.stringify(name))));
}

/** The firm's file names a logo, which only the server can tell. */
export async function rememberFiles(names) {
  if (!isEdited || JSON.stringify(loadOffice()) !== JSON.stringify(officeOf(work.spec.project))) return;
  const files = new Map([...work.files].filter(([name]) => names.includes(name)));
  await saveFiles(files, OFFICE_FILES).catch(() => toast(NOT_KEPT));
}

export async function forgetOffice() {
  isEdited = false;
  saveOffice({});
  await saveFiles(new Map(), OFFICE_FILES);
}

/** For a new job. Whatever it has of its own stays. */
export async function applyOffice() {
  if (!isRemembered()) return;
  work.spec.project = { ...loadOffice(), ...work.spec.project };
  await setFiles(new Map([...(await loadFiles(OFFICE_FILES)), ...work.files]));
}
