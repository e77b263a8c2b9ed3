// Fetches lessons: the built-in ones, and those that are served beside them.

import { pinned } from "./release.ts";

/** Only `flexplc serve LESSONS` sends this, and so asks to be watched. */
const REVISION_HEADER = "FlexPLC-Revision";
const WATCH_MILLISECONDS = 500;

interface Edition {
  /** The parsed course, or a string that says why there is none. */
  course: unknown;
  revision: string | null;
}

/** The site's file for a built-in folder, such as `timers` or `plants/sump`. */
export function folderFile(folder: string): string {
  return `lessons-${folder.replace("/", "-")}.json`;
}

/** Its texts, by path. */
export async function fetchFolder(folder: string): Promise<unknown> {
  const response = await fetch(pinned(folderFile(folder)));
  if (!response.ok) throw new Error(`${response.url}: ${response.status}`);
  return response.json();
}

export async function fetchCourse(): Promise<Edition> {
  try {
    const response = await fetch("course.json", { cache: "no-cache" });
    const revision = response.headers.get(REVISION_HEADER);
    if (response.ok) return { course: await response.json(), revision };
    // `flexplc serve` answers a faulty course with its file, line and cause.
    const course = response.status === 422 ? await response.text() : `course.json: ${response.status}`;
    return { course, revision };
  } catch (error) {
    return { course: `course.json: ${String(error)}`, revision: null };
  }
}

/** Hands over each edition that follows `revision`. A server that has stopped may come back. */
export async function watchCourse(revision: string, revise: (course: unknown) => void): Promise<never> {
  for (;;) {
    await new Promise((resolve) => setTimeout(resolve, WATCH_MILLISECONDS));
    const latest = await fetchRevision().catch(() => undefined);
    if (latest === undefined || latest === revision) continue;
    const edition = await fetchCourse();
    if (edition.revision === null || edition.revision === revision) continue;
    revision = edition.revision;
    revise(edition.course);
  }
}

async function fetchRevision(): Promise<string | undefined> {
  const response = await fetch("revision", { cache: "no-store" });
  return response.ok ? (await response.text()).trim() : undefined;
}
