import { MessageType, ShowMessageNotification, type Connection } from 'vscode-languageserver';

const TYPES = { warning: MessageType.Warning, information: MessageType.Info } as const;

/** Shows a message that needs no answer. VS Code would make a link of `[text](target)` in a user's words. */
export function tell(connection: Connection, type: keyof typeof TYPES, message: string): void {
  void connection.sendNotification(ShowMessageNotification.type, {
    type: TYPES[type],
    message: message.replaceAll('](', '] ('),
  });
}
