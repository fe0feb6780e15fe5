import { setTimeout as sleep } from 'node:timers/promises';
import {
  generatorTimer,
  hasConflict,
  ocaml,
  openLarge,
  postgres,
  postgresWithActions,
  type LargeGrammar,
} from './support/large';
import { median, timedAsync } from './support/measure';
import type { Figure, Section } from './support/section';

const WARM_UPS = 2;
const EDITS = 7;
/** Lets the server finish what follows the squiggles, so that it does not slow the generator down. */
const PAUSE_MS = 300;

/** Times edits and runs of the generator in turn, so that both meet the same load. */
async function beside(
  grammar: LargeGrammar,
  timeEdit: (n: number) => Promise<number>,
): Promise<Pick<Figure, 'value' | 'unit' | 'peer'>> {
  const timeGenerator = generatorTimer(grammar);
  const [ours, theirs]: number[][] = [[], []];
  for (let n = 1; n <= WARM_UPS + EDITS; n++) {
    ours.push(await timeEdit(n));
    await sleep(PAUSE_MS);
    theirs.push(timeGenerator());
  }
  return {
    value: median(ours.slice(WARM_UPS)),
    unit: 'ms',
    peer: { name: grammar.generator[0], value: median(theirs.slice(WARM_UPS)) },
  };
}

async function ruleEdit(what: string, grammar: LargeGrammar): Promise<Figure> {
  const server = await openLarge(grammar);
  const figure = await beside(grammar, (n) => server.timeConflict(n));
  await server.editor.stop();
  return { what, ...figure, atMost: 1 };
}

async function* codeEdits(grammar: LargeGrammar): AsyncIterable<Figure> {
  const { editor, document } = await openLarge(grammar);
  const places = { 'an action': 'n->location', 'a comment': '/*', 'the prologue': '%{' };
  for (const [place, needle] of Object.entries(places)) {
    const figure = await beside(grammar, () => {
      document.replace(needle, `${needle} x`);
      return timedAsync(() => document.diagnostics());
    });
    yield { what: `Edit in ${place}, PostgreSQL with actions`, ...figure, atMost: 0.2 };
  }
  await editor.stop();
}

async function* requestsDuringAnalysis(grammar: LargeGrammar): AsyncIterable<Figure> {
  const { editor, document, addConflict } = await openLarge(grammar);
  let edit = 0;
  for (const request of ['Hover', 'Completion']) {
    const times: number[] = [];
    for (let n = 0; n < WARM_UPS + EDITS; n++) {
      addConflict(++edit);
      const answer = document.ask(`textDocument/${request.toLowerCase()}`, ' ‸opt_drop_behavior');
      times.push(await timedAsync(() => answer));
      if (!(await answer)) throw new Error(`${request} had no answer`);
      await document.diagnostics(hasConflict);
      await sleep(PAUSE_MS);
    }
    yield {
      what: `${request} right after an edit of the rules, PostgreSQL with actions`,
      value: median(times.slice(WARM_UPS)),
      unit: 'ms',
      atMost: 50,
    };
  }
  await editor.stop();
}

export const section: Section = {
  title: 'From an edit to its diagnostics',
  method: `A client drives the built server over standard input and output. An edit of the rules adds a conflict that no earlier
    version had, and the clock stops when its diagnostic arrives. Each edit is followed by a run of \`bison -fsyntax-only\` or
    \`menhir --interpret\` on the same file. Figures are medians of ${EDITS} edits after ${WARM_UPS} that warm the server up.
    The corpus has no action code, so "with actions" fills each action with C, to about the size of the original file.
    The first hover or completion after an edit of the rules waits until the whole file has been read again, so that it is never stale.
    That reading, beside the worker's own and on code that is not yet fully compiled, takes most of its time.`,
  needs: ['shared', 'bison', 'menhir'],
  async *measure() {
    yield await ruleEdit('Edit of the rules, PostgreSQL', postgres());
    yield await ruleEdit('Edit of the rules, PostgreSQL with actions', postgresWithActions());
    yield await ruleEdit('Edit of the rules, OCaml', ocaml());
    yield* codeEdits(postgresWithActions());
    yield* requestsDuringAnalysis(postgresWithActions());
  },
};
