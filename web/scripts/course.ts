// The lessons that are served beside the built-in ones.

/** Only `flexplc serve LESSONS` sends this, and so asks to be watched. */
const REVISION_HEADER = "FlexPLC-Revision";
const WATCH_MILLISECONDS = 500;

interface Edition {
  /** The parsed course, or a string that says why there is none. */
  course: unknown;
  revision: string | null;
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
