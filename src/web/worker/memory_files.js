/* exported MemoryFiles */

// The program's files, which Emscripten holds in memory.
class MemoryFiles {
  /** @param {EmscriptenFiles} system */
  constructor(system) {
    this.system = system;
    /** @type {{blob?: Blob, start: number, bytes: Uint8Array}} The last that was read of a file that is set aside. */
    this.block = { start: 0, bytes: new Uint8Array() };
  }

  /** @param {string} folder */
  namesIn(folder) {
    return this.system.readdir(folder).filter(name => name !== "." && name !== "..");
  }

  /** @param {string} path */
  isFolder(path) {
    return this.system.isDir(this.system.stat(path).mode);
  }

  /**
   * @param {string} path
   * @returns {string[]}
   */
  pathsUnder(path) {
    return this.isFolder(path) ? this.namesIn(path).flatMap(name => this.pathsUnder(`${path}/${name}`)) : [path];
  }

  /** @param {string} path The program changes a file only by putting another in its place. */
  stampOf(path) {
    const { ino, size, mtime } = this.system.stat(path);
    return `${ino} ${size} ${mtime.getTime()}`;
  }

  /** @param {string} path */
  get(path) {
    return { bytes: this.system.readFile(path), modified: this.system.stat(path).mtime.getTime() };
  }

  /**
   * @param {string} path
   * @param {Uint8Array | string | Blob} content
   * @param {number} modified
   */
  put(path, content, modified = Date.now()) {
    this.system.mkdirTree(path.slice(0, path.lastIndexOf("/")));
    this.system.writeFile(path, content instanceof Blob ? "" : content, { canOwn: true });
    this.system.utime(path, modified, modified);
    if (content instanceof Blob) this.readFrom(content, this.system.lookupPath(path).node);
  }

  /** @param {string} path Whatever is there, if anything. */
  remove(path) {
    if (!this.system.analyzePath(path).exists) return;
    if (!this.isFolder(path)) return this.system.unlink(path);
    for (const name of this.namesIn(path)) this.remove(`${path}/${name}`);
    this.system.rmdir(path);
  }

  /** @param {string} path A photo goes to the browser, which may keep it on disk, to spare the memory. */
  setAside(path) {
    const leastBytes = 256 << 10;
    const { node } = this.system.lookupPath(path);
    if (node.contents && node.usedBytes >= leastBytes)
      this.readFrom(new Blob([node.contents.subarray(0, node.usedBytes)]), node, node.contents.slice(0, 4096));
  }

  /**
   * @param {Blob} blob
   * @param {FileNode} node
   * @param {Uint8Array} head At hand, since every look at the folder reads the start of each file.
   */
  readFrom(blob, node, head = new Uint8Array()) {
    /** @type {FileNode["stream_ops"]["read"]} */
    const read = (_stream, into, offset, length, position) => {
      const end = Math.min(blob.size, position + length);
      if (end <= position) return 0;
      into.set(end <= head.length ? head.subarray(position, end) : this.part(blob, position, end), offset);
      return end - position;
    };
    Object.assign(node, { contents: null, usedBytes: blob.size, stream_ops: { ...node.stream_ops, read } });
  }

  /**
   * @param {Blob} blob
   * @param {number} from
   * @param {number} to
   */
  part(blob, from, to) {
    const [leastBytes, inputOutputError] = [1 << 20, 29];
    const { start, bytes } = this.block;
    if (this.block.blob === blob && from >= start && to <= start + bytes.length)
      return bytes.subarray(from - start, to - start);
    try {
      const read = new FileReaderSync().readAsArrayBuffer(blob.slice(from, Math.max(to, from + leastBytes)));
      this.block = { blob, start: from, bytes: new Uint8Array(read) };
    } catch (_unreadable) {
      throw new this.system.ErrnoError(inputOutputError);
    }
    return this.block.bytes.subarray(0, to - from);
  }
}
