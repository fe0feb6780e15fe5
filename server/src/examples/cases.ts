/** The sentences of an examples file: one for each example, and one for each file that a glob matches. */
import type { Grammar, Sym } from '../grammar/grammar';
import type { SourceFile } from '../grammar/reading';
import { UNWATCHED, type Work } from '../grammar/work';
import type { Example, ExamplesFile, Problem, Stretch } from './file';
import { Tokeniser, type Group, type Token } from './tokenise';

/** The other files that an examples file draws on, which a shell has read. */
export interface Surroundings {
  readonly lexer?: SourceFile;
  /** The files that each glob matches. In place of one that cannot be read stands the reason. */
  readonly matches?: ReadonlyMap<string, readonly (SourceFile | string)[]>;
}

export interface Case {
  readonly example: Example;
  /** The file that the tokens' offsets count in, where it is not the examples file. */
  readonly file?: SourceFile;
  readonly tokens: readonly Token[];
  /** The tokens' symbols. */
  readonly sentence: readonly Sym[];
  readonly groups: readonly Group[];
  /** The symbols that may derive it: the one that a `start` line names, or the grammar's own. */
  readonly roots: readonly Sym[];
}

export interface Suite {
  readonly cases: readonly Case[];
  /** The file's own, and what kept an example from becoming a case. */
  readonly problems: readonly Problem[];
  readonly tokeniser: Tokeniser;
}

function problemAt({ start, end }: Stretch, message: string, severity: Problem['severity'] = 'error'): Problem {
  return { severity, message, start, end };
}

function rootsOf({ root }: Example, grammar: Grammar | undefined): readonly Sym[] | undefined {
  if (!grammar || root === undefined) return grammar?.starts ?? [];
  const symbol = grammar.find(root);
  return symbol === undefined || grammar.isToken(symbol) ? undefined : [symbol];
}

function declarationProblems(
  file: ExamplesFile,
  grammar: Grammar | undefined,
  lexer: SourceFile | undefined,
): Problem[] {
  const problems = file.tokens.flatMap((line) => {
    if (!grammar || line.name === undefined) return [];
    const symbol = grammar.find(line.name);
    return symbol !== undefined && grammar.isToken(symbol)
      ? []
      : [problemAt(line, `The grammar has no token ${line.name}.`, 'warning')];
  });
  if (grammar && file.lexer && file.lexer.text !== 'none' && !lexer)
    problems.push(problemAt(file.lexer, `The lexer ${file.lexer.text} cannot be read.`));
  return problems;
}

/** Without a grammar, every symbol is `UNKNOWN` and only the tokens' names tell them apart. */
export function suiteOf(
  file: ExamplesFile,
  grammar: Grammar | undefined,
  { lexer, matches }: Surroundings = {},
  work: Work = UNWATCHED,
): Suite {
  const tokeniser = new Tokeniser({ lines: file.tokens, grammar, lexer });
  const problems = [...file.problems, ...declarationProblems(file, grammar, lexer)];
  const cases: Case[] = [];
  const add = (example: Example, roots: readonly Sym[], source?: SourceFile | string): void => {
    work.checkpoint();
    if (typeof source === 'string') return void problems.push(problemAt(example, source));
    const {
      tokens,
      groups,
      problems: faults,
    } = source
      ? tokeniser.tokenise({ text: source.text, offset: 0 }, 'file')
      : tokeniser.tokenise(example, example.form === 'grouped' ? 'grouped' : 'text');
    problems.push(...faults.map((fault) => (source ? problemAt(example, `${source.path}: ${fault.message}`) : fault)));
    if (faults.length === 0)
      cases.push({ example, file: source, tokens, sentence: tokens.map(({ symbol }) => symbol), groups, roots });
  };
  for (const example of file.examples) {
    const roots = rootsOf(example, grammar);
    const sources = matches?.get(example.text) ?? [];
    if (!roots)
      problems.push(
        problemAt(example, `The start line above names ${example.root}, which is no nonterminal of the grammar.`),
      );
    else if (example.form !== 'files') add(example, roots);
    else if (sources.length === 0) problems.push(problemAt(example, `No file matches ${example.text}.`));
    else for (const source of sources) add(example, roots, source);
  }
  return { cases, problems: problems.sort((a, b) => a.start - b.start), tokeniser };
}
