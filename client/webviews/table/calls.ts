import { createContext } from 'preact';
import { useContext, useEffect, useState } from 'preact/hooks';
import type { Link } from '../../../shared/table';
import { caller } from '../kit/page';
import type { TableCalls } from './state';

export const call = caller<TableCalls>();

/** The grammar's revision, and what a click on a link does. */
export const TableContext = createContext<{ readonly revision: number; follow(link: Link): void }>({
  revision: 0,
  follow: () => undefined,
});

interface Answer<T> {
  readonly value?: T;
  readonly failure?: string;
}

/** The answer to a call, asked again when its argument or the grammar changes. The old answer stays until the new one is there. */
export function useAnswer<Name extends keyof TableCalls>(
  name: Name,
  argument: Parameters<TableCalls[Name]>[0],
): Answer<Awaited<ReturnType<TableCalls[Name]>>> {
  const { revision } = useContext(TableContext);
  const [answer, setAnswer] = useState<Answer<Awaited<ReturnType<TableCalls[Name]>>>>({});
  useEffect(() => {
    let isWanted = true;
    call(name, argument).then(
      (value) => isWanted && setAnswer({ value }),
      ({ message }: Error) => isWanted && message && setAnswer({ failure: message }),
    );
    return () => {
      isWanted = false;
    };
  }, [revision, JSON.stringify(argument)]);
  return answer;
}
