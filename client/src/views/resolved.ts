import { ConfigurationTarget, workspace } from 'vscode';
import type { Frame } from '../kit/frame';

const SETTING = 'espalier.conflicts.showResolved';

/** Turns the setting over where it is decided: a workspace's value would hide the user's. */
export function registerToggleResolved(frame: Frame): void {
  frame.command('espalier.toggleResolved', () => {
    const settings = workspace.getConfiguration();
    const target =
      settings.inspect(SETTING)?.workspaceValue === undefined
        ? ConfigurationTarget.Global
        : ConfigurationTarget.Workspace;
    return settings.update(SETTING, !settings.get(SETTING), target);
  });
}
