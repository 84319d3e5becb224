// Gives the module the files of its host, so that it reads and replaces them just as the native program does.
/* exported mountHost */

/**
 * @typedef {object} Entry What is at a path.
 * @property {"file" | "folder" | "link" | "pipe"} kind
 * @property {string} identity The same for all the names of one file.
 * @property {number} size
 * @property {number} changed In milliseconds since 1970.
 * @property {boolean} writable
 *
 * @typedef {object} Reader
 * @property {(into: Uint8Array, position: number | null) => number} read With null, from where it left off.
 * @property {() => void} close
 *
 * @typedef {object} Host Paths are absolute. A failure throws an error with a `code` such as "ENOENT".
 * @property {string} folder The working folder.
 * @property {boolean} hasTerminal Whether a person is watching standard error.
 * @property {(stream: number, bytes: Uint8Array) => void} print To standard output (1) or error (2).
 * @property {(path: string) => Entry} entry It does not follow a link.
 * @property {(path: string) => string} linkTarget
 * @property {(path: string) => string[]} list
 * @property {(path: string) => Reader} open
 * @property {(path: string, bytes: Uint8Array, append: boolean) => void} write
 * @property {(path: string) => void} makeFolder
 * @property {(path: string) => void} removeFolder
 * @property {(path: string) => void} remove
 * @property {(from: string, to: string) => void} rename In one step, over any file that is there.
 *
 * @typedef {any} Emscripten Its file system, nodes and streams, which have no published types.
 */

/** @type {Record<string, number>} Emscripten's numbers, which are WASI's. */
const errorNumbers = {
  EACCES: 2, EBUSY: 10, EDQUOT: 19, EEXIST: 20, EFBIG: 22, EINVAL: 28, EIO: 29, EISDIR: 31, ELOOP: 32,
  ENAMETOOLONG: 37, ENOENT: 44, ENOSPC: 51, ENOTDIR: 54, ENOTEMPTY: 55, EPERM: 63, EPIPE: 64, EROFS: 69,
};

/** @param {Entry} entry */
function modeOf(entry) {
  const kind = { file: 0o100000, folder: 0o040000, link: 0o120000, pipe: 0o010000 }[entry.kind];
  return kind | (entry.writable ? 0o777 : 0o555);
}

/** @param {Int8Array} memory @param {number} start @param {number} length */
function bytesAt(memory, start, length) {
  return new Uint8Array(memory.buffer, memory.byteOffset + start, length);
}

/**
 * The same operations, with the host's errors turned into the module's.
 * @param {Emscripten} FS @param {Record<string, Function>} operations
 */
function withErrorNumbers(FS, operations) {
  /** @type {(operation: Function) => Function} */
  const guarded = (operation) => (/** @type {unknown[]} */ ...values) => {
    try {
      return operation(...values);
    } catch (error) {
      const code = /** @type {{code?: unknown}} */ (error).code;
      throw typeof code === "string" ? new FS.ErrnoError(errorNumbers[code] ?? errorNumbers.EIO) : error;
    }
  };
  return Object.fromEntries(Object.entries(operations).map(([name, operation]) => [name, guarded(operation)]));
}

/** @param {Emscripten} FS @param {Host} host @returns {Record<string, (...values: Emscripten[]) => unknown>} */
function streamOperations(FS, host) {
  return {
    open(stream) {
      const reads = (stream.flags & 3) === 0;
      if (reads && !FS.isDir(stream.node.mode)) stream.reader = host.open(stream.path);
    },
    close: (stream) => stream.reader?.close(),
    read: (stream, memory, start, length, position) =>
      stream.reader.read(bytesAt(memory, start, length), FS.isFile(stream.node.mode) ? position : null),
    write(stream, memory, start, length) {
      host.write(stream.path, bytesAt(memory, start, length), true);
      return length;
    },
    llseek: (stream, offset, from) => offset + (from === 2 ? host.entry(stream.path).size : from * stream.position),
  };
}

/**
 * @param {Emscripten} FS @param {Host} host
 * @param {(parent: Emscripten, name: string, mode: number) => Emscripten} makeNode
 * @returns {Record<string, (...values: Emscripten[]) => unknown>}
 */
function nodeOperations(FS, host, makeNode) {
  /** @type {(folder: Emscripten, name: string) => string} */
  const within = (folder, name) => FS.getPath(folder).replace(/\/?$/, "/") + name;
  /** @type {Map<string, number>} */
  const inodes = new Map();
  /** @param {Emscripten} node */
  const entryOf = (node) => {
    try {
      return host.entry(FS.getPath(node));
    } catch (error) {
      FS.destroyNode(node); // another process has removed it
      throw error;
    }
  };
  return {
    lookup: (folder, name) => makeNode(folder, name, modeOf(host.entry(within(folder, name)))),
    getattr(node) {
      const entry = entryOf(node);
      if (!inodes.has(entry.identity)) inodes.set(entry.identity, inodes.size + 1);
      const time = new Date(entry.changed);
      return { dev: 1, ino: inodes.get(entry.identity), mode: modeOf(entry), nlink: 1, size: entry.size,
               atime: time, mtime: time, ctime: time };
    },
    setattr(node, wanted) {
      if (wanted.size === 0) host.write(FS.getPath(node), new Uint8Array(), false);
    },
    mknod(folder, name, mode) {
      if (FS.isDir(mode)) host.makeFolder(within(folder, name));
      else host.write(within(folder, name), new Uint8Array(), false);
      return makeNode(folder, name, mode);
    },
    rename(node, folder, name) {
      host.rename(FS.getPath(node), within(folder, name));
      FS.destroyNode(FS.lookupNode(folder, name));
      node.name = name;
    },
    unlink: (folder, name) => host.remove(within(folder, name)),
    rmdir: (folder, name) => host.removeFolder(within(folder, name)),
    readdir: (folder) => host.list(FS.getPath(folder)),
    readlink(node) {
      if (!FS.isLink(node.mode)) throw new FS.ErrnoError(errorNumbers.EINVAL);
      return host.linkTarget(FS.getPath(node));
    },
  };
}

/**
 * Puts the host's files and standard streams in place of the module's own.
 * @param {Emscripten} FS @param {Host} host
 */
function mountHost(FS, host) {
  /** @type {(parent: Emscripten, name: string, mode: number) => Emscripten} */
  const makeNode = (parent, name, mode) => Object.assign(FS.createNode(parent, name, mode), operations);
  const operations = {
    node_ops: withErrorNumbers(FS, nodeOperations(FS, host, makeNode)),
    stream_ops: withErrorNumbers(FS, streamOperations(FS, host)),
  };
  FS.root = null;
  FS.mount({ mount: () => makeNode(null, "/", 0o040777) }, {}, "/");
  FS.chdir(host.folder);

  for (const number of [1, 2]) {
    /** @type {(stream: Emscripten, memory: Int8Array, start: number, length: number) => number} */
    const write = (_, memory, start, length) => {
      host.print(number, bytesAt(memory, start, length));
      return length;
    };
    const stream = FS.getStream(number);
    stream.stream_ops = withErrorNumbers(FS, { write });
    if (number === 1 || !host.hasTerminal) stream.tty = undefined;
  }
}
