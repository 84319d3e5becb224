// The program within R's package V8. Each call goes to `serve` in the R package's host.R.
/* global runIruka */
/* exported runInR */

/** V8 passes bytes through a variable, and all else as JSON in which every value is an array. */
const sharedWithR = /** @type {{bytes: Uint8Array, performance: object, console: {r: {call: Function}}}} */ (
  /** @type {unknown} */ (globalThis)
);

/** @param {string} operation @param {object} values @returns {Record<string, any[]>} */
function callR(operation, values) {
  const answer = sharedWithR.console.r.call("iruka:::serve", { operation, ...values });
  if (answer.code) throw Object.assign(new Error(answer.code[0]), { code: answer.code[0] });
  return answer;
}

/** @param {string} operation @param {Uint8Array} bytes @param {object} values */
function sendToR(operation, bytes, values) {
  sharedWithR.bytes = bytes.slice();
  callR(operation, values);
}

/** @param {string} path @returns {Reader} */
function openInR(path) {
  callR("read", { path });
  const whole = new Uint8Array(sharedWithR.bytes);
  return {
    read(into, position) {
      const part = whole.subarray(position ?? 0).subarray(0, into.length);
      into.set(part);
      return part.length;
    },
    close() {},
  };
}

/** @param {string} folder @returns {Host} */
function rHost(folder) {
  return {
    folder,
    hasTerminal: false,
    print: (stream, bytes) => sendToR("print", bytes, { stream }),
    entry(path) {
      const { kind, identity, size, changed, writable } = callR("entry", { path });
      return { kind: kind[0], identity: identity[0], size: size[0], changed: changed[0], writable: writable[0] };
    },
    linkTarget: (path) => callR("link_target", { path }).target[0],
    list: (path) => callR("list", { path }).names,
    open: openInR,
    write: (path, bytes, append) => sendToR("write", bytes, { path, append }),
    makeFolder: (path) => callR("make_folder", { path }),
    removeFolder: (path) => callR("remove_folder", { path }),
    remove: (path) => callR("remove", { path }),
    rename: (path, to) => callR("rename", { path, to }),
  };
}

/** @param {WebAssembly.Module} compiled @param {{words: string[], folder: string[]}} run */
function runInR(compiled, run) {
  sharedWithR.performance ??= { now: Date.now };
  return runIruka(compiled, run.words, rHost(run.folder[0]));
}
