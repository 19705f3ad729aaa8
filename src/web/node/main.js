#!/usr/bin/env node
"use strict";
// The command of the npm package. The build puts the files that it names beside it.

const { readFileSync } = require("fs");
const { join } = require("path");
const { files, programArguments, toProgram } = require("./files.js");

async function main() {
  /** @type {typeof borrow} */
  const startBorrowed = require(join(__dirname, "borrowed.js"));
  /** @type {typeof createNotebar} */
  const start = require(join(__dirname, "notebar.js"));
  await start({
    borrowed: await startBorrowed(readFileSync(join(__dirname, "zxing.wasm"))),
    files,
    arguments: programArguments(process.argv.slice(2)),
    preRun: [program => (program.ENV.NOTEBAR_DATA = toProgram(join(__dirname, "data")))],
  });
}

main().catch(error => {
  process.stderr.write(`notebar: error: ${String(error.message).split("\n")[0]}\n`);
  process.exitCode = 1;
});
