// Web storage that never throws. A browser may block it, or it may be full.

/** @param {"localStorage" | "sessionStorage"} name */
function area(name) {
  /**
   * @template T
   * @param {(storage: Storage) => T} use
   */
  function attempt(use) {
    try {
      return use(window[name]);
    } catch {
      return null;
    }
  }

  return {
    keys: () => attempt((storage) => Object.keys(storage)) ?? [],
    /** @param {string} key */
    text: (key) => attempt((storage) => storage.getItem(key)),
    /** @param {string} key */
    json: (key) => attempt((storage) => JSON.parse(storage.getItem(key) ?? "null")),
    /** @param {string} key */
    remove: (key) => attempt((storage) => storage.removeItem(key)),
    /**
     * Store the text, and return whether that succeeded.
     * @param {string} key
     * @param {string} text
     */
    set: (key, text) => attempt((storage) => storage.setItem(key, text)) !== null,
  };
}

export const local = area("localStorage");
export const session = area("sessionStorage");
