// The built page in headless Chromium, served as plain files from a subfolder.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { after, test } from "node:test";
import { type Page, chromium } from "playwright-core";

const TYPES: Record<string, string> = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };
const PATIENCE_MS = 120_000;
const HOSTILE = String.raw`<script>alert(1)</script><img src=x> $a$ \\frac`;

const server = createServer((request, response) => {
  const file = request.url?.replace("/some/folder/", "") || "index.html";
  readFile(join("../target/playground", file)).then(
    (bytes) => response.setHeader("content-type", TYPES[extname(file)] ?? "application/octet-stream").end(bytes),
    () => response.writeHead(404).end(),
  );
});
await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening));
const home = `http://127.0.0.1:${(server.address() as AddressInfo).port}/some/folder/`;
const executablePath = process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
const browser = await chromium.launch({ executablePath, args: ["--disable-quic"] });
after(() => browser.close().finally(() => server.close()));

/** A test in a fresh profile. The page must raise no error, open no dialog, and ask for nothing but its own files. */
function scenario(name: string, steps: (page: Page) => Promise<void>): void {
  test(name, async () => {
    const context = await browser.newContext();
    context.setDefaultTimeout(PATIENCE_MS);
    const faults: string[] = [];
    context.on("request", (request) => request.url().startsWith(home) || faults.push(request.url()));
    context.on("weberror", (error) => faults.push(String(error.error())));
    context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    context.on("dialog", (dialog) => (faults.push(dialog.message()), dialog.dismiss()));
    try {
      const page = await context.newPage();
      await page.goto(home);
      await steps(page);
    } finally {
      await context.close();
    }
    assert.deepEqual(faults, []);
  });
}

async function write(page: Page, code: string): Promise<void> {
  await page.locator(".cm-content").click();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(code);
}

async function script(page: Page): Promise<string> {
  return (await page.locator(".cm-line").allTextContents()).join("\n");
}

/** Waits for the status, and gives the output. */
async function outcome(page: Page, status: string): Promise<string> {
  await page.locator("#status", { hasText: /^(Done|Failed|Stopped)/ }).waitFor();
  await page.locator("#output:not([aria-busy=true])").waitFor();
  const output = (await page.locator("#output").textContent()) ?? "";
  assert.ok((await page.locator("#status").innerText()).startsWith(status), output);
  return output;
}

async function run(page: Page, code?: string, status = "Done"): Promise<string> {
  if (code) await write(page, code);
  await page.locator("#run").click();
  return outcome(page, status);
}

async function pictureWidth(page: Page): Promise<number> {
  return page.locator("#output img").first().evaluate((image: HTMLImageElement) => image.decode().then(() => image.naturalWidth));
}

scenario("the tour prints what its comments say", async (page) => {
  await page.getByRole("button", { name: "tour", exact: true }).click();
  const tour = await readFile("../examples/tour.alg", "utf8");
  const expected = [...tour.matchAll(/(?:^|\s)#=> (.*)/gm)].map(([, line]) => `${line}\n`).join("");
  assert.equal((await run(page)).slice(0, expected.length), expected);
  assert.ok(expected.length > 100 && (await page.locator(".tok-keyword").count()) > 3);
});

scenario("the first script gives formulas, a table and a plot", async (page) => {
  await run(page);
  assert.equal(await page.locator(".formula:has(.katex)").count(), 3);
  assert.deepEqual(await page.locator("tbody tr").nth(2).locator("td").allInnerTexts(), ["64", "4096", "729"]);
  assert.ok((await pictureWidth(page)) > 0);
});

scenario("a race's plot and CSV are files to download", async (page) => {
  await run(page, 'use lab\nlet r = lab.race([9, 99], |n| n, [("a", |n| 3^n)])\nlab.plot(r, "r.svg")\nlab.csv(r, "r.csv")');
  assert.ok((await pictureWidth(page)) > 0);
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByText("Download r.csv").click()]);
  assert.match(await readFile(await download.path(), "utf8"), /^size,a\n9,.*\n99,/);
});

