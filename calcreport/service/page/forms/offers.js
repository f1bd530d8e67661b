// What the rest of the job offers a calc's form, from the latest answer of the service.

/**
 * @typedef {{ name: string, tables: string[], keys: string[] }} Product
 * @typedef {{ name: string, label: string, value: string }} Given
 * @typedef {{ products: Product[], givens: Record<string, Given[]>, sources: Record<string, string[]> }} Offers
 * @typedef {{ text: string, entry: { reaction: string, support?: number }, value: string, repeats: boolean }} Reaction
 * @typedef {{ reaction: string, support: number }} Taken
 * @typedef {{ id: string, tone: string, verdict: string, printed: string, utilization: number | null }} Result
 * @typedef {Result & { headline: string, reactions: Reaction[], takes: Taken[] }} Verdict
 * @typedef {{ calcs: Verdict[], errors: { calc: string }[], offers?: Offers | null }} Outcome
 * @typedef {{ path: (string | number)[], label: string, node?: any, example?: any }} Place
 */

/** @type {Offers & { calcs: Verdict[] }} */
export const offered = { products: [], givens: {}, sources: {}, calcs: [] };

/** Sends "change" when a new answer is kept. */
export const answers = new EventTarget();

export function forgetOffers() {
  Object.assign(offered, { products: [], givens: {}, sources: {}, calcs: [] });
}

/**
 * Keep an answer's offers, and return whether it is a new answer.
 * @param {Outcome} outcome
 */
export function keepOffers({ calcs, offers }) {
  if (!offers || calcs === offered.calcs) return false;
  Object.assign(offered, offers, { calcs });
  answers.dispatchEvent(new Event("change"));
  return true;
}

/**
 * Return a calc's entry in a table that is keyed by marks, which are the user's own text.
 * @template Entry
 * @param {Record<string, Entry[]>} table
 * @param {string} mark
 */
export const listedFor = (table, mark) => (Object.hasOwn(table, mark) ? table[mark] : []);
