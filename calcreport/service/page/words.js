// Labels come from the server. This only sets them.

import { inWords } from "./dom.js";

export const labelOf = (name, node) => node?.title ?? inWords(name);
export const inLowerCase = (label) => label.charAt(0).toLowerCase() + label.slice(1);
export const choiceText = (value, node) => new Map(Object.entries(node?.["x-labels"] ?? {})).get(value) ?? String(value);

/** A problem's message as runs of `text`, of which those that name a field have its `key`. */
export const piecesOf = (problem) => problem.pieces ?? [{ text: problem.message }];
export const plainly = (pieces) => pieces.map((piece) => piece.text).join("");
