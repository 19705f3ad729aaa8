"use strict";
// The program knows paths only with slashes and one root. On Windows, C:\a\b.jpg is /C:/a/b.jpg to it, and a network
// share is likewise one folder under that root.

const fs = require("fs");
const path = require("path");
const tty = require("tty");
const { parentPort } = require("worker_threads");

const onWindows = process.platform === "win32";

/** @param {string} own A path of the system's, or any other argument. */
function toProgram(own) {
  if (!onWindows) return own;
  if (!/^([a-z]:)?[\\/]/i.test(own)) return own.replace(/\\/g, "/");
  const whole = path.win32.resolve(process.cwd(), own);
  const { root } = path.win32.parse(whole);
  return `/${root.slice(0, -1)}/${whole.slice(root.length).replace(/\\/g, "/")}`;
}

/** @param {string} programs */
function toSystem(programs) {
  return onWindows ? programs.replace(/^\/([a-z]:|\\\\[^/]+)\/?/i, "$1/").replace(/\//g, "\\") : programs;
}

/**
 * Windows' shells leave * and ? to the program.
 * @param {string} argument
 */
function expanded(argument) {
  const { dir, base } = path.win32.parse(argument);
  if (!onWindows || !/[*?]/.test(base) || !fs.existsSync(dir || ".")) return [argument];
  const pattern = base.replace(/[^*?\w]/g, "\\$&").replace(/[*?]/g, sign => (sign === "*" ? ".*" : "."));
  const names = fs.readdirSync(dir || ".").filter(name => new RegExp(`^(?!\\.)${pattern}$`, "i").test(name));
  return names.length > 0 ? names.sort().map(name => path.win32.join(dir, name)) : [argument];
}

/** @param {string[]} typed */
function programArguments(typed) {
  return typed.flatMap(argument => {
    const [, flag, value] = /^(--[\w-]+=)(.*)$/s.exec(argument) || [];
    return flag ? [flag + toProgram(value)] : expanded(argument).map(toProgram);
  });
}

/**
 * A pipe may be one that does not wait.
 * @param {() => number} transfer
 */
function patiently(transfer) {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      const { code } = /** @type {NodeJS.ErrnoException} */ (error);
      if (code === "EOF") return 0;
      if (code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

/** @param {{unfinished: string} | {file: number, text: string}} news For main.js, which is free while this is busy. */
function tellSupervisor(news) {
  if (parentPort) parentPort.postMessage(news);
}

/** @typedef {(file: number, bytes: Int8Array, offset: number, length: number, position?: number) => number} Transfer */

/** @type {Record<string, unknown> & {cwd(): string}} Node's functions, for the program's paths. */
const files = {
  ...fs,
  cwd: () => toProgram(process.cwd()),
  /** @type {(file: string, flags: number, mode: number) => number} */
  openSync(file, flags, mode) {
    // As OutputFile names them.
    if (flags & fs.constants.O_CREAT && /\/\.notebar-\w+\.part$/.test(file))
      tellSupervisor({ unfinished: toSystem(file) });
    return fs.openSync(toSystem(file), flags, mode);
  },
  /** @type {(file: number) => unknown} The standard streams are the supervising thread's too. */
  closeSync: file => file > 2 && fs.closeSync(file),
  /** @type {(from: string, to: string) => void} */
  renameSync: (from, to) => fs.renameSync(toSystem(from), toSystem(to)),
  /** @type {(link: string) => string} */
  readlinkSync(link) {
    // Windows has several errors for what is no link.
    if (!fs.lstatSync(toSystem(link)).isSymbolicLink()) throw Object.assign(new Error(link), { code: "EINVAL" });
    return toProgram(fs.readlinkSync(toSystem(link)));
  },
  /** @type {Transfer} */
  readSync: (file, bytes, offset, length, position) =>
    patiently(() => fs.readSync(file, bytes, offset, length, position === undefined ? null : position)),
  /** @type {Transfer} */
  writeSync(file, bytes, offset, length, position) {
    // Windows' console takes text and not bytes, and its user knows no path that starts with a slash.
    if (!onWindows || (file !== 2 && !tty.isatty(file)))
      return patiently(() => fs.writeSync(file, bytes, offset, length, position));
    const text = Buffer.from(bytes.buffer, bytes.byteOffset + offset, length).toString();
    tellSupervisor({ file, text: text.replace(/(?<![^\s"'])\/([a-z]:\/|\\\\)/gi, "$1") });
    return length;
  },
};
for (const name of "chmod lstat mkdir readdir rmdir stat unlink utimes".split(" ")) {
  /** @type {(file: string, ...rest: unknown[]) => unknown} */
  const translated = (file, ...rest) => Reflect.get(fs, `${name}Sync`)(toSystem(file), ...rest);
  files[`${name}Sync`] = translated;
}

module.exports = { files, programArguments, toProgram };
