/** The large grammars of the benchmarks, the edits made to them, and the generators that they are timed beside. */
import { join } from 'node:path';
import { dialectFor } from '../../server/src/dialects';
import { startEditor } from '../../test/support/editor';
import { folderWith } from '../../test/support/product';
import { corpusFile, timedAsync, timedProgram } from './measure';

export interface LargeGrammar {
  readonly name: string;
  readonly text: string;
  /** The head of a rule, after which alternatives are inserted. */
  readonly rule: string;
  /** An alternative that differs for each `n`. Inserted twice, it is a conflict. */
  readonly alternative: (n: number) => string;
  readonly generator: readonly string[];
}

export const BISON = ['bison', '-Wnone', '-fsyntax-only'];
export const MENHIR = ['menhir', '--interpret'];

/** Spells a number in binary with two tokens, so that a thousand edits stay short. */
function spelled(n: number, zero: string, one: string): string {
  return [...n.toString(2)].map((digit) => (digit === '0' ? zero : one)).join(' ');
}

export function postgres(): LargeGrammar {
  const { text } = corpusFile('bison/postgres.y');
  return {
    name: 'postgres.y',
    text,
    rule: '\nopt_drop_behavior:',
    alternative: (n) => ` ABORT_P ${spelled(n, 'ZONE', 'YES_P')} { } |`,
    generator: BISON,
  };
}

export function ocaml(): LargeGrammar {
  const { text } = corpusFile('menhir/ocaml.mly');
  return {
    name: 'ocaml.mly',
    text,
    rule: '\ndirection_flag:',
    alternative: (n) => ` WHILE ${spelled(n, 'DONE', 'DO')} { () } |`,
    generator: MENHIR,
  };
}

/** The corpus has no action code. This fills each action with C, which brings the file to about the size of the original. */
export function postgresWithActions(): LargeGrammar {
  const grammar = postgres();
  const action = `{
\t\t\t\t\tNode *n = makeNode(Node); /* a } in a comment */
\t\t\t\t\tif (n != NULL) { n->name = "a { in a string"; }
\t\t\t\t\tn->location = @$;
\t\t\t\t}`;
  const rules = grammar.text.indexOf('\n%%');
  return { ...grammar, text: grammar.text.slice(0, rules) + grammar.text.slice(rules).replaceAll('{ }', () => action) };
}

/** Copies of all of PostgreSQL's rules under new names, each copy behind a token of its own. */
export function postgresTimes(copies: number): LargeGrammar {
  const original = postgres();
  const { grammar } = dialectFor(original.name).read({ path: original.name, text: original.text });
  const nonterminals = new Set(grammar.nonterminals.map((symbol) => grammar.name(symbol)));
  const [declarations, rules] = original.text.split(/^%%$/m);
  const suffixes = Array.from({ length: copies }, (_, nth) => (nth === 0 ? '' : `_copy${nth}`));
  const text = [
    `${declarations}%token ${suffixes.map((suffix) => `ENTER${suffix}`).join(' ')}\n%%`,
    `any_copy: ${suffixes.map((suffix) => `ENTER${suffix} ${grammar.name(grammar.starts[0])}${suffix} { }`).join(' | ')};`,
    ...suffixes.map((suffix) => rules.replace(/\w+/g, (word) => (nonterminals.has(word) ? word + suffix : word))),
  ];
  return { ...original, text: text.join('\n') };
}

/** Writes the grammar to a file, and returns a function that times one run of its generator. */
export function generatorTimer({ name, text, generator }: LargeGrammar): () => number {
  const path = join(folderWith({ [name]: text }), name);
  return () => timedProgram([...generator, path]);
}

export function hasConflict(diagnostics: readonly { code?: unknown }[]): boolean {
  return diagnostics.some(({ code }) => code === 'shift-reduce' || code === 'reduce-reduce');
}

/** A language server with the grammar open and checked. */
export async function openLarge(grammar: LargeGrammar, options = {}) {
  const editor = await startEditor(options);
  const document = await editor.open(grammar.name, grammar.text);
  await document.diagnostics();
  let inserted = '';

  /** Replaces what it last inserted. */
  function insert(text: string): void {
    document.replace(grammar.rule + inserted, grammar.rule + text);
    inserted = text;
  }

  return {
    editor,
    document,
    addConflict: (n: number) => insert(grammar.alternative(n).repeat(2)),
    /** The milliseconds from an edit that adds a conflict to its diagnostic. The edit is then undone. */
    async timeConflict(n: number): Promise<number> {
      this.addConflict(n);
      const time = await timedAsync(() => document.diagnostics(hasConflict));
      insert('');
      await document.diagnostics();
      await document.settled();
      return time;
    },
  };
}
