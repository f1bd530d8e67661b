// Choosing a product from the firm's file, which then gives some of its table's keys.

import { field, select } from "../fields.js";
import { put, set, undoably, valueAt } from "../work.js";
import { offered } from "./offers.js";

/** @import { Place } from "./offers.js" */

const ANOTHER = Symbol("Another, by its own values");

/** @param {unknown} name */
const spelling = (name) =>
  String(name)
    .toLowerCase()
    .replace(/[\s_-]+/g, "");

/**
 * Return the products that can fill one of a calc's tables.
 * @param {Place["path"]} table
 */
const productsFor = (table) =>
  table[0] === "calc" && table.length === 3
    ? offered.products.filter((each) => each.tables.includes(String(table[2])))
    : [];

/**
 * Return whether a table shows the choice of a product. Hardware that names one outside its rating has it there.
 * @param {Place["path"]} table
 */
export const showsProduct = (table) =>
  productsFor(table).length > 0 && !(table[2] === "rating" && valueAt([...table.slice(0, 2), "product"]) !== undefined);

/**
 * Return the keys of a table that its product gives.
 * @param {Place["path"]} table
 */
export function keysFromProduct(table) {
  // Hardware may name its product outside its rating.
  const name = valueAt([...table, "product"]) ?? (table[2] === "rating" && valueAt([...table.slice(0, 2), "product"]));
  return productsFor(table).find((each) => spelling(each.name) === spelling(name))?.keys ?? [];
}

/**
 * Return the choice of a product, or null if the firm has none for this table or the name typed is not one of them.
 * @param {Place} place
 */
export function productField(place) {
  const [parent, name] = [place.path.slice(0, -1), valueAt(place.path)];
  const table = parent.length === 2 ? [...parent, "rating"] : parent;
  const products = productsFor(table);
  const chosen = products.find((each) => spelling(each.name) === spelling(name));
  if (!products.length || (name !== undefined && !chosen)) return null;

  /** @param {string | symbol | undefined} choice */
  const choose = (choice) => {
    const keys = products.find((each) => each.name === choice)?.keys ?? [];
    const replaced = keys.filter((key) => valueAt([...table, key]) !== undefined);
    if (!replaced.length) return set(place.path, choice === ANOTHER ? "" : choice, true);
    return undoably(`The values of ${String(choice)} replace those that were typed.`, () => {
      put(place.path, choice);
      for (const key of replaced) put([...table, key], undefined);
    });
  };
  const options = [[undefined, ""], ...products.map((each) => each.name), [ANOTHER, ANOTHER.description]];
  return field(place, select(options, chosen?.name, choose), {
    wide: true,
    hint: "From the firm's file, with its values.",
  });
}
