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

interface Place {
  start: number;
  end: number;
}

/** At most one field is present. The page itself tells the student why a question is declined. */
interface Answer {
  Completions?: { label: string; detail: string; rank: number }[];
  Description?: { range: Place; summary: string; comment?: string };
  Places?: Place[];
}

export type Ask = (text: string, position: number, question: Question) => Promise<Answer>;
/** Gives a message of the page's catalogue. */
export type Say = (key: string) => string;

const WORD = /[\p{L}\p{N}_]*/u;
const NAME = /^[\p{L}_][\p{L}\p{N}_]*$/u;

export function assistance(ask: Ask, say: Say): Extension {
  const key = (key: string, act: (view: EditorView) => Promise<void>) => ({
    key,
    run(view: EditorView) {
      void act(view);
      return true;
    },
  });
  return [
    // Nothing is selected until an arrow is pressed, so Enter and Tab never change a word unasked.
    autocompletion({ override: [(at) => complete(ask, at)], selectOnOpen: false, icons: false }),
    hoverTooltip((view, position) => describe(ask, view, position), { hideOnChange: true }),
    mentions,
    // Read at each use, since the language can change.
    EditorState.phrases.of({
      get Completions() {
        return say("completions");
      },
      get close() {
        return say("dismiss");
      },
    }),
    Prec.high(
      keymap.of([
        { key: "Tab", run: acceptCompletion },
        key("F12", (view) => goToDefinition(ask, view)),
        key("Shift-F12", (view) => goToNextMention(ask, view)),
        key("F2", (view) => rename(ask, say, view)),
      ]),
    ),
  ];
}

async function complete(ask: Ask, at: CompletionContext): Promise<CompletionResult | null> {
  const word = at.matchBefore(WORD) ?? { from: at.pos, text: "" };
  const isBegun = NAME.test(word.text) || at.matchBefore(/[^\d.]\./) !== null;
  if (!isBegun && !at.explicit) return null;
  const { Completions = [] } = await ask(at.state.doc.toString(), at.pos, "Completions");
  const options = Completions.map(({ label, detail, rank }) => ({ label, detail, boost: -rank }));
  return { from: word.from, options, validFor: NAME };
}

async function describe(ask: Ask, view: EditorView, position: number): Promise<Tooltip | null> {
  const { Description } = await ask(view.state.doc.toString(), position, "Description");
  if (!Description) return null;
  const { range, summary, comment } = Description;
  const dom = document.createElement("div");
  dom.className = "description";
  dom.appendChild(document.createElement("code")).textContent = summary;
  if (comment) dom.appendChild(document.createElement("div")).textContent = comment;
  return { pos: range.start, end: range.end, above: true, create: () => ({ dom }) };
}

/** Asks about the cursor as it was `then`. There are none if the text has changed since. */
async function places(
  ask: Ask,
  view: EditorView,
  question: Question,
  then: EditorState = view.state,
): Promise<Place[]> {
  const { doc, selection } = then;
  const { Places = [] } = await ask(doc.toString(), selection.main.from, question);
  return view.state.doc === doc ? Places : [];
}

function select(view: EditorView, { start, end }: Place): void {
  view.dispatch({ selection: { anchor: start, head: end }, scrollIntoView: true });
}

async function goToDefinition(ask: Ask, view: EditorView): Promise<void> {
  const [place] = await places(ask, view, "Definition");
  if (place) select(view, place);
}

const markMentions = StateEffect.define<Place[]>();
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

async function goToNextMention(ask: Ask, view: EditorView): Promise<void> {
  const found = await places(ask, view, "References");
  const next = found.find(({ start }) => start > view.state.selection.main.from) ?? found[0];
  if (!next) return;
  select(view, next);
  view.dispatch({ effects: markMentions.of(found) });
}

async function rename(ask: Ask, say: Say, view: EditorView): Promise<void> {
  const { state } = view;
  const word = state.wordAt(state.selection.main.from);
  if (!word) return;
  const { close, result } = showDialog(view, {
    label: say("rename-to"),
    submitLabel: say("rename"),
    input: { type: "text", name: "name", value: state.sliceDoc(word.from, word.to) },
    focus: true,
  });
  const form = await result;
  const name = form && String(new FormData(form).get("name")).trim();
  view.dispatch({ effects: close });
  if (!name) return;
  const found = await places(ask, view, { Rename: name }, state);
  view.dispatch({ changes: found.map(({ start, end }) => ({ from: start, to: end, insert: name })) });
}
