// Under `node iruka.js ARGS`, this is the program.
/* global require, module, process, __filename, runIruka */

/** @param {typeof import("node:fs")} fs @param {string} path @returns {Entry} */
function nodeEntry(fs, path) {
  const own = fs.lstatSync(path, { bigint: true });
  // /dev/stdin is a link to a pipe, whose target is no path.
  const target = own.isSymbolicLink() && fs.existsSync(path) ? fs.statSync(path) : own;
  const isPipe = !target.isFile() && !target.isDirectory() && !target.isSymbolicLink();
  let writable = true;
  try {
    fs.accessSync(path, fs.constants.W_OK);
  } catch {
    writable = false;
  }
  const kind = isPipe ? "pipe" : own.isSymbolicLink() ? "link" : own.isDirectory() ? "folder" : "file";
  return { kind, identity: `${own.dev}:${own.ino}`, size: Number(own.size), changed: Number(own.mtimeMs), writable };
}

/** @param {typeof import("node:fs")} fs @param {number} descriptor @param {Uint8Array} bytes */
function writeAll(fs, descriptor, bytes) {
  for (let done = 0; done < bytes.length; ) {
    try {
      done += fs.writeSync(descriptor, bytes, done);
    } catch (error) {
      if (/** @type {NodeJS.ErrnoException} */ (error).code !== "EAGAIN") throw error;
    }
  }
}

/** Once the program starts to write files it is nearly done, and Ctrl-C lets it finish. */
function holdSignals() {
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGXFSZ"]) {
    if (process.listenerCount(signal) === 0) process.on(signal, () => {});
  }
}

/** @param {typeof import("node:fs")} fs @param {boolean} hasTerminal @returns {Host} */
function nodeHost(fs, hasTerminal) {
  return {
    folder: process.cwd(),
    hasTerminal,
    print: (stream, bytes) => writeAll(fs, stream, bytes),
    entry: (path) => nodeEntry(fs, path),
    linkTarget: (path) => fs.readlinkSync(path),
    list: (path) => fs.readdirSync(path),
    open(path) {
      const file = fs.openSync(path, "r");
      return {
        read: (into, position) => fs.readSync(file, into, 0, into.length, position),
        close: () => fs.closeSync(file),
      };
    },
    write(path, bytes, append) {
      const file = fs.openSync(path, append ? "a" : "w");
      try {
        writeAll(fs, file, bytes);
        if (bytes.length > 0) fs.fsyncSync(file);
      } finally {
        fs.closeSync(file);
      }
    },
    makeFolder(path) {
      fs.mkdirSync(path);
      holdSignals();
    },
    removeFolder: (path) => fs.rmdirSync(path),
    remove: (path) => fs.unlinkSync(path),
    rename: (from, to) => fs.renameSync(from, to),
  };
}

async function runInNode() {
  if (process.platform === "win32") throw new Error("On Windows, use iruka.exe.");
  const [fs, path, tty] = await Promise.all([import("node:fs"), import("node:path"), import("node:tty")]);
  const script = typeof __filename === "string" ? __filename : fs.realpathSync(process.argv[1]);
  const compiled = new WebAssembly.Module(fs.readFileSync(path.join(path.dirname(script), "iruka.wasm")));
  process.exit(await runIruka(compiled, process.argv.slice(2), nodeHost(fs, tty.isatty(2))));
}

// Below a package.json of type "module", Node defines neither `module` nor `require`.
if (typeof process === "object" && (typeof module !== "object" || require.main === module)) {
  runInNode().catch((error) => {
    process.stderr.write(`iruka: The program could not start. It needs iruka.wasm beside it. ${error.message}\n`);
    process.exitCode = 1;
  });
}
