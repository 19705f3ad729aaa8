"use strict";
// Makes Node.js look like Windows to the package: only paths with backslashes are found, and the drives and shares are
// folders in $DRIVES. The package itself, in $PACKAGE, lies on P:.

const fs = require("fs");
const path = require("path");

const packageFolder = fs.realpathSync(process.env.PACKAGE);
const { join } = path;

function hostPath(file) {
  if (typeof file !== "string" || file === "") return file;
  if (file.includes("/")) throw Object.assign(new Error(`${file} is no path of Windows'`), { code: "EINVAL" });
  const whole = path.win32.resolve(process.cwd(), file).replace(/\\/g, "/");
  return whole.startsWith("P:") ? join(packageFolder, whole.slice(2)) : join(process.env.DRIVES, whole);
}

Object.defineProperty(process, "platform", { value: "win32" });
process.cwd = () => "C:\\Users\\Zo\u00eb";
path.join = (...parts) => (parts[0] === packageFolder && parts[1] === "data" ? "P:\\data" : join(...parts));

const windowsFiles = { ...fs, renameSync: (from, to) => fs.renameSync(hostPath(from), hostPath(to)) };
for (const name of "chmod exists lstat mkdir open readdir readlink rmdir stat unlink utimes".split(" "))
  windowsFiles[`${name}Sync`] = (file, ...rest) => fs[`${name}Sync`](hostPath(file), ...rest);

const Module = require("module");
const plainRequire = Module.prototype.require;
Module.prototype.require = function (name) {
  return name === "fs" ? windowsFiles : plainRequire.call(this, name);
};
