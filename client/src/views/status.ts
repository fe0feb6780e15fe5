/** The status bar item with the count of conflicts. */
import { commands, StatusBarAlignment, ThemeColor, window, workspace, type StatusBarItem } from 'vscode';
import { CLIENT_COMMANDS, type Status } from '../../../shared/protocol';
import { grammarEditor, isGrammar } from '../kit/documents';
import type { Frame } from '../kit/frame';
import { counted } from '../kit/messages';

type Look = Partial<Pick<StatusBarItem, 'text' | 'tooltip' | 'command' | 'backgroundColor'>>;

function lookOf({ rules, states, shiftReduce, reduceReduce, expected, errors }: Status): Look {
  const conflicts = shiftReduce + reduceReduce;
  const size = `${counted(rules, 'rule')}, ${counted(states, 'state')}`;
  if (conflicts > 0) {
    return {
      text: expected
        ? `$(check) ${counted(conflicts, 'expected conflict')}`
        : `$(warning) ${counted(conflicts, 'conflict')}`,
      tooltip: `${size}: ${shiftReduce} shift/reduce, ${reduceReduce} reduce/reduce. Click to repair.`,
      command: CLIENT_COMMANDS.repair,
      backgroundColor: expected ? undefined : new ThemeColor('statusBarItem.warningBackground'),
    };
  }
  if (errors > 0)
    return {
      text: `$(error) ${counted(errors, 'grammar error')}`,
      tooltip: 'Click to see the problems.',
      command: 'workbench.actions.view.problems',
    };
  return {
    text: '$(check) No conflicts',
    tooltip: `${size}. Click for the parse table.`,
    command: CLIENT_COMMANDS.showTable,
  };
}

export function registerStatus(frame: Frame): void {
  const item = window.createStatusBarItem('espalier.conflicts', StatusBarAlignment.Left);
  item.name = 'Grammar conflicts';

  function refresh(): void {
    const active = window.activeTextEditor;
    // The menus of package.json go by this key, which holds whichever extension owns the file's language.
    void commands.executeCommand(
      'setContext',
      'espalier.inGrammar',
      active !== undefined && isGrammar(active.document),
    );
    const editor = active ?? grammarEditor();
    const status = editor && frame.server.statusOf(editor.document);
    if (!status) return item.hide();
    Object.assign(item, { backgroundColor: undefined }, lookOf(status)).show();
  }

  // A document is opened anew when its language changes.
  frame.keep(
    item,
    frame.server.onStatus(refresh),
    window.onDidChangeActiveTextEditor(refresh),
    workspace.onDidOpenTextDocument(refresh),
  );
  refresh();
}
