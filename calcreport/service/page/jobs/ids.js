// Ids and digests. `crypto.randomUUID` and `crypto.subtle` are absent when the service is shared over plain HTTP.

export const newId = () =>
  [...crypto.getRandomValues(new Uint32Array(2))].map((each) => each.toString(36).padStart(7, "0")).join("");

/**
 * Return a text's 64-bit FNV-1a hash. It recognizes a text that was seen before, and is no guard against forgery.
 * @param {string} text
 */
export function digestOf(text) {
  let hash = 0xcbf29ce484222325n;
  for (const byte of new TextEncoder().encode(text)) hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  return hash.toString(36);
}
