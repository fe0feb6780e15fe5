/** The railroad diagram of the rule at the cursor. It follows the cursor and the edits. */
import { Uri, window, workspace, type TextEditor } from 'vscode';
import { RAILROAD, type Railroad } from '../../../shared/railroad';
import type { RailroadCalls, Railroads } from '../../webviews/railroad/state';
import { grammarEditor, isGrammar, paramsOf, reveal, targetDocument, type CommandTarget } from '../kit/documents';
import type { Frame } from '../kit/frame';
import { isOutdated, reportFailure } from '../kit/messages';
import { Panel } from '../kit/panel';

export function registerRailroad(frame: Frame): void {
  const panel = new Panel<Railroads, RailroadCalls>(frame.context, 'railroad', {
    jump: ({ uri, range }) => reveal(Uri.parse(uri), range),
  });

  function diagramsAt({
    document,
    selection: {
      active: { line, character },
    },
  }: TextEditor): Promise<readonly Railroad[]> {
    return frame.server.request(RAILROAD, { ...paramsOf(document), position: { line, character } });
  }

  async function follow(editor: TextEditor | undefined): Promise<void> {
    if (!panel.state || !editor || !isGrammar(editor.document)) return;
    try {
      panel.update({ diagrams: await diagramsAt(editor) });
    } catch (error) {
      // The edit that overtook this request brings another.
      if (!isOutdated(error)) reportFailure(error);
    }
  }

  frame.command('espalier.showRailroad', async (target: CommandTarget) => {
    const document = await targetDocument(target);
    const editor =
      window.visibleTextEditors.find((visible) => visible.document === document) ??
      (await window.showTextDocument(document));
    panel.show('Railroad diagram', { diagrams: await diagramsAt(editor) });
  });

  frame.keep(
    panel,
    window.onDidChangeActiveTextEditor(follow),
    window.onDidChangeTextEditorSelection(({ textEditor }) => follow(textEditor)),
    workspace.onDidChangeTextDocument(({ document }) => isGrammar(document) && follow(grammarEditor())),
  );
}
