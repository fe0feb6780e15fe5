import { RAILROAD } from '../shared/railroad';
import { SHEET, STATE, STATES } from '../shared/table';
import { openLarge, postgres } from './support/large';
import { median, timedAsync } from './support/measure';
import type { Section } from './support/section';

const RUNS = 7;
/** Each run asks for other states, so that none is answered from a cache. */
const STRIDE = 900;

export const section: Section = {
  title: 'The views',
  method: `The requests of the parse-table view and of the railroad diagram, over LSP, with PostgreSQL's grammar open and checked.
    Medians of ${RUNS}, without the time to draw.`,
  needs: ['shared'],
  async *measure() {
    const { editor, document } = await openLarge(postgres());
    const requests: Record<string, (run: number) => Promise<unknown>> = {
      'The list of all states': () => document.request(STATES.method),
      'A search in the states': () => document.request(STATES.method, { search: 'a_expr . AND' }),
      'One state with its neighbours': (run) => document.request(STATE.method, { state: run * STRIDE }),
      'A page of ACTION and GOTO': (run) => document.request(SHEET.method, { kind: 'lr', from: run * STRIDE }),
      'The railroad diagram of `a_expr`': () => document.ask(RAILROAD.method, '\na_expr‸:'),
    };
    for (const [what, request] of Object.entries(requests)) {
      const times: number[] = [];
      for (let run = 0; run < RUNS; run++) times.push(await timedAsync(() => request(run)));
      yield { what, value: median(times), unit: 'ms' };
    }
    await editor.stop();
  },
};
