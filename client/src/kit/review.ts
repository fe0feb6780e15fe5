import { commands, Disposable, TabInputTextDiff, window, type Tab, type Uri } from 'vscode';
import type { WorkspaceEdit } from 'vscode-languageserver-types';
import { nameOf, reveal } from './documents';
import { applyEdit, effectsOf } from './edits';
import { inform } from './messages';
import type { ReadOnlyDocuments } from './read-only';

export interface Review {
  readonly edit: WorkspaceEdit;
  /** For the tab, after the file's name: `all conflicts fixed`. */
  readonly title: string;
  /** What the edit does, and what the user must know before applying it. */
  readonly message: string;
  /** More buttons, each for another edit to look at. */
  readonly alternatives?: readonly string[];
}

function tabsShowing(proposed: Uri): Tab[] {
  const tabs = window.tabGroups.all.flatMap((group) => group.tabs);
  return tabs.filter(
    ({ input }) => input instanceof TabInputTextDiff && input.modified.toString() === proposed.toString(),
  );
}

/** Shows an edit as a diff, and applies it if the user agrees. */
export class Reviews implements Disposable {
  /** Settles the review that is open. A new review discards it. */
  private decide?: (accepted: boolean | string) => void;
  private readonly buttons = Disposable.from(
    commands.registerCommand('espalier.review.apply', () => this.decide?.(true)),
    commands.registerCommand('espalier.review.discard', () => this.decide?.(false)),
  );

  constructor(private readonly readOnly: ReadOnlyDocuments) {}

  /** Returns whether the edit was applied, or the alternative that was picked. Throws `DocumentChanged` if the file was edited meanwhile. */
  async review({ edit, title, message, alternatives = [] }: Review): Promise<boolean | string> {
    this.decide?.(false);
    const [effect, ...others] = await effectsOf(edit);
    if (!effect) return false;
    const name = nameOf(effect);
    const proposed = this.readOnly.create(name, effect.after, 'espalier-review');
    await commands.executeCommand(
      'vscode.diff',
      this.readOnly.create(name, effect.before),
      proposed,
      `${name}: ${title}`,
      { preview: false },
    );
    const accepted = await this.decision(
      proposed,
      others.length > 0 ? `${message} It also changes ${others.map(nameOf).join(', ')}.` : message,
      alternatives,
    );
    await window.tabGroups.close(tabsShowing(proposed));
    if (accepted !== true) return accepted;
    await applyEdit(edit);
    await reveal(effect.uri);
    return true;
  }

  /** From the notification, the buttons on the tab, or closing the tab. */
  private async decision(proposed: Uri, message: string, alternatives: readonly string[]): Promise<boolean | string> {
    let closing: Disposable | undefined;
    const accepted = await new Promise<boolean | string>((decide) => {
      this.decide = decide;
      closing = window.tabGroups.onDidChangeTabs(
        ({ closed }) => closed.length > 0 && tabsShowing(proposed).length === 0 && decide(false),
      );
      void inform(message, 'Apply', ...alternatives, 'Discard').then(
        (button) => button && decide(alternatives.includes(button) ? button : button === 'Apply'),
      );
    });
    closing?.dispose();
    return accepted;
  }

  dispose(): void {
    this.buttons.dispose();
  }
}
