// The SCORM 1.2 API of the learning management system, for `page/src/browser/lms.rs`.

interface Api {
  LMSInitialize(nothing: ""): unknown;
  LMSGetValue(element: string): unknown;
  LMSSetValue(element: string, value: string): unknown;
  LMSCommit(nothing: ""): unknown;
  LMSFinish(nothing: ""): unknown;
}

const LOCKER_KEY = "flexplc.locker";

/** A package is launched by this copy of `index.html`, because some systems drop a query. */
function isPackage(): boolean {
  return location.pathname.endsWith("/scorm.html");
}

/** Another origin's window throws when it is looked into, and so does an API whose frame has gone. */
function attempt<T>(call: () => T): T | undefined {
  try {
    return call();
  } catch {
    return undefined;
  }
}

/** Looks in a window and its parents, then likewise in whatever opened the topmost. */
function find(place: Window | null | undefined, seen = new Set<Window>()): Api | undefined {
  if (!place || seen.has(place)) return undefined;
  const here = attempt(() => (place as Window & { API?: Api }).API);
  if (attempt(() => here?.LMSInitialize)) return here;
  const next = attempt((): Window | null => (place.parent === place ? place.opener : place.parent));
  return find(next, seen.add(place));
}

/** The standard asks for the text "true", but some systems answer with a Boolean. */
const succeeds = (call: () => unknown) => String(attempt(call)) === "true";

const found = isPackage() ? find(window) : undefined;
let api = succeeds(() => found?.LMSInitialize("")) ? found : undefined;

function get(element: string): string {
  return String(attempt(() => api?.LMSGetValue(element)) ?? "");
}

function set(element: string, value: string): boolean {
  return succeeds(() => api?.LMSSetValue(element, value));
}

function commit(): boolean {
  return succeeds(() => api?.LMSCommit(""));
}

function finish(): void {
  attempt(() => api?.LMSFinish(""));
  api = undefined;
}

function chooseLocker(): string {
  if (!isPackage()) return "";
  // A system may refuse a second session when only the lab's frame is reloaded.
  if (!api) return attempt(() => sessionStorage.getItem(LOCKER_KEY)) ?? "";
  const chosen = `student:${encodeURIComponent(get("cmi.core.student_id"))}:`;
  attempt(() => sessionStorage.setItem(LOCKER_KEY, chosen));
  return chosen;
}

/** Starts the name of all that is stored, so that students who share a computer do not share work. */
export const LOCKER = chooseLocker();

export const lms = { isPackage, locker: () => LOCKER, get, set, commit, finish };
