// Offering other calcs' results, such as "w from D1", in the fields that could take them.

import { byId, element, fill } from "./dom.js";

let offers = [];

/** Each has its `text`, the `calc` that it is from, and the `quantity` that it is. */
export const setLinks = (calcs) => (offers = calcs.flatMap((verdict) => verdict.links.map((link) => ({ ...link, calc: verdict.id }))));

export function offerLinks(input, ownId) {
  if (input.dataset.quantities === undefined) return;
  const taken = JSON.parse(input.dataset.quantities);
  const fitting = offers.filter(({ calc, quantity }) => calc !== ownId && (!taken.length || taken.includes(quantity)));
  const own = [...(byId(input.dataset.words)?.options ?? [])].map((option) => option.cloneNode());
  fill(byId("links"), own, fitting.map(({ text, value }) => element("option", { value: text }, value)));
  if (fitting.length) input.setAttribute("list", "links");
}
