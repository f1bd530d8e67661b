// The IndexedDB database that holds the jobs and their files.

/** @import { StoredJob } from "./types.js" */

/** @type {Promise<IDBDatabase> | null} */
let connection = null;

/**
 * @template T
 * @param {IDBRequest<T>} request
 * @returns {Promise<T>}
 */
export const resultOf = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

async function connect() {
  const request = indexedDB.open("calcreport.jobs", 1);
  request.onupgradeneeded = () => {
    request.result.createObjectStore("jobs", { keyPath: "id" });
    request.result.createObjectStore("files");
  };
  const database = await resultOf(request);
  database.onversionchange = database.onclose = () => {
    database.close();
    connection = null;
  };
  return database;
}

/**
 * Run `use` in one transaction, and return its result once the transaction is committed.
 * @template T
 * @param {IDBTransactionMode} mode
 * @param {(jobs: IDBObjectStore, files: IDBObjectStore) => T | Promise<T>} use
 */
async function transact(mode, use) {
  try {
    connection ??= connect();
    const transaction = (await connection).transaction(["jobs", "files"], mode);
    const run = async () => use(transaction.objectStore("jobs"), transaction.objectStore("files"));
    const committed = new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(transaction.error);
    });
    return (await Promise.all([run(), committed]))[0];
  } catch (error) {
    connection?.then((database) => database.close()).catch(() => {});
    connection = null;
    throw error;
  }
}

/** @param {string} job */
const filesOf = (job) => IDBKeyRange.bound(`${job}/`, `${job}/\uffff`);

/**
 * Read one job, or every job, with its files by key.
 * @param {string} [id]
 * @returns {Promise<{ jobs: StoredJob[], files: [string, Blob][] }>}
 */
export const read = (id) =>
  transact("readonly", async (jobs, files) => {
    const range = id ? filesOf(id) : undefined;
    const [found, keys, blobs] = await Promise.all([
      resultOf(jobs.getAll(id)),
      resultOf(files.getAllKeys(range)),
      resultOf(files.getAll(range)),
    ]);
    return { jobs: found, files: keys.map((key, at) => /** @type {[string, Blob]} */ ([key, blobs[at]])) };
  });

/**
 * @param {string} key
 * @param {Blob} blob
 */
export const writeFile = (key, blob) => transact("readwrite", (_, files) => resultOf(files.put(blob, key)));

/**
 * Change a job. No other tab can write between the reading and the writing.
 * @param {string} id
 * @param {(found: StoredJob | undefined) => StoredJob | undefined} change
 */
export const update = (id, change) =>
  transact("readwrite", async (jobs, files) => {
    const job = change(await resultOf(jobs.get(id)));
    if (job?.isDeleted) files.delete(filesOf(id));
    if (job) jobs.put(job);
    return job;
  });
