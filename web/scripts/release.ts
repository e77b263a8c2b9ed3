// Ties a page to the release that it was loaded from, and keeps that release for use offline.

/** `release/stamp.ts` puts the hash of the site here. */
export const RELEASE: string = "@RELEASE@";

const UPDATE_MILLISECONDS = 60 * 60 * 1000;

/** No cache, whether the browser's or the service worker's, answers this with another release. */
export function pinned(name: string): string {
  return `${name}?release=${RELEASE}`;
}

/** A browser allows a service worker only over HTTPS or on this computer. Without one, the lab
 * works all the same, but only online. */
export function keepOffline(onNewRelease: () => void): void {
  register(onNewRelease).catch(() => {});
}

async function register(onNewRelease: () => void): Promise<void> {
  const { serviceWorker, locks } = navigator;
  // While this is held, the service worker keeps this release.
  locks.request(`flexplc ${RELEASE}`, { mode: "shared" }, () => new Promise(() => {})).catch(() => {});

  serviceWorker.onmessage = ({ data }) => data !== RELEASE && onNewRelease();
  const askRelease = () => serviceWorker.controller?.postMessage("release?");
  serviceWorker.oncontrollerchange = askRelease;
  askRelease();

  // The browser looks for a new release at each visit, but a tab may stay open for days.
  const look = () =>
    serviceWorker.register("offline.js").then((registration) => registration.update()).catch(() => {});
  setInterval(look, UPDATE_MILLISECONDS);
  addEventListener("online", look);
  await serviceWorker.register("offline.js");
}
