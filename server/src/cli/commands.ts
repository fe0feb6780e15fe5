import type { Command } from './command';

export interface Listing {
  readonly name: string;
  readonly summary: string;
  /** Only the command that runs is loaded, which keeps the start quick. */
  load(): Promise<{ readonly command: Command }>;
}

export const COMMANDS: readonly Listing[] = [
  { name: 'check', summary: 'Report the conflicts and mistakes in grammars', load: () => import('./check/check') },
  { name: 'fix', summary: 'Repair the conflicts of a grammar', load: () => import('./fix/fix') },
  {
    name: 'diff',
    summary: 'Show which inputs an edit loses, gains or regroups',
    load: () => import('./compare/compare'),
  },
  {
    name: 'restrict',
    summary: 'Generate a grammar from a natural one and its .restrict file',
    load: () => import('./restrict/restrict'),
  },
  { name: 'table', summary: 'Print the parse table or the automaton', load: () => import('./table/table') },
  { name: 'sets', summary: 'Print FIRST and FOLLOW, and why a token is in them', load: () => import('./sets') },
  { name: 'test', summary: 'Run the examples of a grammar', load: () => import('./examples/test') },
  {
    name: 'generate',
    summary: 'Write examples that cover every rule, and near misses',
    load: () => import('./examples/generate'),
  },
  { name: 'synthesize', summary: 'Find a smallest LL(1) grammar for examples', load: () => import('./ll1/synthesize') },
  { name: 'mend', summary: 'Patch a grammar so that it passes its examples', load: () => import('./mend/mend') },
  { name: 'lsp', summary: 'Run the language server', load: () => import('./lsp') },
];
