/** "New grammar from examples": finds a grammar, lets the user reject sentences of it, and searches again until none is rejected. */
import { CancellationError, Uri, ViewColumn, window, workspace, WorkspaceEdit, type TextDocument } from 'vscode';
import { SYNTHESIZE, type Synthesis } from '../../../shared/ll1';
import { nameOf, paramsOf, type CommandTarget } from '../kit/documents';
import type { Frame } from '../kit/frame';
import { inform, warn, withoutIcons } from '../kit/messages';

const FORMATS = [
  { label: 'Bison', description: '.y', format: 'bison', language: 'bison' },
  { label: 'Menhir', description: '.mly', format: 'menhir', language: 'ocaml.menhir' },
] as const;
type Format = (typeof FORMATS)[number];

const STARTER = `# One sentence a line, with spaces between its tokens.
accept x
accept ( x )
reject ( x
`;

function isExamples({ uri }: TextDocument): boolean {
  return uri.path.endsWith('.examples');
}

async function examplesInView(target: CommandTarget): Promise<TextDocument | undefined> {
  if (target instanceof Uri) return workspace.openTextDocument(target);
  return [window.activeTextEditor, ...window.visibleTextEditors].find((editor) => editor && isExamples(editor.document))
    ?.document;
}

async function startExamples(): Promise<void> {
  const folder = workspace.workspaceFolders?.[0]?.uri;
  const uri = await window.showSaveDialog({
    title: 'First, a file for the examples',
    defaultUri: folder && Uri.joinPath(folder, 'grammar.examples'),
    filters: { Examples: ['examples'] },
  });
  if (!uri) return;
  await workspace.fs.writeFile(uri, Buffer.from(STARTER));
  await window.showTextDocument(uri);
  void inform('Write the sentences to accept and to reject, then run "New Grammar from Examples" again.');
}

/** The samples that the user ticks. Escape ends the whole command. */
async function askForRejects({ grammar, summary }: Synthesis): Promise<string[]> {
  if (!grammar?.samples.length) return [];
  const items = grammar.samples.map((sample) => ({ label: withoutIcons(sample) || '(the empty sentence)', sample }));
  const placeHolder = 'It also accepts these. Tick any that it should not, or none to keep the grammar.';
  const ticked = await window.showQuickPick(items, {
    title: summary,
    placeHolder,
    canPickMany: true,
    ignoreFocusOut: true,
  });
  if (!ticked) throw new CancellationError();
  return ticked.map(({ sample }) => sample);
}

async function addRejects(examples: TextDocument, sentences: readonly string[]): Promise<void> {
  const last = examples.lineAt(examples.lineCount - 1);
  const edit = new WorkspaceEdit();
  edit.insert(
    examples.uri,
    last.range.end,
    (last.text === '' ? '' : '\n') + sentences.map((sentence) => `${`reject ${sentence}`.trimEnd()}\n`).join(''),
  );
  if (!(await workspace.applyEdit(edit)))
    throw new Error(`The reject lines could not be added to ${nameOf(examples)}.`);
}

/** The grammar goes beside its examples. One that is already there is left alone, and the new one opens without a name. */
async function keep(examples: TextDocument, format: Format, text: string): Promise<TextDocument> {
  const uri = examples.uri.with({ path: examples.uri.path.replace(/\.examples$/, format.description) });
  const edit = new WorkspaceEdit();
  edit.createFile(uri, { contents: Buffer.from(text) });
  const isTaken = await workspace.fs.stat(uri).then(
    () => true,
    () => false,
  );
  const isCreated = !isTaken && (await workspace.applyEdit(edit));
  return isCreated
    ? workspace.openTextDocument(uri)
    : workspace.openTextDocument({ language: format.language, content: text });
}

async function closeTab(uri: Uri): Promise<void> {
  const tabs = window.tabGroups.all.flatMap((group) => group.tabs);
  await window.tabGroups.close(
    tabs.filter(({ input }) => (input as { uri?: Uri } | undefined)?.uri?.toString() === uri.toString()),
  );
}

async function refine(frame: Frame, examples: TextDocument, format: Format): Promise<Synthesis> {
  for (;;) {
    const synthesis = await frame.server.requestWithProgress('Searching for a grammar', SYNTHESIZE, {
      ...paramsOf(examples),
      format: format.format,
    });
    if (!synthesis.grammar) return synthesis;
    const candidate = frame.readOnly.create(`candidate${format.description}`, synthesis.grammar.text);
    await window.showTextDocument(candidate, { viewColumn: ViewColumn.Two, preserveFocus: true });
    const rejects = await askForRejects(synthesis).finally(() => closeTab(candidate));
    if (rejects.length === 0) return synthesis;
    await addRejects(examples, rejects);
  }
}

export function registerSynthesis(frame: Frame): void {
  frame.command('espalier.synthesize', async (target: CommandTarget) => {
    const examples = await examplesInView(target);
    if (!examples) return startExamples();
    const format = await window.showQuickPick(FORMATS, {
      title: 'New grammar from examples',
      placeHolder: 'For which generator?',
    });
    if (!format) return;
    const { grammar, summary, notes } = await refine(frame, examples, format);
    if (grammar)
      await window.showTextDocument(await keep(examples, format, grammar.text), {
        viewColumn: ViewColumn.Two,
        preview: false,
      });
    void (grammar ? inform : warn)([summary, ...notes].join(' '));
  });
}
