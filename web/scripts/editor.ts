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
  RangeSetBuilder,
  StateEffect,
  StateField,
  type Text,
  type Transaction,
} from "@codemirror/state";
import {
  closeHoverTooltips,
  Decoration,
  type DecorationSet,
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import { type Adviser, assistance } from "./assist.ts";
import { debugging } from "./debugger.ts";

/** The `Host` of `editor.rs`. */
interface Host extends Adviser {
  /** Gives the start, end and class index of each token, one after another. */
  tokenize(text: string): Uint32Array;
  edit(text: string): void;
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
      EditorView.updateListener.of(({ transactions, state }) => {
        if (transactions.some((change) => change.docChanged && !change.annotation(fromPage))) {
          host.edit(state.doc.toString());
        }
        const rewrites = transactions.flatMap(rewritesOf);
        if (rewrites.length > 0) host.rewrite(rewrites);
      }),
    ];
    this.#view = new EditorView({ parent });
  }

  show(id: string, text: string, label: string): void {
    const view = this.#view;
    if (id !== this.#id) {
      // CodeMirror would go on to place them in the other text.
      closeCompletion(view);
      view.dispatch({ effects: closeHoverTooltips });
      if (this.#id !== undefined) this.#hidden.set(this.#id, view.state);
      const kept = this.#hidden.get(id);
      // A file that has only changed its name or its project keeps its cursor.
      const selection = text === view.state.doc.toString() ? view.state.selection : undefined;
      view.setState(kept ?? EditorState.create({ doc: text, selection, extensions: this.#extensions }));
      view.dispatch({ scrollIntoView: true });
      [this.#id, this.#label] = [id, undefined];
    }
    if (text !== view.state.doc.toString()) {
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

function highlighting(classes: string[], host: Host): Extension {
  const marks = classes.map((name) => Decoration.mark({ class: name }));
  const decorate = (doc: Text): DecorationSet => {
    const builder = new RangeSetBuilder<Decoration>();
    const tokens = host.tokenize(doc.toString());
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
