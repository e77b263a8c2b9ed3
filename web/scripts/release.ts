// Ties a page to the release that it was loaded from, and keeps that release for use offline.

/** `release/stamp.ts` puts the hash of the site here. */
export const RELEASE: string = "@RELEASE@";

const UPDATE_MILLISECONDS = 60 * 60 * 1000;

/** No cache, whether the browser's or the service worker's, answers this with another release. */
export function pinned(name: string): string {
  return `${name}?release=${RELEASE}`;
}

/** Fetches the rest of a module's code. Another release's would corrupt it, so it must match. */
export async function fetchAnnex(name: string, integrity: string): Promise<Response> {
  const again = () => fetch(pinned(name), { integrity, cache: "reload" });
  const { body } = await fetch(pinned(name), { integrity }).catch(again);
  // Not every server knows the type.
  return new Response(body, { headers: { "Content-Type": "application/wasm" } });
}

/** A browser allows a service worker only over HTTPS or on this computer. Without one, the lab
 * works all the same, but only online. */
export function keepOffline(onNewRelease: () => void, settled: Promise<void>): void {
  register(onNewRelease, settled).catch(() => {});
}

async function register(onNewRelease: () => void, settled: Promise<void>): Promise<void> {
  const { serviceWorker, locks } = navigator;
  // While this is held, the service worker keeps this release.
  locks.request(`flexplc ${RELEASE}`, { mode: "shared" }, () => new Promise(() => {})).catch(() => {});

  serviceWorker.onmessage = ({ data }) => data !== RELEASE && onNewRelease();
  const askRelease = () => serviceWorker.controller?.postMessage("release?");
  serviceWorker.oncontrollerchange = askRelease;
  askRelease();

  // Installing downloads the whole site.
  if (!serviceWorker.controller) await settled;

  // The browser looks for a new release at each visit, but a tab may stay open for days.
  const look = () =>
    serviceWorker.register("offline.js").then((registration) => registration.update()).catch(() => {});
  setInterval(look, UPDATE_MILLISECONDS);
  addEventListener("online", look);
  await serviceWorker.register("offline.js");
}
