// Reads a heap of files for homework: those that were dropped or picked, or the site's own.

/** @typedef {[path: string, bytes: ArrayBuffer][]} Files */

const MOST_FILES = 200_000;
/** Enough of any file but a ZIP to tell that it is too large for an answer. */
const LONGEST_READ = 1_000_001;

/**
 * @param {File | FileSystemEntry} item
 * @returns {AsyncGenerator<[string, File]>}
 */
async function* walk(item) {
  if (item instanceof File) return yield [item.webkitRelativePath || item.name, item];
  if (item.isFile) {
    const file = /** @type {FileSystemFileEntry} */ (item);
    return yield [item.fullPath.slice(1), await new Promise((resolve, reject) => file.file(resolve, reject))];
  }
  const reader = /** @type {FileSystemDirectoryEntry} */ (item).createReader();
  // A folder stands for itself too, so that a student with no files is listed.
  yield [`${item.fullPath.slice(1)}/`, new File([], "")];
  for (;;) {
    /** @type {FileSystemEntry[]} */
    const some = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    if (some.length === 0) return;
    for (const entry of some) yield* walk(entry);
  }
}

/**
 * @param {(File | FileSystemEntry)[]} items
 * @param {number} mostBytes
 */
export async function read(items, mostBytes) {
  /** @type {Files} */
  const files = [];
  let size = 0;
  for (const item of items) {
    for await (const [path, file] of walk(item)) {
      const part = /\.zip$/i.test(path) ? file : file.slice(0, LONGEST_READ);
      size += part.size;
      if (size > mostBytes || files.length >= MOST_FILES) throw new RangeError(path);
      files.push([path, await part.arrayBuffer()]);
    }
  }
  return files;
}

/** @param {string} name */
async function fetched(name) {
  const response = await fetch(name);
  if (!response.ok) throw new Error(name);
  return response;
}

/** @returns {Promise<Files>} */
export async function site() {
  /** @type {string[]} */
  const names = await (await fetched("files.json")).json();
  return Promise.all(names.map(async (name) => [name, await (await fetched(name)).arrayBuffer()]));
}
