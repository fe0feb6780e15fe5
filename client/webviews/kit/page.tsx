/** The page's end of a `Panel`. Preact writes all text as text, so a grammar cannot put markup on a page. */
import { render, type ComponentType } from 'preact';
import type { Calls, FromPage, ToPage } from './messages';
import './theme.css';

const vscode = acquireVsCodeApi();
const pending = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>();
let lastCall = 0;

function post(message: FromPage): void {
  vscode.postMessage(message);
}

/** Draws each state that the panel sends. */
export function mount<State extends object>(View: ComponentType<State>): void {
  window.addEventListener('message', ({ data }: MessageEvent<ToPage<State>>) => {
    if (data.kind === 'state') return render(<View {...data.state} />, document.getElementById('root') as HTMLElement);
    if (data.kind === 'result') pending.get(data.id)?.resolve(data.result);
    else pending.get(data.id)?.reject(new Error(data.message));
    pending.delete(data.id);
  });
  post({ kind: 'ready' });
}

export type Caller<C extends Calls<C>> = <Name extends keyof C & string>(
  name: Name,
  argument: Parameters<C[Name]>[0],
) => Promise<Awaited<ReturnType<C[Name]>>>;

/** Calls the functions that the panel was given. */
export function caller<C extends Calls<C>>(): Caller<C> {
  return (name, argument) =>
    new Promise((resolve, reject) => {
      const id = ++lastCall;
      pending.set(id, { resolve, reject });
      post({ kind: 'call', id, name, argument });
    });
}
