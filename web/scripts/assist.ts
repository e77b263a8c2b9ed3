// Completion, hover, definition, references and rename. Every answer comes from the compiler; the
// types here mirror `messages/src/questions.rs`, with positions in UTF-16 units.

import {
  acceptCompletion,
  autocompletion,
  type CompletionContext,
  type CompletionResult,
} from "@codemirror/autocomplete";
import { EditorState, type Extension, Prec, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  hoverTooltip,
  keymap,
  showDialog,
  type Tooltip,
} from "@codemirror/view";

type Question = "Completions" | "Description" | "Definition" | "References" | { Rename: string };

interface Range {
  start: number;
  end: number;
}

interface Place {
  file: string;
  range: Range;
}

/** At most one field is present. The page itself tells the student why a question is declined. */
interface Answer {
  Completions?: { label: string; detail: string; rank: number }[];
  Description?: { range: Range; summary: string; comment?: string };
  Places?: Place[];
}

export interface Adviser {
  /** The page carries out a rename itself, since it may reach other files. */
  ask(text: string, position: number, question: Question): Promise<Answer>;
  /** Gives a message of the page's catalogue. */
  say(key: string): string;
  /** The name of the file that the editor holds. */
  file(): string;
  /** Makes the editor hold another file of the project. */
  visit(file: string): void;
}

const WORD = /[\p{L}\p{N}_]*/u;
const NAME = /^[\p{L}_][\p{L}\p{N}_]*$/u;

export function assistance(page: Adviser): Extension {
  const key = (key: string, act: (view: EditorView) => Promise<void>) => ({
    key,
    run(view: EditorView) {
      void act(view);
      return true;
    },
  });
  return [
    // Nothing is selected until an arrow is pressed, so Enter and Tab never change a word unasked.
    autocompletion({ override: [(at) => complete(page, at)], selectOnOpen: false, icons: false }),
    hoverTooltip((view, position) => describe(page, view, position), { hideOnChange: true }),
    mentions,
    // Read at each use, since the language can change.
    EditorState.phrases.of({
      get Completions() {
        return page.say("completions");
      },
      get close() {
        return page.say("dismiss");
      },
    }),
    Prec.high(
      keymap.of([
        { key: "Tab", run: acceptCompletion },
        key("F12", (view) => goToDefinition(page, view)),
        key("Shift-F12", (view) => goToNextMention(page, view)),
        key("F2", (view) => rename(page, view)),
      ]),
    ),
  ];
}

async function complete(page: Adviser, at: CompletionContext): Promise<CompletionResult | null> {
  const word = at.matchBefore(WORD) ?? { from: at.pos, text: "" };
  const isBegun = NAME.test(word.text) || at.matchBefore(/[^\d.]\./) !== null;
  if (!isBegun && !at.explicit) return null;
  const { Completions = [] } = await page.ask(at.state.doc.toString(), at.pos, "Completions");
  const options = Completions.map(({ label, detail, rank }) => ({ label, detail, boost: -rank }));
  return { from: word.from, options, validFor: NAME };
}

async function describe(page: Adviser, view: EditorView, position: number): Promise<Tooltip | null> {
  const { Description } = await page.ask(view.state.doc.toString(), position, "Description");
  if (!Description) return null;
  const { range, summary, comment } = Description;
  const dom = document.createElement("div");
  dom.className = "description";
  dom.appendChild(document.createElement("code")).textContent = summary;
  if (comment) dom.appendChild(document.createElement("div")).textContent = comment;
  return { pos: range.start, end: range.end, above: true, create: () => ({ dom }) };
}

/** Asks about the cursor. There are none if the project has changed since. */
async function places(page: Adviser, { state }: EditorView, question: Question): Promise<Place[]> {
  const { Places = [] } = await page.ask(state.doc.toString(), state.selection.main.from, question);
  return Places;
}

function select(page: Adviser, view: EditorView, { file, range }: Place): void {
  page.visit(file);
  view.dispatch({ selection: { anchor: range.start, head: range.end }, scrollIntoView: true });
}

async function goToDefinition(page: Adviser, view: EditorView): Promise<void> {
  const [place] = await places(page, view, "Definition");
  if (place) select(page, view, place);
}

const markMentions = StateEffect.define<Range[]>();
const mention = Decoration.mark({ class: "mention" });

/** The marks last until the cursor moves or the text changes. */
const mentions = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, change) {
    const found = change.effects.find((effect) => effect.is(markMentions))?.value;
    if (found) return Decoration.set(found.map(({ start, end }) => mention.range(start, end)));
    return change.docChanged || change.selection ? Decoration.none : marks;
  },
  provide: (field) => EditorView.decorations.from(field),
});

async function goToNextMention(page: Adviser, view: EditorView): Promise<void> {
  const found = await places(page, view, "References");
  const cursor = view.state.selection.main.from;
  const current = found.findLastIndex(({ file, range }) => file === page.file() && range.start <= cursor);
  const next = found[(current + 1) % found.length];
  if (!next) return;
  select(page, view, next);
  const here = found.filter(({ file }) => file === next.file);
  view.dispatch({ effects: markMentions.of(here.map(({ range }) => range)) });
}

async function rename(page: Adviser, view: EditorView): Promise<void> {
  const { state } = view;
  const word = state.wordAt(state.selection.main.from);
  if (!word) return;
  const { close, result } = showDialog(view, {
    label: page.say("rename-to"),
    submitLabel: page.say("rename"),
    input: { type: "text", name: "name", value: state.sliceDoc(word.from, word.to) },
    focus: true,
  });
  const form = await result;
  const name = form && String(new FormData(form).get("name")).trim();
  view.dispatch({ effects: close });
  if (name) await page.ask(state.doc.toString(), state.selection.main.from, { Rename: name });
}
