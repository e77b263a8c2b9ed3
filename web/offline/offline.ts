// The service worker. Each release has a cache of its own, which is filled whole or not at all.
// A new visit gets the latest release, and a page that is already open goes on with its own.

declare const self: ServiceWorkerGlobalScope;
/** Written by `release/stamp.ts`: the hash of each file, as subresource integrity. */
declare const MANIFEST: { release: string; files: Record<string, string> };

/** Teachers change this without making a release. */
const COURSE = "course.json";
/** After this, a network that neither answers nor fails is taken to be down. */
const PATIENCE_MILLISECONDS = 5000;

const { scope } = self.registration;
/** Several labs may share a host, each under its own path. */
const cacheOf = (release: string) => `flexplc ${scope} ${release}`;

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("message", (event) => event.source?.postMessage(MANIFEST.release));
self.addEventListener("fetch", (event) => {
  const { origin, pathname } = new URL(event.request.url);
  const address = origin + pathname;
  if (event.request.method !== "GET" || !address.startsWith(scope)) return;
  const name = address.slice(scope.length) || "index.html";
  if (name === COURSE) event.respondWith(course(event));
  else if (Object.hasOwn(MANIFEST.files, name)) event.respondWith(file(event.request, name));
});

async function install(): Promise<void> {
  const files = Object.entries(MANIFEST.files).map(async ([name, integrity]) => {
    // The page has just fetched these very addresses, so the browser may still have them.
    const address = `${name}?release=${MANIFEST.release}`;
    const again = () => fetch(address, { integrity, cache: "reload" });
    return [name, await fetch(address, { integrity }).catch(again)] as const;
  });
  const lessons = fetch(COURSE, { cache: "no-cache" }).then((response) => [COURSE, response] as const);
  const responses = await Promise.all([...files, lessons]);
  const cache = await caches.open(cacheOf(MANIFEST.release));
  try {
    for (const [name, response] of responses) {
      // A browser will not show a page from a response that was redirected.
      if (response.ok) await cache.put(name, new Response(response.body, response));
    }
  } catch (error) {
    // The room is better left to the student's work.
    await caches.delete(cacheOf(MANIFEST.release));
    throw error;
  }
  await self.skipWaiting();
}

async function activate(): Promise<void> {
  const needed = [MANIFEST.release, ...(await releasesInUse())].map(cacheOf);
  const others = (await caches.keys()).filter((name) => name.startsWith(cacheOf("")) && name !== needed[0]);
  // The last is spared too, for a page that is loading from it and holds no lock yet.
  for (const name of others.slice(0, -1)) {
    if (!needed.includes(name)) await caches.delete(name);
  }
  await self.clients.claim();
}

/** Each open page holds a lock, which `scripts/release.ts` names for its release. */
async function releasesInUse(): Promise<string[]> {
  const { held = [] } = await navigator.locks.query();
  return held.flatMap(({ name }) => name?.match(/^flexplc (\w+)$/)?.[1] ?? []);
}

function kept(name: string, release = MANIFEST.release): Promise<Response | undefined> {
  return caches.match(name, { cacheName: cacheOf(release), ignoreVary: true }).catch(() => undefined);
}

async function file(request: Request, name: string): Promise<Response> {
  const release = new URL(request.url).searchParams.get("release") ?? undefined;
  return (await kept(name, release)) ?? fetch(request);
}

/** The server's if it answers, so that a teacher sees a change by reloading. */
async function course(event: FetchEvent): Promise<Response> {
  const fresh = fetch(event.request);
  const keep = async (response: Response) => {
    const copy = response.clone();
    if (copy.ok) await (await caches.open(cacheOf(MANIFEST.release))).put(COURSE, copy);
  };
  event.waitUntil(fresh.then(keep).catch(() => {}));
  const timeout = new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS));
  const answer = await Promise.race([fresh, timeout]).catch(() => undefined);
  return answer && answer.status < 500 ? answer : ((await kept(COURSE)) ?? fresh);
}

export {};
