#!/usr/bin/env node
"use strict";
// The command of the npm package. The build puts the files that it names beside it.

const { readFileSync, rmSync } = require("fs");
const { join } = require("path");
const threads = require("worker_threads");
const { files, programArguments, toProgram } = require("./files.js");

/** A thread that runs the program hears no signal. So this one stays idle, to clear up after Ctrl-C. */
function supervise() {
  /** @type {string[]} */
  const unfinished = [];
  new threads.Worker(__filename, { argv: process.argv.slice(2) })
    .on("message", news => {
      if (news.unfinished) unfinished.push(news.unfinished);
      else (news.file === 2 ? process.stderr : process.stdout).write(news.text);
    })
    .on("error", fail)
    .on("exit", status => (process.exitCode = status));
  for (const signal of ["SIGINT", "SIGTERM"]) {
    process.once(signal, () => {
      for (const file of unfinished) rmSync(file, { force: true });
      process.kill(process.pid, signal);
    });
  }
}

async function runProgram() {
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

/** @param {Error} error */
function fail(error) {
  process.stderr.write(`notebar: error: ${String(error.message).split("\n")[0]}\n`);
  process.exitCode = 1;
}

if (threads.isMainThread) supervise();
else runProgram().catch(fail);
