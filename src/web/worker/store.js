/* exported Store */

/** @typedef {{bytes: Uint8Array, modified: number}} StoredFile Its key is its path, from the class's name on. */

/**
 * @template Result
 * @param {IDBRequest<Result>} request
 * @returns {Promise<Result>}
 */
function resultOf(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** @param {string} name */
function keysOfClass(name) {
  return IDBKeyRange.bound(`${name}/`, `${name}0`, false, true);
}

// Keeps a copy of the program's classes in the browser's database. Without one, they last as long as the page.
class Store {
  /**
   * @param {MemoryFiles} files
   * @param {string} home The folder of the classes.
   */
  constructor(files, home) {
    this.files = files;
    this.home = home;
    /** @type {Promise<IDBDatabase> | undefined} */
    this.opened = undefined;
    /** @type {Map<string, string>} The stamp of each file of a loaded class, as the database has it. */
    this.kept = new Map();
    /** @type {StoreTrouble} */
    this.trouble = "";
    this.saving = Promise.resolve();
  }

  /** @param {IDBTransactionMode} mode */
  async table(mode) {
    const open = async () => {
      const request = indexedDB.open("notebar", 1);
      request.onupgradeneeded = () => request.result.createObjectStore("files");
      return resultOf(request);
    };
    try {
      return (await (this.opened = this.opened || open())).transaction("files", mode).objectStore("files");
    } catch (error) {
      // Safari drops the connection of a page that has long been hidden.
      this.opened = undefined;
      throw error;
    }
  }

  async classNames() {
    const names = new Set(this.files.namesIn(this.home));
    try {
      for (const key of await resultOf((await this.table("readonly")).getAllKeys())) names.add(`${key}`.split("/")[0]);
    } catch (_refused) {
      this.trouble = "refused";
    }
    return Array.from(names);
  }

  /** @param {string} name Rejects, and leaves none of it, if it is kept and cannot be read whole. */
  async load(name) {
    if (this.files.namesIn(this.home).includes(name)) return;
    const table = await this.table("readonly").catch(() => undefined);
    if (!table) return;
    const keys = (await resultOf(table.getAllKeys(keysOfClass(name)))).map(String);
    try {
      for (const key of keys) {
        /** @type {StoredFile} */
        const { bytes, modified } = await resultOf(table.get(key));
        this.files.put(`${this.home}/${key}`, bytes, modified);
        this.files.setAside(`${this.home}/${key}`);
        this.kept.set(key, this.files.stampOf(`${this.home}/${key}`));
      }
    } catch (error) {
      for (const key of keys) this.kept.delete(key);
      this.files.remove(`${this.home}/${name}`);
      throw error;
    }
  }

  /** All that has changed, or nothing. It never rejects, but sets `trouble`; the next call tries again. */
  save() {
    this.saving = this.saving
      .then(() => this.writeChanges())
      .catch(error => void (this.trouble = error && error.name === "QuotaExceededError" ? "full" : "refused"));
    return this.saving;
  }

  async writeChanges() {
    const table = await this.table("readwrite");
    const { files, home, kept } = this;
    // Downloads are made again when they are asked for.
    const paths = files.pathsUnder(home).filter(path => !path.includes("/.notebar-serve/.songs/"));
    const stamps = new Map(paths.map(path => [path.slice(home.length + 1), files.stampOf(path)]));
    const gone = Array.from(kept.keys()).filter(key => !stamps.has(key));
    const changed = Array.from(stamps).filter(([key, stamp]) => kept.get(key) !== stamp);
    const done = new Promise((resolve, reject) => {
      table.transaction.oncomplete = resolve;
      table.transaction.onabort = () => reject(table.transaction.error);
    });
    try {
      for (const key of gone) table.delete(key);
      for (const [key] of changed) {
        table.put(files.get(`${home}/${key}`), key);
        files.setAside(`${home}/${key}`);
      }
      // From here on it is written even if the page closes.
      table.transaction.commit();
    } catch (error) {
      done.catch(() => undefined);
      table.transaction.abort();
      throw error;
    }
    await done;
    for (const key of gone) kept.delete(key);
    for (const [key, stamp] of changed) kept.set(key, stamp);
    this.trouble = "";
  }

  /** @param {string} name By itself, so that it makes room in a store that is too full for any other change. */
  async remove(name) {
    await this.saving;
    this.files.remove(`${this.home}/${name}`);
    const table = await this.table("readwrite").catch(() => undefined);
    if (table) await resultOf(table.delete(keysOfClass(name)));
  }
}
