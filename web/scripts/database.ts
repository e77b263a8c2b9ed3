// IndexedDB as texts by key, for `page/src/browser/storage.rs`. It knows nothing of projects.

import { LOCKER } from "./lms.ts";

const NAME = `${LOCKER}flexplc`;
const STORE = "records";
/** Safari has been known never to answer, and the lab must start all the same. */
const PATIENCE_MILLISECONDS = 10_000;

type Slot = [key: string, text: string | undefined];

let connection: Promise<IDBDatabase> | undefined;
let hasAskedToPersist = false;
const channel = new BroadcastChannel(NAME);

function connect(): Promise<IDBDatabase> {
  return new Promise((resolve, reject) => {
    // With no version given, this also opens a database that a later FlexPLC has upgraded.
    const request = indexedDB.open(NAME);
    setTimeout(() => reject(new Error("IndexedDB does not answer")), PATIENCE_MILLISECONDS);
    request.onupgradeneeded = () => request.result.createObjectStore(STORE);
    request.onerror = () => reject(request.error);
    request.onsuccess = () => {
      const database = request.result;
      database.onclose = database.onversionchange = () => {
        database.close();
        connection = undefined;
      };
      resolve(database);
    };
  });
}

/** Gives the result of `work` only once its transaction is on disk. */
async function transact<T>(
  mode: IDBTransactionMode,
  work: (store: IDBObjectStore) => Promise<T>,
): Promise<T> {
  try {
    const database = await (connection ??= connect());
    const transaction = database.transaction(STORE, mode, { durability: "strict" });
    return await new Promise<T>((resolve, reject) => {
      const result = work(transaction.objectStore(STORE));
      transaction.oncomplete = () => resolve(result);
      transaction.onabort = () => reject(transaction.error);
      result.catch((error: unknown) => {
        reject(error);
        transaction.abort();
      });
    });
  } catch (error) {
    // The next try starts afresh, in case it was the connection that failed.
    void connection?.then((database) => database.close(), () => {});
    connection = undefined;
    throw error;
  }
}

/** A request that fails aborts its transaction, which is where that is reported. */
function done<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
}

/** Whatever else is found is passed on as text too, to be reported as damaged. */
function asText(value: unknown): string | undefined {
  return typeof value === "string" ? value : JSON.stringify(value);
}

export function get(key: string): Promise<string | undefined> {
  return transact("readonly", async (store) => asText(await done(store.get(key))));
}

export function list(prefix: string): Promise<[string, string][]> {
  return transact("readonly", async (store) => {
    const range = IDBKeyRange.bound(prefix, `${prefix}\uffff`);
    const [keys, values] = await Promise.all([done(store.getAllKeys(range)), done(store.getAll(range))]);
    return keys.map((key, index) => [String(key), asText(values[index]) ?? ""]);
  });
}

export function swap(expected: Slot[], changes: Slot[]): Promise<boolean> {
  void askToPersist().catch(() => {});
  return transact("readwrite", async (store) => {
    for (const [key, text] of expected) {
      if (asText(await done(store.get(key))) !== text) return false;
    }
    for (const [key, text] of changes) {
      if (text === undefined) store.delete(key);
      else store.put(text, key);
    }
    return true;
  });
}

/** Keeps the browser from evicting the work when the disk runs low. Firefox would prompt. */
async function askToPersist(): Promise<void> {
  if (hasAskedToPersist || navigator.userAgent.includes("Firefox")) return;
  hasAskedToPersist = true;
  await navigator.storage?.persist();
}

export function announce(message: string): void {
  channel.postMessage(message);
}

export function listen(listener: (message: string) => void): void {
  channel.onmessage = ({ data }) => listener(String(data));
}
