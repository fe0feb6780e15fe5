/** The parse-table view: four tabs under one search. */
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Link, StateSummary, TableFilter } from '../../../shared/table';
import { mount } from '../kit/page';
import { call, TableContext, useAnswer } from './calls';
import { Pending } from './parts';
import { SheetView } from './sheet';
import type { Place, Tab, Table } from './state';
import { StateView } from './state-detail';
import { StateList } from './state-list';
import { Why } from './why';
import './table.css';

const TABS: Record<Tab, string> = { states: 'States', lr: 'ACTION and GOTO', ll1: 'LL(1)', sets: 'FIRST and FOLLOW' };

function Tabs({ tab, setTab }: { tab: Tab; setTab: (tab: Tab) => void }): JSX.Element {
  const tabs = Object.keys(TABS) as Tab[];
  function onKeyDown({ key }: KeyboardEvent): void {
    const move = { ArrowRight: 1, ArrowLeft: tabs.length - 1 }[key];
    if (move) document.getElementById(tabs[(tabs.indexOf(tab) + move) % tabs.length])?.focus();
  }
  return (
    <div role="tablist" onKeyDown={onKeyDown}>
      {tabs.map((each) => (
        <button
          id={each}
          role="tab"
          aria-selected={each === tab}
          tabIndex={each === tab ? 0 : -1}
          onFocus={() => setTab(each)}
        >
          {TABS[each]}
        </button>
      ))}
    </div>
  );
}

function Filter({
  tab,
  filter,
  setFilter,
}: {
  tab: Tab;
  filter: TableFilter;
  setFilter: (filter: TableFilter) => void;
}): JSX.Element {
  const isLr = tab === 'states' || tab === 'lr';
  return (
    <div class="filter">
      <input
        type="search"
        aria-label="Search"
        placeholder={isLr ? 'State number, or part of an item' : 'Nonterminal'}
        autofocus
        value={filter.search ?? ''}
        onInput={({ currentTarget }) => setFilter({ ...filter, search: currentTarget.value })}
      />
      <label>
        <input
          type="checkbox"
          checked={filter.conflictsOnly ?? false}
          onChange={({ currentTarget }) => setFilter({ ...filter, conflictsOnly: currentTarget.checked })}
        />
        {isLr ? 'Conflicts only' : 'LL(1) conflicts only'}
      </label>
    </div>
  );
}

/** A link to another state is gone once it has been followed, and the keyboard must not be left nowhere. */
function catchFocus(element: HTMLElement | null): void {
  if (document.hasFocus() && document.activeElement === document.body) element?.focus();
}

function Detail({ state }: { state: number }): JSX.Element {
  const { value, failure } = useAnswer('state', state);
  if (value === null) return <p class="notice muted">The automaton has no state {state} now.</p>;
  return value ? (
    <article key={value.state} ref={catchFocus} class="detail" tabIndex={-1}>
      <StateView {...value} />
    </article>
  ) : (
    <Pending failure={failure} />
  );
}

function States({
  states,
  chosen,
  choose,
}: {
  states: readonly StateSummary[];
  chosen?: number;
  choose: (state: number) => void;
}): JSX.Element {
  const state = chosen ?? (states.find(({ hasConflict }) => hasConflict) ?? states.at(0))?.state;
  if (state === undefined) return <p class="notice muted">No state matches.</p>;
  return (
    <div class="states">
      {states.length > 0 && <StateList states={states} chosen={state} choose={choose} />}
      <Detail state={state} />
    </div>
  );
}

function Content({ place, go }: { place: Place; go: (change: Partial<Place>) => void }): JSX.Element {
  const { tab, filter, state, why } = place;
  const { value: list, failure } = useAnswer('states', filter);
  return (
    <main>
      <Tabs tab={tab} setTab={(tab) => go({ tab })} />
      <Filter tab={tab} filter={filter} setFilter={(filter) => go({ filter, state: undefined })} />
      <div class="content" role="tabpanel" aria-labelledby={tab}>
        {tab !== 'states' && <SheetView key={JSON.stringify([tab, filter])} kind={tab} filter={filter} />}
        {tab === 'sets' &&
          (why ? (
            <Why membership={why} />
          ) : (
            <p class="notice muted">Click a token to see the productions that put it there.</p>
          ))}
        {tab === 'states' &&
          (list ? (
            <States states={list.states} chosen={state} choose={(state) => go({ state })} />
          ) : (
            <Pending failure={failure} />
          ))}
      </div>
      <footer class="muted" aria-live="polite">
        {list?.summary}
      </footer>
    </main>
  );
}

function GrammarTable({ revision, wanted }: Table): JSX.Element {
  const [place, setPlace] = useState<Place>(wanted?.place ?? { tab: 'states', filter: {} });
  useEffect(() => wanted && setPlace(wanted.place), [wanted?.revision]);
  const go = (change: Partial<Place>): void => setPlace((before) => ({ ...before, ...change }));

  function follow(link: Link): void {
    if ('rule' in link) void call('jumpToRule', link.rule);
    else go('state' in link ? { tab: 'states', state: link.state } : { why: link });
  }

  return (
    <TableContext.Provider value={{ revision, follow }}>
      <Content place={place} go={go} />
    </TableContext.Provider>
  );
}

mount((table: Table) => <GrammarTable key={table.uri} {...table} />);
