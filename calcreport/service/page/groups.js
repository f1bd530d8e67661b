// The form's tables and lists, built from the schema to any depth.
// Beside what fields.js needs, a `place` may hold `wanted`, the tree of keys that the method reads,
// and `example`, the starter's value. Keys that the starter leaves out are folded away until they are given.

import { button, byId, element, focusOn } from "./dom.js";
import { choiceField, rawField, suggestions, textField } from "./fields.js";
import { givensGroup } from "./forms/givens.js";
import { list } from "./lists.js";
import { choiceFor, settledIn } from "./members.js";
import { keysFromProduct, productField, showsProduct } from "./forms/products.js";
import { reactionField } from "./forms/reactions.js";
import { blank, dotted, forms, isTable, methodOf, shapeOf } from "./schema.js";
import { seriesField } from "./forms/series.js";
import { inLowerCase, labelOf } from "./words.js";
import { changed, put, set, undoably, valueAt } from "./work.js";

const PLAIN_ENOUGH = ["fastener", "layout", "service", "member", "load", "post", "footing", "soil"];
const unfolded = new Set();

const isGiven = (place) => (valueAt(place.path) ?? null) !== null;
const shapeAt = (place) => shapeOf(place.node, valueAt(place.path));
const isSection = (place) => ["table", "map"].includes(shapeAt(place).kind) || isListOfTables(shapeAt(place)) || (place.path[0] === "calc" && forms().ofEveryCalc.includes(place.path.at(-1)));
export const isListOfTables = (shape) => shape.kind === "list" && isTable(blank(shape.item));
const own = (table, name) => (table && Object.hasOwn(table, name) ? table[name] : undefined);

/** A key's schema, in the words of its calc's method and card. */
function nodeFor(path, node) {
  const [calc, key] = [node && path[0] === "calc" && valueAt(path.slice(0, 2)), path.slice(2).filter((part) => typeof part === "string").join(".")];
  if (!calc) return node;
  const title = own(choiceFor(calc)?.labels, key);
  return { ...node, ...own(methodOf(calc)?.wording, key), ...(title && { title }) };
}

/** The control of a key whose values the job offers, or of a list that is typed in one line. */
function ownControl(place) {
  const build = own({ reaction: reactionField, product: productField, givens: givensGroup }, place.path.at(-1)) ?? seriesField;
  return place.path[0] === "calc" && place.node && !place.unused ? build(place) : null;
}

export function control(place) {
  const [shape, made] = [shapeAt(place), ownControl(place)];
  if (made) return made;
  const build = { table, map, list, tuple, choice: choiceField, text: textField, raw: rawField }[shape.kind];
  return build(place, shape);
}

/** The places in a table: the keys that are wanted, then whatever else it holds. */
export function placesIn(place, properties, skipped = []) {
  const wanted = place.wanted?.size ? place.wanted : null;
  const names = new Set([...(wanted?.keys() ?? Object.keys(place.unused ? {} : properties)), ...Object.keys(valueAt(place.path) ?? {})]);
  const fromProduct = keysFromProduct(place.path);
  const example = showsProduct(place.path) && place.example ? { ...place.example, product: {} } : place.example;
  return [...names]
    .filter((name) => !skipped.includes(name) && (!fromProduct.includes(name) || isGiven({ path: [...place.path, name] })))
    .sort((a, b) => own(example, "product") ? (b === "product") - (a === "product") : 0)
    .map((name) => [name, nodeFor([...place.path, name], own(properties, name))])
    .map(([name, node]) => ({
      path: [...place.path, name],
      node,
      label: labelOf(name, node),
      role: own(place.roles, name),
      wanted: wanted?.get(name),
      // Once some checks are set aside, the others are folded away.
      example: name === "exclude" && valueAt([...place.path, name]) ? {} : own(example, name),
      unused: place.unused || Boolean(wanted && !wanted.has(name)),
    }))
    .filter((each) => each.node || isGiven(each));
}

