import type { JSX } from 'preact';
import type { Station } from '../../../shared/railroad';
import { caller, mount } from '../kit/page';
import { TrackDiagram } from './diagram';
import type { RailroadCalls, Railroads } from './state';
import './railroad.css';

const call = caller<RailroadCalls>();

function visit({ definition }: Station): void {
  if (definition) void call('jump', definition);
}

function RailroadView({ diagrams }: Railroads): JSX.Element {
  const usedBy = diagrams.at(0)?.usedBy ?? [];
  return (
    <main>
      {diagrams.length === 0 && <p class="muted">This grammar has no rule yet.</p>}
      {diagrams.map(({ name, track }) => (
        <section>
          <h1>
            <code>{name}</code>
          </h1>
          <div class="scrolling">
            <TrackDiagram track={track} label={`Railroad diagram of ${name}`} visit={visit} />
          </div>
        </section>
      ))}
      {usedBy.length > 0 && (
        <footer>
          <span class="muted">Used by</span>
          {usedBy.map((user) => (
            <button class="link" onClick={() => visit(user)}>
              <code>{user.name}</code>
            </button>
          ))}
        </footer>
      )}
    </main>
  );
}

mount(RailroadView);
