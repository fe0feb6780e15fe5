import {
  CancellationError,
  CancellationTokenSource,
  Disposable,
  QuickInputButtons,
  window,
  type ExtensionContext,
  type QuickPickItem,
  type TextDocument,
} from 'vscode';
import type { Card, Preview, PreviewCalls } from '../../webviews/preview/state';
import { reveal } from './documents';
import { withoutIcons, withoutLinks } from './messages';
import { Panel } from './panel';
import type { Watcher } from './server';

export interface Prompt {
  readonly title: string;
  readonly step?: number;
  readonly steps?: number;
  /** Each is a row of the quick pick, and is drawn in the preview. */
  readonly cards: readonly Card[];
  /** The row to highlight first. */
  readonly active?: number;
  readonly canGoBack?: boolean;
}

interface Row extends QuickPickItem {
  readonly index: number;
}

/** VS Code reads a row for icons, and renders its tooltip as Markdown. */
function asText(text: string): string {
  return withoutIcons(withoutLinks(text));
}

function rowOf({ title, example, badges = [], warnings = [], notes = [] }: Card, index: number): Row {
  const remarks = [
    ...(example ? [asText(title)] : []),
    ...warnings.map((warning) => `$(warning) ${asText(warning)}`),
    ...notes.map((note) => `$(info) ${asText(note)}`),
  ];
  const label = `${warnings.length > 0 ? '$(warning) ' : ''}${asText(example ?? title)}`;
  return { index, label, description: asText(badges.join(' · ')), detail: remarks.join('   ') || undefined };
}

/** A quick pick of several steps, with a preview beside it that follows the highlighted row. */
export class Dialogue {
  private readonly pick = window.createQuickPick<Row>();
  private readonly cancellation = new CancellationTokenSource();
  private readonly preview: Panel<Preview, PreviewCalls>;
  private answer?: (answer: number | 'back') => void;
  /** For the requests between two steps: Escape cancels them, and the pick shows their progress. */
  readonly watcher: Watcher = {
    token: this.cancellation.token,
    onProgress: (message) => (this.pick.placeholder = message),
  };

  private constructor(context: ExtensionContext, title: string) {
    this.preview = new Panel<Preview, PreviewCalls>(context, 'preview', { choose: (card) => this.answer?.(card) });
    Object.assign(this.pick, { title, ignoreFocusOut: true, matchOnDescription: true, matchOnDetail: true });
    this.pick.onDidHide(() => this.cancellation.cancel());
    this.pick.onDidAccept(() => this.pick.activeItems.forEach(({ index }) => this.answer?.(index)));
    this.pick.onDidTriggerButton(() => this.answer?.('back'));
    this.pick.onDidChangeActive(
      ([row]) => row && this.preview.state && this.preview.update({ ...this.preview.state, active: row.index }),
    );
    this.wait();
    this.pick.show();
  }

  /** Holds a dialogue about a document, and then gives that document the focus again. Escape throws `CancellationError`. */
  static async hold<T>(
    context: ExtensionContext,
    document: TextDocument,
    title: string,
    converse: (dialogue: Dialogue) => Promise<T>,
  ): Promise<T> {
    const dialogue = new Dialogue(context, title);
    try {
      return await converse(dialogue);
    } finally {
      Disposable.from(dialogue.pick, dialogue.preview, dialogue.cancellation).dispose();
      if (!document.isClosed) await reveal(document.uri);
    }
  }

  /** Gives the index of the chosen card. */
  async ask({ title, step, steps, cards, active = 0, canGoBack }: Prompt): Promise<number | 'back'> {
    const { token } = this.cancellation;
    if (token.isCancellationRequested) throw new CancellationError();
    const items = cards.map(rowOf);
    const buttons = canGoBack ? [QuickInputButtons.Back] : [];
    Object.assign(this.pick, {
      placeholder: title,
      step,
      totalSteps: steps,
      buttons,
      value: '',
      items,
      activeItems: [items[active]],
      busy: false,
    });
    this.preview.show('Preview', { title, cards, active });
    const answer = await new Promise<number | 'back'>((resolve, reject) => {
      this.answer = resolve;
      token.onCancellationRequested(() => reject(new CancellationError()));
    });
    this.wait();
    return answer;
  }

  private wait(): void {
    this.answer = undefined;
    Object.assign(this.pick, { busy: true, placeholder: 'Working…' });
  }
}
