import { setTimeout as sleep } from 'node:timers/promises';
import { hasConflict, openLarge, postgresWithActions } from './support/large';
import { MemoryProbe } from './support/memory';
import type { Section } from './support/section';

const WARM_UPS = 50;
const EDITS = 1000;
const BURST = 5;
const KEYSTROKE_MS = 20;

export const section: Section = {
  title: 'Memory',
  method: `The server holds PostgreSQL's grammar with actions. Every edit changes the rules. They come in bursts of ${BURST}, ${KEYSTROKE_MS} ms
    apart, so most analyses are cancelled, and each burst ends with its diagnostics and a hover. "Live" is what the heaps and
    buffers of all threads hold after a garbage collection.`,
  needs: ['shared'],
  async *measure() {
    const probe = new MemoryProbe();
    const { editor, document, addConflict } = await openLarge(postgresWithActions(), {
      nodeArguments: probe.nodeArguments,
    });
    const type = async (first: number, count: number): Promise<{ peak: number; live: number }> => {
      for (let n = 1; n <= count; n++) {
        addConflict(first + n);
        if (n % BURST !== 0) await sleep(KEYSTROKE_MS);
        else
          await Promise.all([
            document.diagnostics(hasConflict),
            document.ask('textDocument/hover', ' ‸opt_drop_behavior'),
          ]);
      }
      await document.settled();
      return probe.read(editor.server);
    };

    const opened = await probe.read(editor.server);
    const before = await type(0, WARM_UPS);
    const after = await type(WARM_UPS, EDITS);
    document.close();
    await editor.diagnostics(document.uri, (diagnostics) => diagnostics.length === 0);
    const closed = await probe.read(editor.server);
    await editor.stop();

    const edits = `${EDITS.toLocaleString('en-US')} more edits`;
    yield { what: 'Peak resident size, once open', value: opened.peak, unit: 'MB', atMost: 300 };
    yield { what: 'Peak resident size over all edits', value: after.peak, unit: 'MB', atMost: 300 };
    yield {
      what: `Live after ${edits}`,
      value: after.live,
      unit: 'MB',
      peer: { name: `after ${WARM_UPS}`, value: before.live },
      atMost: 1.1,
    };
    yield {
      what: 'Live once the document is closed',
      value: closed.live,
      unit: 'MB',
      peer: { name: 'open', value: after.live },
      atMost: 0.5,
    };
  },
};
