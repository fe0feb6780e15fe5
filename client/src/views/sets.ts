/** The whole FIRST and FOLLOW sets that a hover links to, with why each token is in them. */
import { commands } from 'vscode';
import { CLIENT_COMMANDS, SETS, type SetsParams } from '../../../shared/protocol';
import type { Frame } from '../kit/frame';

export function registerSets(frame: Frame): void {
  frame.command(CLIENT_COMMANDS.showSets, async (params: SetsParams) => {
    const { markdown } = await frame.server.requestWithProgress(`Tracing the sets of ${params.symbol}`, SETS, params);
    await commands.executeCommand('markdown.showPreviewToSide', frame.readOnly.create('FIRST and FOLLOW.md', markdown));
  });
}
