/** One state: its items with their lookaheads, ACTION, GOTO, and the automaton around it. */
import type { JSX } from 'preact';
import type { ActionRow, Neighbourhood, StateDetail, TableAction, TableItem } from '../../../shared/table';
import { AutomatonGraph } from './graph';
import { ConflictMark, Linked, Tokens, useAbridged } from './parts';

const MOST_ROWS = 12;

function ItemRow({ item: { rule, head, body, dot, isKernel, lookahead } }: { item: TableItem }): JSX.Element {
  return (
    <tr class={isKernel ? 'kernel' : 'predicted'}>
      <td class="number">{rule}</td>
      <td>
        <Linked to={rule > 0 ? { rule } : undefined} title={rule > 0 ? 'Go to the source' : undefined}>
          <code>
            {head}: {body.slice(0, dot).join(' ')} <b class="dot">•</b> {body.slice(dot).join(' ')}
          </code>
        </Linked>
      </td>
      <td>{lookahead && <Tokens names={lookahead} />}</td>
    </tr>
  );
}

function Items({ items }: { items: readonly TableItem[] }): JSX.Element {
  // A predicted item that is complete takes part in ACTION, so it is among those to show first.
  const leading = items.filter(({ isKernel, lookahead }) => isKernel || lookahead);
  const [shown, more] = useAbridged(
    [...leading, ...items.filter((item) => !leading.includes(item))],
    Math.max(MOST_ROWS, leading.length),
  );
  return (
    <section>
      <table class="rows items" aria-label="Items">
        <thead>
          <tr>
            <th class="number">Rule</th>
            <th>Item</th>
            <th>Lookahead</th>
          </tr>
        </thead>
        <tbody>
          {shown.map((item) => (
            <ItemRow item={item} />
          ))}
        </tbody>
      </table>
      {more}
    </section>
  );
}

function Action({ action }: { action: TableAction }): JSX.Element {
  if (action.kind === 'shift')
    return (
      <div>
        shift to <Linked to={{ state: action.target }}>state {action.target}</Linked>
      </div>
    );
  return action.kind === 'reduce' ? (
    <div>
      reduce{' '}
      <Linked to={{ rule: action.rule }}>
        <code>{action.text}</code>
      </Linked>
    </div>
  ) : (
    <div>accept</div>
  );
}

function Actions({ rows }: { rows: readonly ActionRow[] }): JSX.Element {
  const [shown, more] = useAbridged(rows, MOST_ROWS);
  return (
    <section>
      <table class="rows" aria-label="ACTION">
        <thead>
          <tr>
            <th>On token</th>
            <th colSpan={2}>ACTION</th>
          </tr>
        </thead>
        <tbody>
          {shown.map(({ tokens, actions, byPrecedence }) => (
            <tr class={actions.length > 1 ? 'conflict' : undefined}>
              <td>
                <Tokens names={tokens} />
              </td>
              <td>{actions.length === 0 ? 'error' : actions.map((action) => <Action action={action} />)}</td>
              <td class="aside muted">{actions.length > 1 ? <ConflictMark /> : byPrecedence && 'by precedence'}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {more}
    </section>
  );
}

function Gotos({ gotos }: Pick<StateDetail, 'gotos'>): JSX.Element {
  const [shown, more] = useAbridged(gotos, MOST_ROWS);
  return (
    <section>
      <table class="rows" aria-label="GOTO">
        <thead>
          <tr>
            <th>On nonterminal</th>
            <th>GOTO</th>
          </tr>
        </thead>
        <tbody>
          {shown.map(({ symbol, target }) => (
            <tr>
              <td>
                <code class="nonterminal">{symbol}</code>
              </td>
              <td>
                <Linked to={{ state: target }}>state {target}</Linked>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {more}
    </section>
  );
}

export function StateView({
  state,
  path,
  items,
  actions,
  gotos,
  around,
}: StateDetail & { around: Neighbourhood }): JSX.Element {
  return (
    <>
      <header>
        <h1>State {state}</h1>
        {path.length > 0 && (
          <span class="muted">
            after <code>{path.join(' ')}</code>
          </span>
        )}
      </header>
      <Items items={items} />
      {actions.length > 0 && <Actions rows={actions} />}
      {gotos.length > 0 && <Gotos gotos={gotos} />}
      <AutomatonGraph centre={state} around={around} />
    </>
  );
}
