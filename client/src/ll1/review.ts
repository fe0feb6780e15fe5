/** A blank LL(1) table to fill in, and its review. */
import { posix } from 'node:path';
import { Uri, window, workspace, type TextDocument } from 'vscode';
import { BLANK_TABLE, REVIEW_TABLE } from '../../../shared/ll1';
import type { Review, ReviewCalls } from '../../webviews/review/state';
import { nameOf, paramsOf, targetDocument, type CommandTarget } from '../kit/documents';
import type { Frame } from '../kit/frame';
import { inform } from '../kit/messages';
import { Panel } from '../kit/panel';

const FILTERS = { CSV: ['csv', 'tsv', 'txt'] };

function tableBeside({ uri }: TextDocument): Uri | undefined {
  return uri.scheme === 'file' ? Uri.joinPath(uri, '..', `${posix.parse(uri.path).name}.csv`) : undefined;
}

async function exportBlank(frame: Frame, grammar: TextDocument): Promise<void> {
  const { csv } = await frame.server.request(BLANK_TABLE, paramsOf(grammar));
  const uri = await window.showSaveDialog({
    title: 'Save the blank LL(1) table',
    defaultUri: tableBeside(grammar),
    filters: FILTERS,
  });
  if (!uri) return;
  await workspace.fs.writeFile(uri, Buffer.from(csv));
  void inform(`Fill in ${nameOf({ uri })}, here or in a spreadsheet, then run "Review LL(1) Table".`);
}

/** The CSV in view, or else one that the user picks. */
async function chooseTable(grammar: TextDocument): Promise<Uri | undefined> {
  const inView = [window.activeTextEditor, ...window.visibleTextEditors].find(
    (editor) => editor && /\.[ct]sv$/i.test(editor.document.uri.path),
  );
  return (
    inView?.document.uri ??
    (
      await window.showOpenDialog({
        title: 'The LL(1) table to review',
        defaultUri: tableBeside(grammar),
        filters: FILTERS,
      })
    )?.[0]
  );
}

/** A saved table is read by the server, which knows the encodings of spreadsheets. */
async function review(frame: Frame, grammar: Uri, table: Uri): Promise<Review> {
  const unsaved = workspace.textDocuments.find(({ uri, isDirty }) => isDirty && uri.toString() === table.toString());
  const params = {
    textDocument: { uri: grammar.toString() },
    table: { uri: table.toString(), text: unsaved?.getText() },
  };
  const result = await frame.server.requestWithProgress('Reviewing the table', REVIEW_TABLE, params);
  return { ...result, title: `${nameOf({ uri: table })} for ${nameOf({ uri: grammar })}` };
}

export function registerTableReview(frame: Frame): void {
  let again: (() => Promise<Review>) | undefined;
  const panel: Panel<Review, ReviewCalls> = new Panel<Review, ReviewCalls>(frame.context, 'review', {
    reviewAgain: async () => again && panel.update(await again()),
  });
  frame.keep(panel);
  frame.command('espalier.exportBlankTable', async (target: CommandTarget) =>
    exportBlank(frame, await targetDocument(target)),
  );
  frame.command('espalier.reviewTable', async (target: CommandTarget) => {
    const grammar = await targetDocument(target);
    const table = await chooseTable(grammar);
    if (!table) return;
    const run = (): Promise<Review> => review(frame, grammar.uri, table);
    panel.show('LL(1) Review', await run());
    again = run;
  });
}
