/** The parse-table view. It follows the grammar in view, and its edits. */
import { Uri, window, type TextDocument } from 'vscode';
import { CLIENT_COMMANDS, type DocumentParams, type SetsParams } from '../../../shared/protocol';
import { RULE_ORIGIN, SHEET, STATE, STATES, WHY } from '../../../shared/table';
import type { Place, Table, TableCalls } from '../../webviews/table/state';
import { isGrammar, nameOf, reveal, targetDocument, type CommandTarget } from '../kit/documents';
import type { Frame } from '../kit/frame';
import { Panel } from '../kit/panel';
import type { Server } from '../kit/server';

function callsFor(server: Server, about: () => DocumentParams): TableCalls {
  return {
    states: (filter) => server.request(STATES, { ...about(), ...filter }),
    state: (state) => server.request(STATE, { ...about(), state }),
    sheet: (query) => server.request(SHEET, { ...about(), ...query }),
    why: (membership) => server.request(WHY, { ...about(), ...membership }),
    async jumpToRule(rule) {
      const origin = await server.request(RULE_ORIGIN, { ...about(), rule });
      if (origin) await reveal(Uri.parse(origin.uri), origin.range);
    },
  };
}

function titleFor(document: TextDocument): string {
  return `Parse table of ${nameOf(document)}`;
}

export function registerTable(frame: Frame): void {
  let uri = '';
  let revision = 0;
  const panel = new Panel<Table, TableCalls>(
    frame.context,
    'table',
    callsFor(frame.server, () => ({ textDocument: { uri } })),
  );

  async function show(target: CommandTarget, place?: Place): Promise<void> {
    const document = await targetDocument(target);
    uri = document.uri.toString();
    revision++;
    panel.show(titleFor(document), { uri, revision, wanted: place && { place, revision } }, { focus: true });
  }

  frame.command(CLIENT_COMMANDS.showTable, (target: (DocumentParams & { state?: number }) | CommandTarget) =>
    show(target, target && 'state' in target ? { tab: 'states', filter: {}, state: target.state } : undefined),
  );
  frame.command(CLIENT_COMMANDS.showSets, ({ textDocument, symbol, token }: SetsParams) =>
    show(
      { textDocument },
      { tab: 'sets', filter: { search: symbol }, why: token === undefined ? undefined : { symbol, token } },
    ),
  );

  frame.keep(
    panel,
    frame.server.onStatus(
      (status) => status.uri === uri && panel.update({ ...panel.state, uri, revision: ++revision }),
    ),
    window.onDidChangeActiveTextEditor((editor) => {
      if (!editor || !isGrammar(editor.document) || editor.document.uri.toString() === uri) return;
      uri = editor.document.uri.toString();
      panel.update({ uri, revision: ++revision }, titleFor(editor.document));
    }),
  );
}
