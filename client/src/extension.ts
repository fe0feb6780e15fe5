import type { ExtensionContext } from 'vscode';
import { FEATURES } from './features';
import { Frame } from './kit/frame';

let frame: Frame | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  frame = new Frame(context);
  for (const register of FEATURES) register(frame);
  await frame.server.client.start();
}

export async function deactivate(): Promise<void> {
  if (frame?.server.client.isRunning()) await frame.server.client.stop();
}
