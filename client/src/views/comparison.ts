/** What the edits since the last commit do to the language of a grammar. It follows typing. */
import { Uri, window, workspace, type TextDocument } from 'vscode';
import { COMPARE } from '../../../shared/compare';
import type { ComparisonCalls, ComparisonView } from '../../webviews/comparison/state';
import { nameOf, paramsOf, reveal, targetDocument, type CommandTarget } from '../kit/documents';
import type { Frame } from '../kit/frame';
import { isCancellation, isOutdated, messageOf } from '../kit/messages';
import { Panel } from '../kit/panel';

export function registerComparison(frame: Frame): void {
  const panel = new Panel<ComparisonView, ComparisonCalls>(frame.context, 'comparison', {
    jump: ({ uri, range }) => reveal(Uri.parse(uri), range),
  });
  let compared: TextDocument | undefined;

  /** While the grammar has an error, the last report stays, under the reason why it is out of date. */
  async function refresh(): Promise<void> {
    const document = compared;
    if (!panel.state || !document || document.isClosed) return;
    panel.update({ ...panel.state, isBusy: true });
    try {
      const report = await frame.server.request(COMPARE, paramsOf(document));
      if (document === compared) panel.update({ file: nameOf(document), report });
    } catch (error) {
      // The edit that overtook this request brings another.
      if (panel.state && document === compared && !isOutdated(error) && !isCancellation(error))
        panel.update({ ...panel.state, isBusy: false, problem: messageOf(error) });
    }
  }

  frame.command('espalier.compareWithCommit', async (target: CommandTarget) => {
    if (!workspace.isTrusted) throw new Error('Comparing runs git, so it needs a trusted workspace.');
    compared = await targetDocument(target);
    panel.show('Since the last commit', { file: nameOf(compared) });
    await refresh();
  });

  frame.keep(
    panel,
    frame.server.onStatus(({ uri }) => uri === compared?.uri.toString() && refresh()),
    // A commit is made elsewhere, so the view is brought up to date when the user comes back.
    window.onDidChangeActiveTextEditor((editor) => editor?.document === compared && refresh()),
    window.onDidChangeWindowState(({ focused }) => focused && refresh()),
  );
}
