// Requests to the service. Addresses are relative, so that it can stand under any path of a proxy.

import { element } from "./dom.js";
import { local } from "./jobs/web-storage.js";
import { dialog } from "./notices.js";

const TOKEN = "calcreport.token";

class Refusal extends Error {
  constructor(status, problems) {
    super(problems.map((problem) => problem.text).join(" "));
    Object.assign(this, { status, problems });
  }
}

let asking = null;
let entered = null; // for a browser that cannot store it

function askForToken(wasWrong) {
  asking ??= new Promise((resolve) => {
    const input = element("input", { type: "password", required: true, pattern: "\\s*[!-~]+\\s*" });
    const form = element(
      "form",
      { method: "dialog", class: "token", onsubmit: () => local.set(TOKEN, (entered = input.value.trim())) },
      element("p", {}, wasWrong ? "That token was refused." : "Ask whoever runs this service for its token."),
      element("label", {}, "Token", input),
      element("button", { class: "primary" }, "Continue"),
    );
    dialog("This service needs a token", form).addEventListener("close", () => resolve((asking = null)));
  });
  return asking;
}

async function send(address, options = {}) {
  const token = entered ?? local.text(TOKEN);
  const headers = token ? { Authorization: `Bearer ${token}` } : {};
  const response = await fetch(address, { ...options, headers }).catch(() => {
    throw new Refusal(0, [{ text: "The service does not answer. Your work is still here." }]);
  });
  if (response.status === 401) {
    await askForToken(Boolean(token));
    return send(address, options);
  }
  if (response.ok) return response;
  const reply = await response.json().catch(() => ({}));
  throw new Refusal(response.status, reply.errors ?? [{ text: `The service answered ${response.status}.` }]);
}

export const get = async (address) => (await send(address)).json();

/** `main` is a File; `files` maps the names that it uses to Blobs. */
export function post(address, { main, files = new Map() }, part = "spec") {
  const body = new FormData();
  body.append(part, main);
  for (const [name, blob] of files) body.append("files", blob, name);
  return send(address, { method: "POST", body });
}

export const decoded = (base64) => new Blob([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))]);
export const decodedFiles = (files) => new Map(Object.entries(files).map(([name, text]) => [name, decoded(text)]));
