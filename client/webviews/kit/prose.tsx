import type { JSX } from 'preact';
import { piecesOf } from '../../../shared/prose';

export function Prose({ text }: { text: string }): JSX.Element {
  return <>{piecesOf(text).map((part, i) => (i % 2 === 1 ? <code>{part}</code> : part))}</>;
}
