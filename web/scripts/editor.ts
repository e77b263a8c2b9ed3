// CodeMirror behind the few calls that `page/src/browser/editor.rs` makes. It knows nothing of
// the language. Positions are in UTF-16 units.

import {
  defaultKeymap,
  history,
  historyKeymap,
  indentWithTab,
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
  RangeSetBuilder,
  StateField,
  type Text,
} from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import { type Ask, assistance, type Say } from "./assist.ts";
import { debugging } from "./debugger.ts";

/** Gives the start, end and class index of each token, one after another. */
type Tokenize = (text: string) => Uint32Array;

/** Marks a change that the page made, which is not reported back to it. */
const fromPage = Annotation.define<boolean>();

export class Editor {
  readonly #view: EditorView;
  readonly #extensions: Extension;
  readonly #attributes = new Compartment();
  readonly #hidden = new Map<string, EditorState>();
  #id: string | undefined;
  #label: string | undefined;

  constructor(
    parent: Element,
    lineComment: string,
    tokenClasses: string[],
    tokenize: Tokenize,
    onEdit: (text: string) => void,
    onRun: () => void,
    ask: Ask,
    say: Say,
  ) {
    const run = () => {
      onRun();
      return true;
    };
    this.#extensions = [
      debugging(),
      lineNumbers(),
      lintGutter(),
      EditorView.lineWrapping,
      history(),
      // The page opens a dropped file in its own tab; CodeMirror would paste it into this one.
      EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
      highlightActiveLine(),
      highlightActiveLineGutter(),
      highlightSpecialChars(),
      highlighting(tokenClasses, tokenize),
      assistance(ask, say),
      keymap.of([{ key: "Mod-Enter", run }, ...defaultKeymap, ...historyKeymap, indentWithTab]),
      EditorState.languageData.of(() => [{ commentTokens: { line: lineComment } }]),
      this.#attributes.of([]),
      EditorView.updateListener.of(({ transactions, state }) => {
        if (transactions.some((change) => change.docChanged && !change.annotation(fromPage))) {
          onEdit(state.doc.toString());
        }
      }),
    ];
    this.#view = new EditorView({ parent });
  }

  show(id: string, text: string, label: string): void {
    const view = this.#view;
    if (id !== this.#id) {
      if (this.#id !== undefined) this.#hidden.set(this.#id, view.state);
      const kept = this.#hidden.get(id);
      view.setState(kept ?? EditorState.create({ doc: text, extensions: this.#extensions }));
      view.dispatch({ scrollIntoView: true });
      [this.#id, this.#label] = [id, undefined];
    }
    if (text !== view.state.doc.toString()) {
      const changes = { from: 0, to: view.state.doc.length, insert: text };
      view.dispatch({ changes, annotations: fromPage.of(true) });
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
  change(changes: ChangeSpec): void {
    this.#view.dispatch({ changes, annotations: isolateHistory.of("full") });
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

function highlighting(classes: string[], tokenize: Tokenize): Extension {
  const marks = classes.map((name) => Decoration.mark({ class: name }));
  const decorate = (doc: Text): DecorationSet => {
    const builder = new RangeSetBuilder<Decoration>();
    const tokens = tokenize(doc.toString());
    for (let at = 0; at < tokens.length; at += 3) {
      builder.add(tokens[at]!, tokens[at + 1]!, marks[tokens[at + 2]!]!);
    }
    return builder.finish();
  };
  return StateField.define<DecorationSet>({
    create: (state) => decorate(state.doc),
    update: (old, change) => (change.docChanged ? decorate(change.newDoc) : old),
    provide: (field) => EditorView.decorations.from(field),
  });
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
