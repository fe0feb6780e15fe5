import type { ComponentChildren, JSX } from 'preact';
import { useContext, useState } from 'preact/hooks';
import type { Link } from '../../../shared/table';
import { TableContext } from './calls';

export function Linked({
  to,
  title,
  children,
}: {
  to?: Link;
  title?: string;
  children: ComponentChildren;
}): JSX.Element {
  const { follow } = useContext(TableContext);
  return to ? (
    <button class="link" title={title} onClick={() => follow(to)}>
      {children}
    </button>
  ) : (
    <span title={title}>{children}</span>
  );
}

/** The first members of a long list, and a way to ask for the rest. */
export function useAbridged<T>(all: readonly T[], limit: number): [readonly T[], JSX.Element | undefined] {
  const [isWhole, setWhole] = useState(false);
  if (isWhole || all.length <= limit + 1) return [all, undefined];
  return [
    all.slice(0, limit),
    <button class="link more" onClick={() => setWhole(true)}>
      and {all.length - limit} more
    </button>,
  ];
}

export function Tokens({ names }: { names: readonly string[] }): JSX.Element {
  const [shown, more] = useAbridged(names, 12);
  return (
    <span class="spaced">
      {shown.map((name) => (
        <code class="token">{name}</code>
      ))}
      {more}
    </span>
  );
}

/** Stands for an answer that has not come, or says why none will. */
export function Pending({ failure }: { failure?: string }): JSX.Element {
  return failure ? (
    <p class="notice remark warning" role="alert">
      {failure}
    </p>
  ) : (
    <p class="notice muted">Building the table…</p>
  );
}

export function ConflictMark(): JSX.Element {
  return <span class="conflict-mark">conflict</span>;
}
