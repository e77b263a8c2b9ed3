// Looks behind the page, at what the browser has stored.

import type { Lab } from "./lab.ts";

/** Waits until the database has every change. */
export async function settled({ page }: Lab): Promise<void> {
  await page.waitForFunction(() => !Object.keys(localStorage).some((key) => key.startsWith("flexplc.draft.")));
}

/** Gives all that is in the database, after putting `written` there. */
export function records({ page }: Lab, written: Record<string, unknown> = {}): Promise<Record<string, string>> {
  return page.evaluate(async (written) => {
    const opening = indexedDB.open("flexplc");
    await new Promise((resolve) => (opening.onsuccess = resolve));
    const store = opening.result.transaction("records", "readwrite").objectStore("records");
    for (const [key, value] of Object.entries(written)) store.put(value, key);
    const [keys, values] = [store.getAllKeys(), store.getAll()];
    await new Promise((resolve) => (store.transaction.oncomplete = resolve));
    opening.result.close();
    return Object.fromEntries(keys.result.map((key, index) => [key, values.result[index]]));
  }, written);
}

/** From now until the page goes, nothing that it asks of the database is ever done. */
export async function stallDatabase({ page }: Lab): Promise<void> {
  await page.evaluate(() => {
    IDBObjectStore.prototype.get = () => ({}) as IDBRequest;
  });
}

export async function fillLocalStorage({ page }: Lab): Promise<void> {
  await page.evaluate(() => {
    for (let size = 1 << 24; size >= 1; size /= 2) {
      try {
        localStorage.setItem("filler", (localStorage.getItem("filler") ?? "") + "x".repeat(size));
      } catch {
        // A smaller piece may still fit.
      }
    }
  });
}
