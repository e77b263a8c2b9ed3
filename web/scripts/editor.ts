// CodeMirror behind the few calls that `page/src/browser/editor.rs` makes. It knows nothing of
// the language. Positions are in UTF-16 units.

import { closeCompletion } from "@codemirror/autocomplete";
import {
  defaultKeymap,
  history,
  historyKeymap,
  indentWithTab,
  invertedEffects,
  isolateHistory,
  redo,
  undo,
} from "@codemirror/commands";
import { type Diagnostic, lintGutter, setDiagnostics } from "@codemirror/lint";
import {
  Annotation,
  type ChangeSpec,
  Compartment,
  EditorState,
  type Extension,
  StateEffect,
  type Transaction,
} from "@codemirror/state";
import {
  closeHoverTooltips,
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import { type Adviser, assistance } from "./assist.ts";
import { debugging } from "./debugger.ts";
import { highlighting, type Mirror } from "./highlighting.ts";

/** The `Host` of `editor.rs`. */
interface Host extends Adviser, Mirror {
  admit(length: number): boolean;
  /** The page's text, unless it is the editor's. */
  wanted(): string | undefined;
  edit(): void;
  rewrite(rewrites: Rewrite[]): void;
  run(): void;
}

interface Rewrite {
  file: string;
  before: string;
  after: string;
}

/** What a change does to other files. It is undone and redone with that change. */
const elsewhere = StateEffect.define<Rewrite>();

function rewritesOf({ effects }: Transaction): Rewrite[] {
  return effects.filter((effect) => effect.is(elsewhere)).map((effect) => effect.value);
}

/** Marks a change that the page made, which is not reported back to it. */
const fromPage = Annotation.define<boolean>();

export class Editor {
  readonly #view: EditorView;
  readonly #host: Host;
  readonly #extensions: Extension;
  readonly #attributes = new Compartment();
  readonly #hidden = new Map<string, EditorState>();
  #id: string | undefined;
  #label: string | undefined;

  constructor(parent: Element, lineComment: string, tokenClasses: string[], host: Host) {
    const run = () => {
      host.run();
      return true;
    };
    this.#extensions = [
      debugging(),
      lineNumbers(),
      lintGutter(),
      EditorView.lineWrapping,
      history(),
      EditorState.transactionFilter.of((change) => {
        const { newLength, length } = change.changes;
        return newLength <= length || change.annotation(fromPage) || host.admit(newLength) ? change : [];
      }),
      invertedEffects.of((change) =>
        rewritesOf(change).map((it) => elsewhere.of({ ...it, before: it.after, after: it.before })),
      ),
      // The page opens a dropped file as a project; CodeMirror would paste it into this one.
      EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
      highlightActiveLine(),
      highlightActiveLineGutter(),
      highlightSpecialChars(),
      highlighting(tokenClasses, host),
      assistance(host),
      keymap.of([{ key: "Mod-Enter", run }, ...defaultKeymap, ...historyKeymap, indentWithTab]),
      EditorState.languageData.of(() => [{ commentTokens: { line: lineComment } }]),
      this.#attributes.of([]),
      EditorView.updateListener.of(({ transactions }) => {
        if (transactions.some((change) => change.docChanged && !change.annotation(fromPage))) {
          host.edit();
        }
        const rewrites = transactions.flatMap(rewritesOf);
        if (rewrites.length > 0) host.rewrite(rewrites);
      }),
    ];
    this.#host = host;
    this.#view = new EditorView({ parent });
  }

  show(id: string, label: string): void {
    const view = this.#view;
    if (id !== this.#id) {
      // CodeMirror would go on to place them in the other text.
      closeCompletion(view);
      view.dispatch({ effects: closeHoverTooltips });
      if (this.#id !== undefined) this.#hidden.set(this.#id, view.state);
      const kept = this.#hidden.get(id);
      // A file that has only changed its name or its project keeps its cursor.
      const other = this.#host.wanted();
      const [doc, selection] = other === undefined ? [view.state.doc, view.state.selection] : [other];
      view.setState(kept ?? EditorState.create({ doc, selection, extensions: this.#extensions }));
      view.dispatch({ scrollIntoView: true });
      [this.#id, this.#label] = [id, undefined];
    }
    const text = this.#host.wanted();
    if (text !== undefined) {
      const changes = difference(view.state.doc.toString(), text);
      view.dispatch({ changes, annotations: [fromPage.of(true), isolateHistory.of("full")] });
    }
    if (label !== this.#label) {
      const attributes = EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" });
      view.dispatch({ effects: this.#attributes.reconfigure(attributes) });
      this.#label = label;
    }
  }

  mark(marks: Diagnostic[]): void {
    const { state } = this.#view;
    const inside = marks.filter((mark) => mark.to <= state.doc.length);
    const shown = inside.map((mark) => ({ ...mark, renderMessage: () => prose(mark.message) }));
    this.#view.dispatch(setDiagnostics(state, shown));
  }

  point(position: number): void {
    const anchor = Math.min(position, this.#view.state.doc.length);
    const effects = EditorView.scrollIntoView(anchor, { y: "center" });
    this.#view.dispatch({ selection: { anchor }, effects });
    this.#view.focus();
  }

  /** An edit from another view of the text. It is reported, and undone, like one that was typed. */
  change(changes: ChangeSpec, rewrites: Rewrite[]): void {
    const effects = rewrites.map((rewrite) => elsewhere.of(rewrite));
    this.#view.dispatch({ changes, effects, annotations: isolateHistory.of("full") });
  }

  undo(): void {
    undo(this.#view);
  }

  redo(): void {
    redo(this.#view);
  }

  get cursor(): number {
    return this.#view.state.selection.main.head;
  }

  get view(): EditorView {
    return this.#view;
  }

  destroy(): void {
    this.#view.destroy();
  }
}

/** Leaves alone what both texts begin and end with, so that the cursor stays where it is. */
function difference(before: string, after: string): ChangeSpec {
  const shortest = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shortest && before[head] === after[head]) head++;
  while (head + tail < shortest && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { from: head, to: before.length - tail, insert: after.slice(head, after.length - tail) };
}

/** Sets what lies between backticks as code. */
function prose(message: string): Node {
  const paragraph = document.createElement("span");
  message.split("`").forEach((piece, index) => {
    const element = document.createElement(index % 2 === 1 ? "code" : "span");
    element.textContent = piece;
    paragraph.append(element);
  });
  return paragraph;
}
