// One run of the program, in a new instance of its module.
/* global createIruka, mountHost */
/* exported runIruka */

/**
 * @param {WebAssembly.Module} compiled iruka.wasm
 * @param {string[]} words The program's arguments.
 * @param {Host} host
 * @returns {Promise<number>} Its exit status.
 */
async function runIruka(compiled, words, host) {
  try {
    const program = await createIruka({
      instantiateWasm: (imports, receive) => receive(new WebAssembly.Instance(compiled, imports), compiled),
      printErr: () => {},
    });
    mountHost(program.FS, host);
    return program.callMain([...words]);
  } catch (error) {
    const reason = error instanceof Error ? error.message : JSON.stringify(error);
    const message = `iruka: The WebAssembly module stopped: ${reason}. It has 4 GB of memory at most.\n`;
    host.print(2, Uint8Array.from(message.replace(/[^\n -~]/g, "?"), (letter) => letter.charCodeAt(0)));
    return 1;
  }
}
