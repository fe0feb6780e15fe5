/** The parse-table view. It follows the grammar in view, and its edits. */
import { commands, Uri, window, type TextDocument } from 'vscode';
import { CLIENT_COMMANDS, type DocumentParams } from '../../../shared/protocol';
import { RULE_ORIGIN, SHEET, STATE, STATES } from '../../../shared/table';
import type { Table, TableCalls } from '../../webviews/table/state';
import { isGrammar, nameOf, reveal, targetDocument, type CommandTarget } from '../kit/documents';
import type { Frame } from '../kit/frame';
import { Panel } from '../kit/panel';
import type { Server } from '../kit/server';

function callsFor(server: Server, about: () => DocumentParams): TableCalls {
  return {
    states: (filter) => server.request(STATES, { ...about(), ...filter }),
    state: (state) => server.request(STATE, { ...about(), state }),
    sheet: (query) => server.request(SHEET, { ...about(), ...query }),
    async follow(link) {
      if ('symbol' in link) return commands.executeCommand(CLIENT_COMMANDS.showSets, { ...about(), ...link });
      const origin = await server.request(RULE_ORIGIN, { ...about(), ...link });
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
  const panel = new Panel<Table, TableCalls>(frame.context, 'table', callsFor(frame.server, () => ({ textDocument: { uri } })));

  frame.command(CLIENT_COMMANDS.showTable, async (target: (DocumentParams & { state?: number }) | CommandTarget) => {
    const document = await targetDocument(target);
    const state = target && 'state' in target ? target.state : undefined;
    uri = document.uri.toString();
    revision++;
    panel.show(titleFor(document), { uri, revision, wanted: state === undefined ? undefined : { state, serial: revision } }, { focus: true });
  });

  frame.keep(
    panel,
    frame.server.onStatus((status) => status.uri === uri && panel.update({ ...panel.state, uri, revision: ++revision })),
    window.onDidChangeActiveTextEditor((editor) => {
      if (!editor || !isGrammar(editor.document) || editor.document.uri.toString() === uri) return;
      uri = editor.document.uri.toString();
      panel.update({ uri, revision: ++revision }, titleFor(editor.document));
    }),
  );
}
