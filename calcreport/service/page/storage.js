// Keeping work in this browser. The spec is written at once, so that a reload cannot outrun it; files are larger.

export const WORK = "calcreport.work";
const OFFICE = "calcreport.office";

function load(name) {
  try {
    return JSON.parse(localStorage.getItem(name));
  } catch {
    return null;
  }
}

/** Whether it could be kept. */
function keep(name, value) {
  try {
    localStorage.setItem(name, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

export const loadWork = () => load(WORK);
export const saveWork = (work) => keep(WORK, { format: 1, ...work });
export const loadOffice = () => load(OFFICE);
export const saveOffice = (office) => keep(OFFICE, office);

function withFiles(mode, act) {
  return new Promise((resolve, reject) => {
    const opening = indexedDB.open("calcreport", 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore("work");
    opening.onerror = () => reject(opening.error);
    opening.onsuccess = () => {
      const transaction = opening.result.transaction("work", mode);
      const request = act(transaction.objectStore("work"));
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () => reject(transaction.error);
      opening.result.close();
    };
  });
}

export const loadFiles = (name = "files") => withFiles("readonly", (store) => store.get(name)).then((found) => found ?? new Map(), () => new Map());
export const saveFiles = (files, name = "files") => withFiles("readwrite", (store) => store.put(files, name));
