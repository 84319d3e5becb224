// Puts the program into the page, and forbids the page to reach any server.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import type { Plugin } from "vite";

const embedded = "virtual:embedded";

/** The module, gzipped and in base 64, and the licences of all that is in the page. */
export function embedProgram(): Plugin {
  return {
    name: "embed-program",
    resolveId: (id) => (id === embedded ? `\0${embedded}` : null),
    load(id) {
      if (id !== `\0${embedded}`) return null;
      const module = gzipSync(readFileSync("../dist/iruka.wasm"), { level: 9 }).toString("base64");
      const licences = execFileSync("../packaging/licences.sh", ["wasm", "web"], { encoding: "utf8" });
      return `export const packedModule = "${module}"; export const licences = ${JSON.stringify(licences)};`;
    },
  };
}

/** iruka.js is a plain script, which defines `runIruka` for the worker. */
export function prependLoader(): Plugin {
  return {
    name: "prepend-loader",
    generateBundle(_, bundle) {
      for (const part of Object.values(bundle)) {
        if (part.type === "chunk") part.code = `${readFileSync("../dist/iruka.js", "utf8")}\n;${part.code}`;
      }
    },
  };
}

function policyFor(html: string): string {
  const script = /<script[^>]*>(.*?)<\/script>/s.exec(html)?.[1];
  if (!script) throw new Error("The page has no script.");
  const hash = createHash("sha256").update(script).digest("base64");
  return [
    "default-src 'none'",
    `script-src 'sha256-${hash}' 'wasm-unsafe-eval'`,
    "worker-src blob: data:",
    "style-src 'unsafe-inline'",
    "img-src data:",
    "form-action 'none'",
    "base-uri 'none'",
  ].join("; ");
}

/** The browser then runs no script but the page's own, and makes no request for it. */
export function sealPage(): Plugin {
  return {
    name: "seal-page",
    writeBundle({ dir }) {
      const path = `${dir}/index.html`;
      const html = readFileSync(path, "utf8");
      const policy = `<meta http-equiv="Content-Security-Policy" content="${policyFor(html)}" />`;
      writeFileSync(path, html.replace("<title>", `${policy}\n<title>`));
    },
  };
}
