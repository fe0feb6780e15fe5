/** The commands that give text a label and reject one. */
import { CancellationError, Uri, ViewColumn, window, type QuickPickItem } from 'vscode';
import { TextDocumentEdit, type WorkspaceEdit } from 'vscode-languageserver-types';
import { ANNOTATE, EXAMPLE_COMMANDS, LABEL_CHOICES, WRONG_LABELS, type LabelChoices } from '../../../shared/examples';
import { applyEdit } from '../kit/edits';
import type { Frame } from '../kit/frame';
import { inform, withoutIcons } from '../kit/messages';
import { targetSelection, type SelectionTarget } from './selection';

/** One of the rules, or a new name as it is typed. */
async function askName({ text, rules }: LabelChoices): Promise<string> {
  const pick = window.createQuickPick<QuickPickItem & { name: string }>();
  const offer = (typed: string): void => {
    const fresh =
      typed === '' || rules.includes(typed)
        ? []
        : [{ name: typed, label: withoutIcons(typed), description: 'new rule', alwaysShow: true }];
    pick.items = [...fresh, ...rules.map((name) => ({ name, label: name }))];
  };
  Object.assign(pick, { title: `Label ${text}`, placeholder: 'Choose a rule, or type the name of a new one' });
  offer('');
  pick.onDidChangeValue((value) => offer(value.trim()));
  pick.show();
  try {
    return await new Promise((resolve, reject) => {
      pick.onDidAccept(() => pick.selectedItems.forEach(({ name }) => resolve(name)));
      pick.onDidHide(() => reject(new CancellationError()));
    });
  } finally {
    pick.dispose();
  }
}

/** Applies an edit to the grammar, and brings the grammar into view beside the examples. */
export async function growGrammar(edit: WorkspaceEdit): Promise<void> {
  await applyEdit(edit);
  const change = edit.documentChanges?.find((candidate) => TextDocumentEdit.is(candidate));
  const uri = change && Uri.parse(change.textDocument.uri);
  if (!uri || window.visibleTextEditors.some(({ document }) => document.uri.toString() === uri.toString())) return;
  await window.showTextDocument(uri, { viewColumn: ViewColumn.Beside, preserveFocus: true, preview: false });
}

async function annotate({ server }: Frame, target: SelectionTarget): Promise<void> {
  const { params } = await targetSelection(target);
  const name = await askName(await server.request(LABEL_CHOICES, params));
  const { edit, notes } = await server.request(ANNOTATE, { ...params, name });
  await growGrammar(edit);
  void inform(notes.join(' '));
}

async function negate({ server }: Frame, target: SelectionTarget): Promise<void> {
  const { params } = await targetSelection(target);
  const labels = await server.request(WRONG_LABELS, params);
  if (labels.length === 0) throw new Error('The text at the cursor has no label.');
  const items = labels.map(({ label, text, edit }) => ({
    label: withoutIcons(label),
    description: withoutIcons(text),
    edit,
  }));
  const chosen = items.length === 1 ? items[0] : await window.showQuickPick(items, { title: 'Which label is wrong?' });
  if (chosen) await applyEdit(chosen.edit);
}

export function registerLabels(frame: Frame): void {
  frame.command(EXAMPLE_COMMANDS.annotate, (target: SelectionTarget) => annotate(frame, target));
  frame.command(EXAMPLE_COMMANDS.negate, (target: SelectionTarget) => negate(frame, target));
}
