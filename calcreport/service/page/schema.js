// Reading the spec's JSON Schema, from which the whole form is built.

export const schema = {};

const LONGEST_LINE = 200;

export const isTable = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
export const methods = () => schema["x-methods"];
export const forms = () => schema["x-forms"];
/** The building code in force first, in its latest edition. */
export const byPreference = (a, b) => b.current - a.current || (a.current ? b.method.localeCompare(a.method) : 0);
export const methodOf = (calc) => methods().find((each) => each.type === calc.type && (each.method === calc.method || !each.needsMethod));

function variantsOf(node) {
  if (node.$ref) return variantsOf(schema.$defs[node.$ref.split("/").at(-1)]);
  const alternatives = node.anyOf ?? node.oneOf;
  if (alternatives) return alternatives.flatMap(variantsOf);
  return node.type === "null" ? [] : [node];
}

const optionsOf = (node) => node.enum ?? ("const" in node ? [node.const] : node.type === "boolean" ? [true, false] : null);

/**
 * How to show a key that now holds `value`: its `kind` is table, map, list, tuple, choice or text,
 * or raw where the schema has no such key or the value does not fit it.
 */
export function shapeOf(node, value) {
  const variants = isTable(node) ? variantsOf(node) : [];
  const table = variants.find((each) => each.type === "object");
  const list = variants.find((each) => each.type === "array");
  const plain = variants.filter((each) => each.type !== "object" && each.type !== "array");
  const onlyCompound = (value ?? null) === null && !plain.length;
  if (table && (isTable(value) || onlyCompound)) {
    if (table.properties) return { kind: "table", properties: table.properties };
    return { kind: "map", item: table.additionalProperties, names: table.propertyNames?.enum ?? table.propertyNames?.examples };
  }
  if (list && (Array.isArray(value) || onlyCompound)) {
    return list.prefixItems ? { kind: "tuple", items: list.prefixItems } : { kind: "list", item: list.items };
  }
  if (!plain.length || (typeof value === "object" && value !== null)) return { kind: "raw" };
  return {
    kind: plain.every(optionsOf) ? "choice" : "text",
    options: plain.flatMap((each) => optionsOf(each) ?? []),
    numeric: plain.some((each) => each.type === "number" || each.type === "integer"),
    long: plain.some((each) => each.maxLength > LONGEST_LINE),
    date: plain.some((each) => each.format === "date"),
    examples: plain.flatMap((each) => each.examples ?? []),
    quantities: plain.flatMap((each) => each["x-quantity"]?.split(" or ") ?? []),
    file: plain.find((each) => each["x-file"])?.["x-file"],
    listItem: list?.items,
  };
}

/** What a new entry of a list starts as. */
export function blank(node) {
  const shape = shapeOf(node);
  return shape.kind === "tuple" ? shape.items.map(blank) : ({ table: {}, map: {}, list: [] }[shape.kind] ?? "");
}

/** Dotted keys as nested Maps, in the order given. An empty Map stands for the whole of its key. */
export function keyTree(keys) {
  const tree = new Map();
  for (const key of keys) {
    key.split(".").reduce((branch, name) => branch.get(name) ?? branch.set(name, new Map()).get(name), tree);
  }
  return tree;
}

/** A path in the spec as errors write it, counting from one and without its calc: `load[1].lateral`. */
export function dotted(path) {
  const parts = path[0] === "calc" ? path.slice(2) : path;
  return parts.map((part) => (typeof part === "number" ? `[${part + 1}]` : `.${part}`)).join("").replace(/^\./, "");
}
