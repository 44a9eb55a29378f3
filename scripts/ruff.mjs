// Lints the Python files named on the command line and checks their format, with the WebAssembly
// build of ruff: Debian 12 has no package of it. The rules are those of ruff.toml beside this file.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

const [folder, ...files] = process.argv.slice(2);
const { Workspace } = createRequire(`${folder}/`)("@astral-sh/ruff-wasm-nodejs");

// Each value in that file is also JSON.
const settings = {};
const rules = readFileSync(new URL("ruff.toml", import.meta.url), "utf8");
for (const [, path, value] of rules.matchAll(/^([\w.-]+) = (.*)$/gm)) {
  const keys = path.split(".");
  const last = keys.pop();
  keys.reduce((table, key) => (table[key] ??= {}), settings)[last] = JSON.parse(value);
}

const ruff = new Workspace(settings, 0);
for (const file of files) {
  const source = readFileSync(file, "utf8");
  const findings = ruff.check(source).map((f) => `${f.start_location.row}: ${f.code} ${f.message}`);
  if (ruff.format(source) !== source) findings.push(" it is not as ruff formats it");
  for (const finding of findings) console.error(`${file}:${finding}`);
  if (findings.length > 0) process.exitCode = 1;
}
