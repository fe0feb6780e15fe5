/** Notifications and labels, in which a grammar's text must stay text. */
import { CancellationError, window } from 'vscode';
import { LSPErrorCodes, ResponseError } from 'vscode-languageclient/node';

/** The document is no longer the one that a result was made for. */
export class DocumentChanged extends Error {}

/** Keeps a notification from reading `[text](command:…)` as a link. */
export function withoutLinks(text: string): string {
  return text.replaceAll('](', ']\u200b(');
}

/** Keeps a quick pick or the status bar from reading `$(name)` as an icon. */
export function withoutIcons(text: string): string {
  return text.replace(/\$\((?=[\w~-]+\))/g, '\\$(');
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

export async function inform<Button extends string>(
  message: string,
  ...buttons: Button[]
): Promise<Button | undefined> {
  return window.showInformationMessage(withoutLinks(message), ...buttons);
}

export async function warn<Button extends string>(message: string, ...buttons: Button[]): Promise<Button | undefined> {
  return window.showWarningMessage(withoutLinks(message), ...buttons);
}

function hasCode(error: unknown, ...codes: number[]): boolean {
  return error instanceof ResponseError && codes.includes(error.code);
}

export function isCancellation(error: unknown): boolean {
  return (
    error instanceof CancellationError || hasCode(error, LSPErrorCodes.RequestCancelled, LSPErrorCodes.ServerCancelled)
  );
}

export function isOutdated(error: unknown): boolean {
  return error instanceof DocumentChanged || hasCode(error, LSPErrorCodes.ContentModified);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function reportFailure(error: unknown): void {
  if (isOutdated(error)) void warn('The file changed in the meantime, so nothing was applied. Please start again.');
  else if (!isCancellation(error)) void window.showErrorMessage(withoutLinks(messageOf(error)));
}
