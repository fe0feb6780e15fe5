/** Colours sample text by its labels, with a legend on each example's first line. */
import {
  DecorationRangeBehavior,
  window,
  type Disposable,
  type TextEditor,
  type TextEditorDecorationType,
} from 'vscode';
import { COLOURING } from '../../../shared/examples';
import { paramsOf, rangeOf } from '../kit/documents';
import type { Frame } from '../kit/frame';
import { onExamplesChange } from './changes';
import { isExamples } from './selection';

/** Steps of the golden angle keep any number of hues apart. */
const HUE_STEP = 137.5;
const FIRST_HUE = 210;

interface Paint {
  readonly text: TextEditorDecorationType;
  readonly legend: TextEditorDecorationType;
}

function paintFor(label: string, index: number): Paint {
  const hue = (FIRST_HUE + index * HUE_STEP) % 360;
  const backgroundColor = `hsla(${hue}, 80%, 55%, 0.25)`;
  const rangeBehavior = DecorationRangeBehavior.ClosedClosed;
  return {
    text: window.createTextEditorDecorationType({ backgroundColor, borderRadius: '3px', rangeBehavior }),
    legend: window.createTextEditorDecorationType({
      after: { contentText: label, backgroundColor, margin: '0 0 0 1em', fontStyle: 'italic' },
      rangeBehavior,
    }),
  };
}

class Painter implements Disposable {
  /** A label keeps its colour for as long as the window is open. */
  private readonly paints = new Map<string, Paint>();

  constructor(private readonly frame: Frame) {}

  async paint(editor: TextEditor): Promise<void> {
    const { document } = editor;
    const { version } = document;
    // A request fails when an edit overtakes it, and that edit brings another.
    const colours = await this.frame.server.request(COLOURING, paramsOf(document)).catch(() => undefined);
    if (!colours || document.version !== version) return;
    for (const { label } of colours)
      if (!this.paints.has(label)) this.paints.set(label, paintFor(label, this.paints.size));
    for (const [label, { text, legend }] of this.paints) {
      const { ranges = [], legends = [] } = colours.find((colour) => colour.label === label) ?? {};
      editor.setDecorations(text, ranges.map(rangeOf));
      editor.setDecorations(
        legend,
        legends.map((position) => rangeOf({ start: position, end: position })),
      );
    }
  }

  dispose(): void {
    for (const { text, legend } of this.paints.values()) [text, legend].forEach((type) => type.dispose());
  }
}

export function registerColouring(frame: Frame): void {
  const painter = new Painter(frame);
  frame.keep(
    painter,
    onExamplesChange(frame, () => {
      for (const editor of window.visibleTextEditors) if (isExamples(editor.document)) void painter.paint(editor);
    }),
  );
}
