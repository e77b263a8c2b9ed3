// Breakpoints and live values in the text editor, as `page/src/browser/debugger/text.rs` gives
// them. Positions are in UTF-16 units.

import {
  type Extension,
  Prec,
  RangeSet,
  type RangeValue,
  StateEffect,
  StateField,
} from "@codemirror/state";
import { Decoration, EditorView, GutterMarker, gutter, keymap, ViewPlugin } from "@codemirror/view";

let onViewport: (from: number, to: number) => void = () => {};
let onToggle: (position: number) => void = () => {};

export function connect(viewport: typeof onViewport, toggle: typeof onToggle): void {
  [onViewport, onToggle] = [viewport, toggle];
}

/** Ranges that the page replaces as a whole, and that follow edits until it does. */
function layer<T extends RangeValue>() {
  const replace = StateEffect.define<RangeSet<T>>();
  const field = StateField.define<RangeSet<T>>({
    create: () => RangeSet.empty,
    update: (ranges, { effects, changes }) =>
      effects.find((effect) => effect.is(replace))?.value ?? ranges.map(changes),
  });
  const show = (view: EditorView, ranges: RangeSet<T>) => {
    if (ranges.size > 0 || view.state.field(field, false)?.size) {
      view.dispatch({ effects: replace.of(ranges) });
    }
  };
  return { field, show };
}

class Sign extends GutterMarker {
  constructor(override readonly elementClass: string) {
    super();
  }
}

const [BREAKPOINT, ARROW] = [new Sign("breakpoint"), new Sign("pause-arrow")];
const PAUSED_LINE = Decoration.line({ class: "paused-line" });
const LEVELS = ["level-off", "level-on"].map((name) => Decoration.mark({ class: `level ${name}` }));
const [signs, pause, values] = [layer<GutterMarker>(), layer<Decoration>(), layer<Decoration>()];

export function debugging(): Extension {
  const toggle = (position: number) => {
    onToggle(position);
    return true;
  };
  return [
    signs.field,
    // Lowest, so that a mark goes around the colours of its tokens and is not split by them.
    [pause, values].map(({ field }) => [field, Prec.lowest(EditorView.decorations.from(field))]),
    gutter({
      class: "breakpoints",
      markers: (view) => view.state.field(signs.field),
      renderEmptyElements: true,
      domEventHandlers: { click: (_, line) => toggle(line.from) },
    }),
    keymap.of([{ key: "F9", run: (view) => toggle(view.state.selection.main.head) }]),
    ViewPlugin.define((view) => {
      // Not during an update, in which the page could not answer with one of its own.
      const report = () => queueMicrotask(() => onViewport(view.viewport.from, view.viewport.to));
      report();
      return {
        update(update) {
          if (update.viewportChanged || update.docChanged) report();
        },
      };
    }),
  ];
}

/** The page can be a moment ahead of the editor, so a position may lie past the end. */
function lineStart({ state }: EditorView, position: number): number {
  return state.doc.lineAt(Math.min(position, state.doc.length)).from;
}

export function showStops(view: EditorView, breakpoints: Uint32Array, paused?: number): void {
  const lines = Array.from(breakpoints, (position) => BREAKPOINT.range(lineStart(view, position)));
  const pausedLines = paused === undefined ? [] : [lineStart(view, paused)];
  signs.show(view, RangeSet.of([...lines, ...pausedLines.map((line) => ARROW.range(line))], true));
  pause.show(view, Decoration.set(pausedLines.map((line) => PAUSED_LINE.range(line))));
}

export function scrollTo(view: EditorView, position: number): void {
  view.dispatch({ effects: EditorView.scrollIntoView(lineStart(view, position), { yMargin: 60 }) });
}

export function showValues(
  view: EditorView,
  levels: Uint32Array,
  lines: Uint32Array,
  notes: string[],
): void {
  const ranges = notes.map((note, index) =>
    Decoration.line({ attributes: { "data-values": note } }).range(lineStart(view, lines[index]!)),
  );
  for (let at = 0; at < levels.length; at += 3) {
    const [from, to] = [levels[at]!, levels[at + 1]!];
    if (from < to && to <= view.state.doc.length) ranges.push(LEVELS[levels[at + 2]!]!.range(from, to));
  }
  values.show(view, Decoration.set(ranges, true));
}
