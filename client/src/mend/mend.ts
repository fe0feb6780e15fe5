/** "Mend the grammar": runs the search with the oracle of the settings or with the user as one, and shows its diff. */
import { dirname } from 'node:path';
import { CancellationError, window, workspace, type TextDocument } from 'vscode';
import {
  MEND,
  MEND_COMMANDS,
  type Judgement,
  type MendParams,
  type MendResult,
  type MendTarget,
  type OracleSettings,
} from '../../../shared/mend';
import { paramsOf, targetDocument, type CommandTarget } from '../kit/documents';
import type { Frame } from '../kit/frame';
import { inform, warn, withoutIcons } from '../kit/messages';

const MOST_QUESTIONS = 6;

type Target = CommandTarget | MendTarget;

/** From the palette, an examples file in view counts too. */
async function documentOf(target: Target): Promise<TextDocument> {
  const active = window.activeTextEditor?.document;
  return !target && active?.uri.path.endsWith('.examples') ? active : targetDocument(target);
}

function paramsFor(document: TextDocument, target: Target): MendParams {
  const budget = workspace.getConfiguration('espalier.mend', document).get<number>('budget');
  return { ...paramsOf(document), line: target && 'line' in target ? target.line : undefined, budget };
}

/** A command is left out unless the workspace is trusted, and the notes then say so. */
function oracleFor(document: TextDocument): { oracle: OracleSettings; notes: string[] } {
  const settings = workspace.getConfiguration('espalier.mend', document);
  const command = settings.get<string>('oracleCommand');
  const folder = workspace.getWorkspaceFolder(document.uri)?.uri.fsPath ?? dirname(document.uri.fsPath);
  return {
    oracle: {
      command: workspace.isTrusted ? command : undefined,
      grammar: settings.get('oracleGrammar'),
      timeout: settings.get('oracleTimeout'),
      folder,
    },
    notes:
      command && !workspace.isTrusted ? ['The oracle command was not run, because this workspace is not trusted.'] : [],
  };
}

async function present(
  frame: Frame,
  { edit, verdict, isPartial, notes, comparison }: MendResult,
  remarks: readonly string[],
): Promise<void> {
  const message = [verdict, comparison, ...notes, ...remarks].filter(Boolean).join(' ');
  if (edit) await frame.reviews.review({ edit, title: isPartial ? 'partly mended' : 'mended', message });
  else void (isPartial ? warn(message) : inform(message));
}

async function mend(frame: Frame, target: Target): Promise<void> {
  const document = await documentOf(target);
  const { oracle, notes } = oracleFor(document);
  await present(
    frame,
    await frame.server.requestWithProgress('Mending the grammar', MEND, { ...paramsFor(document, target), oracle }),
    notes,
  );
}

/** Undefined where the user has had enough. Escape ends it all. */
async function ask(sentence: string, { summary }: MendResult, step: number): Promise<boolean | undefined> {
  const text = withoutIcons(sentence) || '(empty)';
  const choice = await window.showQuickPick(
    [
      { label: 'Valid', description: text, isValid: true },
      { label: 'Not valid', description: text, isValid: false },
      { label: 'Stop asking and show the diff', detail: withoutIcons(summary.join('. ')) },
    ],
    {
      title: `Is this sentence valid? (question ${step} of at most ${MOST_QUESTIONS})`,
      placeHolder: sentence,
      ignoreFocusOut: true,
    },
  );
  if (!choice) throw new CancellationError();
  return choice.isValid;
}

async function mendWithQuestions(frame: Frame, target: Target): Promise<void> {
  const params = paramsFor(await documentOf(target), target);
  const answers: Judgement[] = [];
  for (;;) {
    const result = await frame.server.requestWithProgress('Mending the grammar', MEND, { ...params, answers });
    const doubt = answers.length < MOST_QUESTIONS ? result.doubt : undefined;
    const isValid = doubt && (await ask(doubt.text, result, answers.length + 1));
    if (!doubt || isValid === undefined)
      return present(
        frame,
        result,
        answers.length > 0 && result.edit ? ['Your answers are added to the examples.'] : [],
      );
    answers.push({ ...doubt, isValid });
  }
}

export function registerMend(frame: Frame): void {
  frame.command(MEND_COMMANDS.mend, (target: Target) => mend(frame, target));
  frame.command(MEND_COMMANDS.mendWithQuestions, (target: Target) => mendWithQuestions(frame, target));
}
