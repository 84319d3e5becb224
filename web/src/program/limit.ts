// How much the page takes. A tab has far less memory than the computer.

const mostMegabytes = 100;

export const useTheProgram =
  "Use the iruka program, which has more memory and uses every core. It comes with the same release as this page.";

export function checkSize(name: string, bytes: number): void {
  if (bytes > mostMegabytes * 1e6)
    throw new Error(`${name} is too large for the page, which takes ${mostMegabytes} MB. ${useTheProgram}`);
}
