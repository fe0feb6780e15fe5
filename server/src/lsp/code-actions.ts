/** Gathers the features' code actions, and carries out deferred ones in whichever way the client can. */
import type {
  CancellationToken,
  ClientCapabilities,
  CodeAction,
  CodeActionParams,
  Command,
  Connection,
  WorkspaceEdit,
} from 'vscode-languageserver';
import type { Request } from '../../../shared/protocol';
import { unlessRefused } from '../service/problem';
import { kindOf } from '../service/project';
import { offsetAt } from '../service/text';
import type { Dispatcher } from './dispatcher';
import { APPLY_COMMAND, applying, handle, type Action, type Deferred, type Resolved } from './feature';
import { FEATURES } from './features';

const ACTIONS: Request<CodeActionParams, Action[]> = { method: 'actions' };

export const ACTIONS_HANDLER = handle(
  ACTIONS,
  { lane: 'analysis', progress: 'Looking for fixes' },
  (context, { range, context: { diagnostics = [], only } }) => {
    const { file } = context;
    const selection = { start: offsetAt(file, range.start), end: offsetAt(file, range.end) };
    return FEATURES.flatMap(({ actions = [] }) => actions)
      .filter(({ documents }) => documents.includes(kindOf(file.path)))
      .flatMap((provider) => unlessRefused(() => provider.provide(context, selection, diagnostics)) ?? [])
      .filter(({ kind = 'quickfix' }) => only?.some((wanted) => `${kind}.`.startsWith(`${wanted}.`)) ?? true);
  },
);

function toCodeAction({ deferred, disabled, kind = 'quickfix', ...action }: Action, canResolve: boolean): CodeAction {
  if (disabled) return { ...action, kind, disabled: { reason: disabled } };
  if (!deferred) return { ...action, kind };
  return canResolve
    ? { ...action, kind, data: deferred }
    : { ...action, kind, command: applying(action.title, deferred) };
}

/** For a client that takes only commands. */
function toCommand({ title, command, deferred, edit }: Action): Command[] {
  const later = deferred ?? (edit && { edit });
  if (later) return [applying(title, later)];
  return command ? [{ ...command, title }] : [];
}

export function serveCodeActions(
  connection: Connection,
  dispatcher: Dispatcher,
  client: ClientCapabilities,
  tell: (note: string) => void,
): void {
  const support = client.textDocument?.codeAction;
  const canResolve = Boolean(support?.dataSupport && support.resolveSupport?.properties.includes('edit'));

  async function resolve({ method, params }: Deferred, token: CancellationToken): Promise<WorkspaceEdit | undefined> {
    const resolved = await dispatcher.request<Resolved>(method, params, { token });
    if (resolved?.notes?.length) tell(resolved.notes.join(' '));
    return resolved?.edit;
  }

  connection.onCodeAction(async (params, token) => {
    const actions = (await dispatcher.request<Action[]>(ACTIONS.method, params, { token })) ?? [];
    const offered = actions.filter(({ disabled }) => !disabled || support?.disabledSupport);
    return support?.codeActionLiteralSupport
      ? offered.map((action) => toCodeAction(action, canResolve))
      : offered.flatMap(toCommand);
  });
  connection.onCodeActionResolve(async (action, token) =>
    action.data ? { ...action, edit: await resolve(action.data, token) } : action,
  );
  connection.onExecuteCommand(async ({ command, arguments: [argument] = [] }, token) => {
    if (command !== APPLY_COMMAND || !argument) return null;
    const edit = argument.edit ?? (await resolve(argument, token));
    const response = edit && (await connection.workspace.applyEdit(edit));
    if (response?.applied === false)
      tell(`The editor did not apply the edit. ${response.failureReason ?? 'The document may have changed.'}`);
    return null;
  });
}
