// Recognizing a calc, or an entry of a list, by the keys that it has.

/**
 * Return whether a value has all that a pattern has. In the pattern, "" stands for any value.
 * @param {any} value
 * @param {any} pattern
 * @returns {boolean}
 */
export function matches(value, pattern) {
  if (typeof pattern !== "object") return pattern === "" ? value !== undefined : value === pattern;
  return Object.entries(pattern).every(([name, inner]) => matches(value?.[name], inner));
}

/**
 * Return the names in a table whose values are still those of `start`, among the dotted `keys`.
 * @param {string[]} keys
 * @param {any} start the calc as its card began it
 * @param {any} calc
 * @param {(string | number)[]} table the table's path within the calc
 */
export function unchangedIn(keys, start, calc, table) {
  const prefix = table.map((part) => `${part}.`).join("");
  /** @param {any} holder @param {string} key */
  const text = (holder, key) => JSON.stringify(key.split(".").reduce((inner, name) => inner?.[name], holder));
  return keys
    .filter((key) => key.startsWith(prefix) && text(calc, key) === text(start, key))
    .map((key) => key.slice(prefix.length));
}
