// Keeps the files of a class in IndexedDB, so that its marks outlast a reload.

const VERSION = 1;
const STORE = "files";

/**
 * Resolves once the change is stored.
 * @param {IDBTransactionMode} mode
 * @param {(store: IDBObjectStore) => IDBRequest} ask
 * @returns {Promise<unknown>}
 */
function transact(mode, ask) {
  return new Promise((resolve, reject) => {
    const opening = indexedDB.open("lextern", VERSION);
    opening.onerror = () => reject(opening.error);
    opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
    opening.onsuccess = () => {
      const transaction = opening.result.transaction(STORE, mode);
      const request = ask(transaction.objectStore(STORE));
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () => reject(transaction.error);
      opening.result.close();
    };
  });
}

/**
 * @param {string} key
 * @param {unknown} files
 */
export const keep = (key, files) => transact("readwrite", (store) => store.put(files, key));

/** @param {string} key */
export const forget = (key) => transact("readwrite", (store) => store.delete(key));

/** @param {string} key */
export async function kept(key) {
  return (await transact("readonly", (store) => store.get(key))) ?? Promise.reject(new Error(key));
}
