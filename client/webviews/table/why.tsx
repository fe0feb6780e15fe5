import type { JSX } from 'preact';
import type { Membership, Reason } from '../../../shared/table';
import { useAnswer } from './calls';

function ReasonView({ statement, chain }: Reason): JSX.Element {
  if (chain.length === 0) return <p class="muted">{statement}</p>;
  return (
    <section>
      <h2>{statement}</h2>
      <ol>
        {chain.map(({ claim, production }) => (
          <li>
            {claim} {production && <code class="nonterminal">{production}</code>}
          </li>
        ))}
      </ol>
    </section>
  );
}

/** The productions that put a token in a nonterminal's FIRST and FOLLOW. */
export function Why({ membership }: { membership: Membership }): JSX.Element {
  const { value: reasons, failure } = useAnswer('why', membership);
  return (
    <aside class="why" aria-live="polite">
      {failure ?? reasons?.map((reason) => <ReasonView {...reason} />)}
    </aside>
  );
}
