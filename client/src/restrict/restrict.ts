/** The grammar that a `.restrict` file generates: to look at, or to put in place of the natural one. */
import { commands, Uri, window, type TextDocument } from 'vscode';
import { RESTRICTED, type Restricted } from '../../../shared/restrict';
import { nameOf, paramsOf, targetDocument, type CommandTarget } from '../kit/documents';
import type { Frame } from '../kit/frame';
import { inform } from '../kit/messages';
import { conflictsLeft } from '../repair/cards';

/** The grammar or its restrictions. The server takes either. */
async function documentFor(target: CommandTarget): Promise<TextDocument> {
  const active = window.activeTextEditor?.document;
  return !target && active?.uri.path.endsWith('.restrict') ? active : targetDocument(target);
}

async function restricted({ server }: Frame, target: CommandTarget): Promise<Restricted> {
  return server.requestWithProgress('Restricting the grammar', RESTRICTED, paramsOf(await documentFor(target)));
}

async function show(frame: Frame, target: CommandTarget): Promise<void> {
  const { uri, written, generated } = await restricted(frame, target);
  const name = nameOf({ uri: Uri.parse(uri) });
  await commands.executeCommand(
    'vscode.diff',
    frame.readOnly.create(name, written),
    frame.readOnly.create(name, generated),
    `${name}: as restricted`,
  );
}

async function apply(frame: Frame, target: CommandTarget): Promise<void> {
  const { edit, notes, remaining } = await restricted(frame, target);
  const message = [
    'The restrictions are written into the rules, and their lines become comments.',
    conflictsLeft(remaining),
    ...notes,
  ].join(' ');
  if (edit) await frame.reviews.review({ edit, title: 'restrictions applied', message });
  else void inform('The restrictions change nothing in this grammar.');
}

export function registerRestrictions(frame: Frame): void {
  frame.command('espalier.showRestricted', (target: CommandTarget) => show(frame, target));
  frame.command('espalier.applyRestrictions', (target: CommandTarget) => apply(frame, target));
}
