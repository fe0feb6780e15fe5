/** Trees or changes side by side. The one of the quick pick's highlighted row stands out. */
import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { caller, mount } from '../kit/page';
import { Prose } from '../kit/prose';
import { Tree } from '../kit/tree';
import type { Card, Preview, PreviewCalls } from './state';
import './preview.css';

const call = caller<PreviewCalls>();
const LINE_CLASSES: Record<string, string> = { '+': 'added', '-': 'removed', '@': 'place' };

function Diff({ lines }: { lines: readonly string[] }): JSX.Element {
  return (
    <pre class="diff">
      {lines.map((line) => (
        <div class={LINE_CLASSES[line[0]]}>{line[0] === '@' ? line.slice(1) : `${line[0]} ${line.slice(1)}`}</div>
      ))}
    </pre>
  );
}

function Picture({ tree, diff, absence, example, title }: Card): JSX.Element | undefined {
  if (tree) return <Tree tree={tree} description={example ?? title} />;
  if (diff) return <Diff lines={diff} />;
  return absence ? <p class="absence muted">{absence}</p> : undefined;
}

function CardView({ card, isActive, choose }: { card: Card; isActive: boolean; choose?: () => void }): JSX.Element {
  const element = useRef<HTMLElement>(null);
  useEffect(() => {
    if (isActive && card.diff) scrollTo(0, 0);
    else if (isActive) element.current?.scrollIntoView({ block: 'nearest' });
  }, [isActive, card.title]);
  return (
    <section ref={element} class="card" aria-current={isActive} aria-label={card.title} onDblClick={choose}>
      <h2>
        <Prose text={card.title} />
      </h2>
      {card.badges && (
        <p class="badges">
          {card.badges.map((badge) => (
            <span class="badge">{badge}</span>
          ))}
        </p>
      )}
      <div class="picture">
        <Picture {...card} />
      </div>
      {card.comparison && (
        <p class="comparison">
          <Prose text={card.comparison} />
        </p>
      )}
      {card.warnings?.map((warning) => (
        <p class="remark warning">
          <Prose text={warning} />
        </p>
      ))}
      {card.notes?.map((note) => (
        <p class="remark">
          <Prose text={note} />
        </p>
      ))}
    </section>
  );
}

/** The highlighted tree stands beside the first one, which stands beside its nearest rival. A diff stands alone. */
function comparison(cards: readonly Card[], active: number): number[] {
  return cards[active].diff || cards.length === 1 ? [active] : [0, Math.max(1, active)];
}

function PreviewView({ title, cards, active }: Preview): JSX.Element {
  const isChoice = active !== undefined;
  const shown = isChoice ? comparison(cards, active) : [...cards.keys()];
  return (
    <main class={isChoice ? 'choice' : undefined} style={{ '--rows': cards.length }}>
      <h1>
        <Prose text={title} />
      </h1>
      <div class="cards">
        {shown.map((index) => (
          <CardView
            card={cards[index]}
            isActive={index === active}
            choose={isChoice ? () => void call('choose', index) : undefined}
          />
        ))}
      </div>
    </main>
  );
}

mount(PreviewView);