scenario("an error is marked while one types, and shown with its source", async (page) => {
  await write(page, 'print("😀", GF(5)(1) + GF(7)(1), 3)');
  await page.locator(".cm-lintRange-error").first().waitFor();
  assert.equal((await page.locator(".cm-lintRange-error").allTextContents()).join(""), "GF(5)(1) + GF(7)(1)");
  assert.match(await run(page, "print(1)\n1 // 0", "Failed"), /^1\nError: division by zero.*2 │ 1 \/\/ 0/s);
});

scenario("the ring is shown on hover, and names are completed", async (page) => {
  await write(page, "ring P = GF(7)[x]\nlet f = x + 1\nf");
  await page.locator(".cm-line").last().hover({ position: { x: 9, y: 9 } });
  assert.equal(await page.locator(".hover .ring").innerText(), "GF(7)[x]");
  await page.keyboard.type(" + is_irre");
  await page.locator(".cm-completionLabel", { hasText: "is_irreducible" }).waitFor();
});

scenario("Stop ends an endless loop, and keeps what it has printed", async (page) => {
  for (const loop of ["while true {}", 'while true { print("more") }', "while true { show(1/3) }"]) {
    await write(page, `print("begun")\n${loop}`);
    await page.keyboard.press("Control+Enter");
    await page.locator("#output", { hasText: loop.includes("(") ? "too much output" : "begun" }).waitFor();
    await page.locator("#stop").click();
    assert.match(await outcome(page, "Stopped"), /^begun\n/);
  }
  assert.equal(await run(page, "print(6*7)"), "42\n");
});

scenario("huge and deep things end in words", async (page) => {
  assert.match(await run(page, "10^(10^5)"), /^10{499} … 0{500} : Z\n\(100001 characters/);
  assert.match(await run(page, "2^(2^33)", "Failed"), /too large/);
  assert.match(await run(page, `${"[".repeat(9000)}1${"]".repeat(9000)}`, "Failed"), /deep/);
  assert.match(await run(page, "var xs = [[0]]\nwhile true { xs.push([1; 10^7]) }", "Failed"), /memory/);
  assert.equal(await run(page, "print(6*7)"), "42\n");
});

scenario("a script's text stays text", async (page) => {
  const text = HOSTILE.replace("\\\\", "\\");
  const table = `lab.table([1, 2], [("${HOSTILE}", [1, 4])])`;
  const output = await run(page, `use lab\nprint("${HOSTILE}")\nshow("${HOSTILE}")\nshow(${table})\nerror("${HOSTILE}")`, "Failed");
  assert.ok(output.split(text).length > 4, output);
  assert.equal(await page.locator("#output script, #output .katex, #output :not(figure) > img").count(), 0);
  assert.ok((await pictureWidth(page)) > 0);
});

scenario("a script survives a reload, an example and a link", async (page) => {
  const [shared, own] = ['print("é😀 # & %")', "print(2)"];
  await write(page, shared);
  await page.locator("#share").click();
  await page.waitForURL(/#code=/);
  const link = page.url();
  await write(page, own);
  await page.reload();
  assert.equal(await script(page), own);
  await page.getByRole("button", { name: "powers", exact: true }).click();
  assert.match(await script(page), /fn repeated/);

  const other = await page.context().newPage();
  await other.goto(link);
  await other.locator("#status", { hasText: "from a link" }).waitFor();
  await other.waitForTimeout(1000);
  assert.deepEqual([await script(other), await other.locator("#output").textContent()], [shared, ""]);
  assert.equal(await run(other), "é😀 # & %\n");
  await other.goto(link.slice(0, -4));
  await other.locator("#status", { hasText: "damaged" }).waitFor();
  await other.getByRole("button", { name: "welcome", exact: true }).first().click();
  assert.equal(await script(other), own);
});

scenario("a narrow screen needs no sideways scrolling", async (page) => {
  await page.setViewportSize({ width: 360, height: 700 });
  await page.locator("#scripts").click();
  await page.getByRole("button", { name: "welcome", exact: true }).click();
  await run(page);
  assert.deepEqual(await page.evaluate(() => [document.documentElement.scrollWidth, document.documentElement.scrollHeight]), [360, 700]);
});
