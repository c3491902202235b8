// Joins the editor, the list of scripts, the buttons and the output.

import { EditorView } from "@codemirror/view";
import { assistance, offsetOf } from "./assist";
import { byId } from "./dom";
import * as drafts from "./drafts";
import type { Draft, Script } from "./drafts";
import { editorState } from "./editor";
import { fromHash, holdsScript, toHash } from "./link";
import { Output } from "./output";
import type { Place } from "./protocol";
import { Assistant, Runner, loadModule } from "./runner";
import { WELCOME, drawShelf } from "./shelf";

const module = loadModule();
const [runner, assistant] = [new Runner(module), new Assistant(module)];
const view = new EditorView({ parent: byId("editor") });
const output = new Output(byId("output"), goTo);
let current: Script = WELCOME;
/** Whether the editor holds edits that the browser has refused to store. */
let isUnsaved = false;
/** Grows with each run and each script that is opened, so that an overtaken run reports nothing. */
let turn = 0;

function say(status: string): void {
  byId("status").textContent = status;
}

function setRunning(isRunning: boolean): void {
  byId("stop").toggleAttribute("disabled", !isRunning);
}

function setShelfOpen(isOpen: boolean): void {
  document.body.classList.toggle("shelf-open", isOpen);
  byId("scripts").ariaExpanded = String(isOpen);
}

function goTo([start, end]: Place): void {
  const { doc } = view.state;
  view.dispatch({ selection: { anchor: offsetOf(doc, start), head: offsetOf(doc, end) }, scrollIntoView: true });
  view.focus();
}

function forgetLink(): void {
  if (location.hash) history.replaceState(null, "", location.pathname + location.search);
}

function showCurrent(): void {
  byId("name").textContent = current.name;
  byId("unsaved").hidden = !isUnsaved;
  drawShelf(byId("shelf"), current, { open: choose, remove });
}

function open(script: Script): void {
  if (isUnsaved && !confirm("Your script is not stored. Leave it?")) return;
  [current, isUnsaved] = [script, false];
  turn += 1;
  runner.stop();
  setRunning(false);
  output.clear();
  say("");
  view.setState(editorState(script.code, edited, assistance(assistant, script.name)));
  drafts.remember(script);
  showCurrent();
}

function choose(script: Script): void {
  forgetLink();
  setShelfOpen(false);
  open(script);
}

function remove({ key, name }: Draft): void {
  if (!confirm(`Delete ${name}?`)) return;
  drafts.remove(key);
  if (key === current.key) choose(WELCOME);
  else showCurrent();
}

/** The first edit of an example or a link makes it one of the user's scripts. */
function edited(code: string): void {
  const { key, name } = current;
  const draft = key ? { key, name, code } : drafts.create({ name, code });
  const wasUnsaved = isUnsaved;
  [current, isUnsaved] = [draft, !drafts.save(draft)];
  forgetLink();
  drafts.remember(draft);
  if (!key || isUnsaved !== wasUnsaved) showCurrent();
}

/** Two tabs on one script show the same text, so that neither undoes the other's edits. */
function followOtherTab({ key }: StorageEvent): void {
  const changed = key && key === current.key && !isUnsaved ? drafts.read(key) : undefined;
  if (changed) {
    current = changed;
    view.setState(editorState(changed.code, edited, assistance(assistant, changed.name)));
  }
  showCurrent();
}

async function run(): Promise<void> {
  const [own, start] = [++turn, performance.now()];
  let hasFailed = false;
  output.clear();
  setRunning(true);
  say("Running…");
  const isComplete = await runner.start({ kind: "run", name: current.name, code: view.state.doc.toString() }, (event) => {
    hasFailed ||= event.kind === "crash" || (event.kind === "problem" && event.severity === "error");
    if (event.kind === "progress") say(`Running: ${event.text}`);
    else output.add(event);
  });
  if (own !== turn) return;
  const seconds = ((performance.now() - start) / 1000).toFixed(2);
  setRunning(false);
  say(`${hasFailed ? "Failed after" : isComplete ? "Done in" : "Stopped after"} ${seconds} s`);
}

async function share(): Promise<void> {
  try {
    history.replaceState(null, "", await toHash(view.state.doc.toString()));
  } catch (error) {
    return say(`No link was made: ${error instanceof Error ? error.message : String(error)}`);
  }
  try {
    await navigator.clipboard.writeText(location.href);
    say("The link is copied");
  } catch {
    say("The link is in the address bar");
  }
}

async function openLink(): Promise<void> {
  if (!holdsScript(location.hash)) return;
  const code = await fromHash(location.hash).catch(() => undefined);
  if (code === undefined) return say("This link is damaged, cut short or too long");
  if (code !== view.state.doc.toString()) open({ name: "shared.alg", code });
  say("This script is from a link. It runs when you press Run.");
}

byId("run").addEventListener("click", run);
byId("stop").addEventListener("click", () => runner.stop());
byId("share").addEventListener("click", share);
byId("scripts").addEventListener("click", () => setShelfOpen(!document.body.classList.contains("shelf-open")));
addEventListener("hashchange", openLink);
addEventListener("storage", followOtherTab);
addEventListener("beforeunload", (event) => isUnsaved && event.preventDefault());
addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  void run();
});
module.catch((error: unknown) => say(`alg could not be loaded; the page needs a web server. ${String(error)}`));

open(drafts.lastOpened() ?? WELCOME);
void openLink();
