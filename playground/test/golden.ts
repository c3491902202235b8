// The project's golden scripts, on the WebAssembly module. They are held to the same expectations as by `alg test`.

import assert from "node:assert/strict";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { test } from "node:test";
import { serve } from "../page/engine";
import type { Event, Place } from "../page/protocol";

const FOLDERS = ["../tests/golden", "../stdlib"];

const module = new WebAssembly.Module(readFileSync("../target/playground/alg.wasm"));

function read(path: string): string {
  return readFileSync(path, "utf8");
}

function lines(text: string): string[] {
  return (text.match(/.*\n|.+/g) ?? []).map((line) => line.trimEnd());
}

/** Each `#=>` comment's line, and what it says. */
function marks(code: string): { line: number; text: string }[] {
  return code.split("\n").flatMap((line, index) => {
    const found = /^(?:[^"#]|"(?:\\.|[^"\\])*")*#=> ?(.*)/.exec(line);
    return found ? [{ line: index + 1, text: (found[1] ?? "").trimEnd() }] : [];
  });
}

interface Outcome {
  printed: string;
  errors: string;
  tests: { place: Place; printed: string; errors: string }[];
}

function run(name: string, code: string, files: Record<string, string>): Outcome {
  const outcome: Outcome = { printed: "", errors: "", tests: [] };
  let [hasEnded, pending] = [false, ""];
  serve(module, { kind: "run", name, code, files, plain: true }, (event: Event) => {
    if (event.kind === "ended") hasEnded = true;
    else if (event.kind === "text" && hasEnded) pending += event.text;
    else if (event.kind === "text") outcome.printed += event.text;
    else if (event.kind === "crash") outcome.errors += `crash: ${event.message}`;
    else if (event.kind === "problem" && event.severity === "error") (outcome.tests.at(-1) ?? outcome).errors += event.rendered;
    else if (event.kind === "test") {
      outcome.tests.push({ place: event.place, printed: pending, errors: "" });
      pending = "";
    }
  });
  return outcome;
}

function check(path: string): void {
  const [code, folder] = [read(path), join(path, "..")];
  const beside = (extension: string) => [path.replace(/alg$/, extension)].filter(existsSync).map(read)[0];
  const modules = /\buse\s+"/.test(code) ? scripts(folder) : [];
  const files = Object.fromEntries(modules.map((file) => [file, read(join(folder, file))]));
  const { printed, errors, tests } = run(basename(path), code, files);

  const expectedErrors = lines(beside("err") ?? "").map((line) => line.trim()).filter(Boolean);
  if (!expectedErrors.length) assert.equal(errors, "");
  for (const line of expectedErrors) assert.ok(errors.includes(line), `"${line}" is not in:\n${errors}`);
  const expectedOutput = beside("out");
  if (expectedOutput !== undefined) assert.deepEqual(lines(printed), lines(expectedOutput));

  const all = marks(code);
  const within = ([[first], [last]]: Place) => all.filter(({ line }) => first <= line && line <= last);
  const agree = (own: typeof all, output: string) => own.length && assert.deepEqual(lines(output), own.map(({ text }) => text));
  const ofTests = new Set(tests.flatMap(({ place }) => within(place)));
  agree(all.filter((mark) => !ofTests.has(mark)), printed);
  for (const block of tests) {
    assert.equal(block.errors, "");
    agree(within(block.place), block.printed);
  }
}

function scripts(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".alg")).toSorted();
}

for (const folder of FOLDERS) {
  const found = scripts(folder).map((file) => join(folder, file));
  assert.ok(found.length > 0);
  for (const path of found) test(path.replace("../", ""), () => check(path));
}
