// Usage: node bundle.mjs MODULE.wasm FOLDER [--serve]
// Gathers the page, its libraries, the module and the project's scripts in one folder.

import { copyFile, readFile, readdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import * as esbuild from "esbuild";

const DEFAULT_PORT = 8000;
const [wasm, folder, serve] = process.argv.slice(2);
if (!wasm || !folder) throw new Error("usage: node bundle.mjs MODULE.wasm FOLDER [--serve]");

/** @param {string} source @returns {Promise<Record<string, string>>} each script's code, by its name */
async function scripts(source) {
  const names = (await readdir(source)).filter((name) => name.endsWith(".alg")).toSorted();
  return Object.fromEntries(await Promise.all(names.map(async (name) => [name, await readFile(join(source, name), "utf8")])));
}

/** @param {string[]} inputs the bundled files @returns {Promise<string>} the licences of their packages */
async function licences(inputs) {
  const packages = new Set(inputs.flatMap((input) => input.match(/^node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? []));
  const texts = [...packages].toSorted().map(async (root) => {
    const file = (await readdir(root)).find((name) => /^licen[cs]e/i.test(name));
    if (!file) throw new Error(`${root} has no licence file`);
    return `${root.replace("node_modules/", "")}\n\n${await readFile(join(root, file), "utf8")}`;
  });
  return [`alg\n\n${await readFile("../LICENSE-MIT", "utf8")}`, ...(await Promise.all(texts))].join("\n\n");
}

const { metafile } = await esbuild.build({
  entryPoints: ["page/main.ts", "page/worker.ts", "page/style.css"],
  outdir: folder,
  bundle: true,
  minify: true,
  metafile: true,
  target: "es2022",
  assetNames: "fonts/[name]",
  // Every browser that runs the page takes the first of KaTeX's three font formats.
  loader: { ".woff2": "file", ".woff": "empty", ".ttf": "empty", ".alg": "text" },
  define: { EXAMPLES: JSON.stringify(await scripts("../examples")), LIBRARY: JSON.stringify(await scripts("../stdlib")) },
});
await Promise.all([
  copyFile(wasm, join(folder, "alg.wasm")),
  copyFile("page/index.html", join(folder, "index.html")),
  copyFile("../src/cli/kernel/logo.svg", join(folder, "logo.svg")),
  writeFile(join(folder, "licences.txt"), await licences(Object.keys(metafile.inputs))),
]);
console.log(`The playground is in ${folder.replace("../", "")}`);

if (serve) {
  const server = await esbuild.context({});
  const { port } = await server.serve({ servedir: folder, host: "127.0.0.1", port: Number(process.env.PORT ?? DEFAULT_PORT) });
  console.log(`Serving it at http://127.0.0.1:${port}/ until Ctrl-C`);
}
