// Verifying a PDF, and saying what was found.

import { button, byId, chooseFiles, element } from "./dom.js";
import { openUpload } from "./jobs/opening.js";
import { attempt, dialog, list } from "./notices.js";
import { post } from "./server.js";

const CERTIFICATES = ".pem,.crt,.cer,.der";
const TONES = { intact: "pass", altered: "fail" };

const withoutFlags = (text) => text.replace(/ \(--[a-z-]+\)/g, "");

function signatureLine({ signer, time, intact, trusted, is_timestamp: isTimestamp }) {
  const state = intact ? (trusted ? "valid, and the signer is trusted" : "valid, but the signer is not trusted") : "broken";
  return `${isTimestamp ? "Timestamped" : "Signed"} by ${signer}${time ? `, ${time}` : ""}: the signature is ${state}.`;
}

function compared({ results, pages }) {
  const how = { same: "match", different: "differ from" };
  if (results === "same" && pages === "same") return "Its results and its pages match the spec that it holds.";
  const line = (what, outcome) => (how[outcome] ? `Its ${what} ${how[outcome]} its spec.` : `Its ${what} were not compared.`);
  return `${line("results", results)} ${line("pages", pages)}`;
}

function showFindings(pdf, certificates, found) {
  const trust = async () => {
    const chosen = await chooseFiles(CERTIFICATES, true);
    if (!chosen.length) return;
    shown.close();
    verify([pdf, ...certificates, ...chosen]);
  };
  const facts = [found.made_by && `Made by calcreport ${found.made_by}`, found.fingerprint && `fingerprint ${found.fingerprint}`];
  const shown = dialog(
    pdf.name,
    element("p", { class: `finding ${TONES[found.verdict] ?? "warning"}` }, element("strong", {}, found.summary), compared(found)),
    list([...found.findings, ...found.signatures.map(signatureLine), ...found.notes].map(withoutFlags)),
    element("small", {}, facts.filter(Boolean).join("; ")),
    element(
      "div",
      { class: "buttons" },
      !document.body.matches("[data-mode=watched]") && button("Open its spec", () => (shown.close(), openUpload({ main: pdf, files: new Map() }, true))),
      found.signatures.some((each) => !each.trusted) && button("Trust a certificate…", trust),
    ),
  );
}

/** Each PDF among the files is verified, with the other files as certificates to trust. */
export async function verify(files) {
  const certificates = files.filter((file) => CERTIFICATES.split(",").some((ending) => file.name.toLowerCase().endsWith(ending)));
  for (const pdf of files.filter((file) => !certificates.includes(file))) {
    await attempt(byId("verify"), `${pdf.name} cannot be verified`, async () => {
      const trusted = new Map(certificates.map((file) => [file.name, file]));
      showFindings(pdf, certificates, await (await post("api/verify", { main: pdf, files: trusted }, "pdf")).json());
    });
  }
}