export function contents(parent, places) {
  const grid = (some) => some.length > 0 && element("div", { class: "grid" }, some.map(control));
  const settled = settledIn(parent.path);
  // A key that this method does not use, as from the spec's defaults, is folded away too.
  const isTold = (each) => parent.told?.includes(each.path.at(-1)) || (each.unused && each.node);
  const isUsual = (each) => !settled.includes(each.path.at(-1)) && (parent.example === undefined || each.example !== undefined || (isGiven(each) && !isTold(each)));
  const [usual, folded] = [places.filter(isUsual), places.filter((each) => !isUsual(each))];
  const [tables, keys] = [folded.filter(isSection), folded.filter((each) => !isSection(each))];
  const foldOf = (each) => fold(dotted(each.path), each.label, each.unused ? "not used by this method" : inBrief(valueAt(each.path)), control(each));
  const folds = tables.toSorted((a, b) => settled.includes(b.path.at(-1)) - settled.includes(a.path.at(-1))).map(foldOf);
  const ofTheCard = folds.splice(0, tables.filter((each) => settled.includes(each.path.at(-1))).length);
  // A calc's or the project's own tables stay in view as folds. Those of an inner table go inside its "More".
  const isOutermost = parent.path.length <= (parent.path[0] === "calc" ? 2 : 1);
  const inside = isOutermost || !keys.length ? [] : folds.splice(0);
  const names = (inside.length ? folded : keys).map((each) => inLowerCase(each.label)).join(", ");
  const fields = usual.filter((each) => !isSection(each));
  const tableOf = (each) => usual.find((other) => isSection(other) && other.path.at(-1) === own(forms().placedIn, each.path.at(-1)));
  const section = (each) => {
    const guests = fields.filter((other) => tableOf(other) === each);
    return control(shapeAt(each).kind === "table" ? { ...each, guests } : { ...each, lead: grid(guests) });
  };
  return [
    grid(fields.filter((each) => !tableOf(each))),
    usual.filter(isSection).map(section),
    ofTheCard,
    keys.length > 0 && fold(`more ${dotted(parent.path)}`, "More", names, [grid(keys), inside]),
    folds,
  ];
}

/** A folded table's values, such as "L 200 lb". */
const inBrief = (value) => (typeof value === "object" && value ? Object.values(value).map(inBrief).join(Array.isArray(value) ? "; " : " ") : String(value ?? ""));

export function fold(mark, title, preview, content) {
  const ontoggle = (event) => (event.target.open ? unfolded.add(mark) : unfolded.delete(mark));
  return element("details", { open: unfolded.has(mark), ontoggle }, element("summary", {}, element("b", {}, title), element("span", {}, preview)), content);
}

export function group(place, kind, ...children) {
  return element(
    "fieldset",
    { class: kind, "data-key": dotted(place.path) },
    place.role ? element("legend", {}, element("span", {}, place.role), element("small", {}, inLowerCase(place.label))) : element("legend", {}, place.label),
    kind === "section" && !place.role && !PLAIN_ENOUGH.includes(place.path.at(-1)) && place.node?.description && element("p", { class: "about" }, place.node.description),
    element("p", { class: "fault" }),
    place.lead,
    children,
  );
}

const table = (place, shape) => group(place, "section", contents(place, [...placesIn(place, shape.properties), ...(place.guests ?? [])]));

const tuple = (place, shape) =>
  element(
    "div",
    { class: "tuple" },
    shape.items.map((node, index) => control({ path: [...place.path, index], node, label: `${place.label}, value ${index + 1}`, hideLabel: true })),
  );

export function focusWithin(path) {
  const key = CSS.escape(dotted(path));
  focusOn(byId("form").querySelector(`[data-focus="${key}"], [data-focus^="${key}."], [data-focus^="${key}["]`));
}

export function removeButton(label, remove, listPath) {
  const click = async () => {
    await undoably(`Removed ${label.toLowerCase()}.`, remove);
    focusOn(byId("form").querySelector(`[data-focus="add ${CSS.escape(dotted(listPath))}"]`));
  };
  return button("×", click, { class: "quiet remove", "aria-label": `Remove ${label.toLowerCase()}`, title: "Remove" });
}

function map(place, shape) {
  const rows = Object.keys(valueAt(place.path) ?? {}).map((name) => {
    const path = [...place.path, name];
    const remove = removeButton(name, () => put(path, undefined), place.path);
    return element("div", { class: "row" }, control({ path, node: shape.item, label: name }), remove);
  });
  const add = () => {
    const path = [...place.path, input.value.trim()];
    if (!path.at(-1) || path.at(-1) === "__proto__") return input.focus();
    if (!isGiven({ path })) put(path, blank(shape.item));
    changed(true);
    focusWithin(path);
  };
  const input = element("input", {
    placeholder: "Name",
    "aria-label": `Name to add to ${place.label.toLowerCase()}`,
    "data-focus": `add ${dotted(place.path)}`,
    onkeydown: (event) => event.key === "Enter" && add(),
  });
  return group(place, "section", rows, element("div", { class: "control" }, input, suggestions(input, shape.names), button("Add", add)));
}
