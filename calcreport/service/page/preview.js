// Working the spec as it changes. One request is out at a time, and an answer to an older spec is never shown.

import { showCalcs } from "./calcs.js";
import { nextQuestion } from "./changes.js";
import { byId, fill } from "./dom.js";
import { idOf, markFaults } from "./faults.js";
import { showOffers } from "./form.js";
import { forgetOffers } from "./forms/offers.js";
import { bareName } from "./jobs/files.js";
import { setLinks } from "./links.js";
import { showWhatWasTaken } from "./members.js";
import { post } from "./server.js";
import { showSheet } from "./sheet.js";
import { showTrouble, showVerdict } from "./verdict.js";
import { amended, upload, work } from "./work.js";

const TYPING_PAUSE = 150; // ms
const FAULT_PAUSE = 700; // a value is not called wrong while it is still being typed
const RETRY_PAUSE = 3000;
const NOTHING = { calcs: [], errors: [], warnings: [], missing: [], unused: [], sheet: null };

let outcome = NOTHING;
let revision = 0;
let isAsking = false;
let timer;
let typedAt = -Infinity;

/** Shows what is known already, until the next answer comes. */
export function showKnown() {
  showCalcs(outcome);
  if (work.watched) return;
  showOffers(outcome);
  markFaults(outcome);
  setLinks(outcome.calcs);
  const id = !work.onProject && idOf(work.spec.calc[work.shown], work.shown);
  showWhatWasTaken(byId("form"), outcome.calcs.find((verdict) => verdict.id === id));
}

/** Clears the results, which another job's calcs of the same marks must not be shown with. */
export function forgetResults() {
  outcome = NOTHING;
  revision += 1;
  clearTimeout(timer);
  byId("verdict").className = "";
  fill(byId("verdict"), !work.watched && !work.spec.calc.length && "This job has no calcs yet.");
  fill(byId("messages"));
  fill(byId("standing"));
  forgetOffers();
  byId("results").ariaBusy = "false";
}

export function refresh(pause = TYPING_PAUSE) {
  if (!work.watched && !work.spec.calc.length) return;
  revision += 1;
  if (pause) typedAt = performance.now();
  byId("results").ariaBusy = "true";
  clearTimeout(timer);
  timer = setTimeout(ask, pause);
}

function attachByBareName(names) {
  const found = names.map((name) => [name, work.files.get(bareName(name))]).filter(([name, file]) => file && !work.files.has(name));
  if (!found.length) return false;
  work.files = new Map([...work.files, ...found]);
  amended();
  return true;
}

async function worked() {
  if (work.watched) return (await post(`ui/preview?shown=${work.shown}`, upload())).json();
  const { spec, shown, merged } = nextQuestion();
  const whole = work.onProject && spec.calc.length === work.spec.calc.length;
  const answer = await (await post(`ui/preview?form=true&shown=${shown}&whole=${whole}`, upload(spec))).json();
  return merged(answer) ?? worked();
}

async function ask() {
  if (isAsking || !(work.watched || work.spec.calc.length)) return;
  const asked = revision;
  let [answer, trouble] = [NOTHING, work.watched?.error && new Error(work.watched.error)];
  isAsking = true;
  try {
    if (!trouble) answer = await worked();
  } catch (error) {
    trouble = error;
  }
  const foundFiles = asked === revision && !work.watched && attachByBareName(answer.missing);
  isAsking = false;
  if (asked !== revision || foundFiles) return refresh(0);
  const isWorse = answer.errors.some((problem) => !problem.needed && !outcome.errors.some((known) => known.text === problem.text));
  timer = setTimeout(() => present(answer, trouble), isWorse ? typedAt + FAULT_PAUSE - performance.now() : 0);
}

function present(answer, trouble) {
  if (!work.watched && !work.spec.calc.length) return;
  // The form holds a schedule's calcs, so only the text that was opened names it.
  outcome = { ...answer, unused: answer.unused.filter((name) => !work.schedules.some((each) => bareName(each) === bareName(name))) };
  showKnown();
  showSheet(outcome.sheet, !work.watched && !work.onProject);
  if (trouble) showTrouble(trouble.message);
  else showVerdict(outcome);
  byId("results").ariaBusy = "false";
  if ([0, 502, 503].includes(trouble?.status)) timer = setTimeout(ask, RETRY_PAUSE);
}
