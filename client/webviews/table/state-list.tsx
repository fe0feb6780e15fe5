/** The list of states. Only the rows in view are drawn, so its length does not matter. */
import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { StateSummary } from '../../../shared/table';
import { ConflictMark } from './parts';

/** As in table.css. */
const ROW_HEIGHT = 22;
const PAGE = 10;

interface Props {
  readonly states: readonly StateSummary[];
  readonly chosen: number;
  choose(state: number): void;
}

export function StateList({ states, chosen, choose }: Props): JSX.Element {
  const list = useRef<HTMLDivElement>(null);
  const [scrolled, setScrolled] = useState(0);
  const position = states.findIndex(({ state }) => state === chosen);

  useLayoutEffect(() => {
    const element = list.current;
    if (!element || position < 0) return;
    const top = position * ROW_HEIGHT;
    element.scrollTop = Math.min(top, Math.max(element.scrollTop, top + ROW_HEIGHT - element.clientHeight));
    setScrolled(element.scrollTop);
  }, [position]);

  function onKeyDown(event: KeyboardEvent): void {
    const moves: Record<string, number | undefined> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: PAGE,
      PageUp: -PAGE,
      End: Infinity,
      Home: -Infinity,
    };
    const move = moves[event.key];
    if (move === undefined) return;
    event.preventDefault();
    choose(states[Math.max(0, Math.min(states.length - 1, position + move))].state);
  }

  const first = Math.max(0, Math.floor(scrolled / ROW_HEIGHT) - PAGE);
  const shown = states.slice(first, first + Math.ceil(screen.height / ROW_HEIGHT) + 2 * PAGE);
  return (
    <div
      ref={list}
      class="state-list"
      role="listbox"
      aria-label="States"
      tabIndex={0}
      aria-activedescendant={`state-${chosen}`}
      onKeyDown={onKeyDown}
      onScroll={({ currentTarget }) => setScrolled(currentTarget.scrollTop)}
    >
      <div style={{ height: `${states.length * ROW_HEIGHT}px`, paddingTop: `${first * ROW_HEIGHT}px` }}>
        {shown.map(({ state, item, hasConflict }, i) => (
          <div
            key={state}
            id={`state-${state}`}
            role="option"
            aria-selected={state === chosen}
            aria-posinset={first + i + 1}
            aria-setsize={states.length}
            title={item}
            onClick={() => choose(state)}
          >
            <span class="number">{state}</span>
            <code>{item}</code>
            {hasConflict && <ConflictMark />}
          </div>
        ))}
      </div>
    </div>
  );
}
