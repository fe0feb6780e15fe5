/** Sentences that together use every production, and near misses: sentences one token away from those that the grammar does not derive. */
import { uniqueBy } from '../grammar/collections';
import { inShortestSentence, isUsable } from '../grammar/contexts';
import { END, ERROR, type Grammar, type Production, type Sym } from '../grammar/grammar';
import type { Random } from '../grammar/random';
import { treeWith } from '../grammar/samples';
import { frontier, node, type Tree } from '../grammar/tree';
import { UNWATCHED, type Work } from '../grammar/work';
import type { Automaton } from '../lr/automaton';
import { accepts, treeOf } from '../lr/parse';
import { derive } from './derive';
import { located, nodesOf } from './trees';

export interface Coverage {
  /** The generated parser accepts each. */
  readonly sentences: readonly (readonly Sym[])[];
  /** The productions that no sentence without `error` can use. */
  readonly unusable: readonly Production[];
  /** Those that the parser reduced in none of the sentences that were tried: precedence or a conflict keeps it from them. */
  readonly missed: readonly Production[];
}

const ATTEMPTS = 300;

export function coveringSentences(automaton: Automaton, random: Random, work: Work = UNWATCHED): Coverage {
  const { grammar } = automaton;
  const usable = grammar.productions.filter((production) => isUsable(grammar, production));
  const covered = new Set<Production>();
  const sentences: Sym[][] = [];
  usable.forEach((production, done) => {
    work.checkpoint();
    work.progress('Covering the rules', done / usable.length);
    for (let attempt = 0; attempt < ATTEMPTS && !covered.has(production); attempt++) {
      const tree =
        attempt === 0 ? (inShortestSentence(grammar, node(production)) as Tree) : treeWith(grammar, production, random);
      const sentence = frontier(tree).filter((token) => token !== END);
      const parsed = parsedAs(automaton, sentence, tree);
      const used = parsed
        ? nodesOf(located(grammar, parsed)).flatMap(({ alternatives }) =>
            alternatives.map((alternative) => alternative.production),
          )
        : [];
      if (!used.includes(production)) continue;
      sentences.push(sentence);
      for (const other of used) covered.add(other);
    }
  });
  return {
    sentences: uniqueBy(sentences, String),
    unusable: grammar.productions.filter((production) => !isUsable(grammar, production)),
    missed: usable.filter((production) => !covered.has(production)),
  };
}

function parsedAs(automaton: Automaton, sentence: readonly Sym[], intended: Tree): Tree | undefined {
  if (!automaton.grammar.generator.generalised) return treeOf(automaton, sentence, intended.symbol);
  return accepts(automaton, sentence, intended.symbol) ? intended : undefined;
}

/** The sentence with one token inserted, deleted or replaced. */
export function withFault(grammar: Grammar, sentence: readonly Sym[], random: Random): Sym[] {
  const token = ERROR + 1 + random.below(grammar.tokenCount - ERROR - 1);
  const kind = sentence.length === 0 ? 'insert' : random.pick(['insert', 'delete', 'replace']);
  const at = random.below(sentence.length + (kind === 'insert' ? 1 : 0));
  return sentence.toSpliced(at, kind === 'insert' ? 0 : 1, ...(kind === 'delete' ? [] : [token]));
}

const FAULTS_TRIED = 20;

/** One for each sentence, where one is found. */
export function nearMisses(
  grammar: Grammar,
  sentences: readonly (readonly Sym[])[],
  random: Random,
  work: Work = UNWATCHED,
): Sym[][] {
  if (grammar.tokenCount <= ERROR + 1) return [];
  const misses = new Map<string, Sym[]>();
  sentences.forEach((sentence, done) => {
    work.checkpoint();
    work.progress('Finding near misses', done / sentences.length);
    for (let attempt = 0; attempt < FAULTS_TRIED; attempt++) {
      const faulty = withFault(grammar, sentence, random);
      if (misses.has(String(faulty)) || derive(grammar, faulty).derives) continue;
      misses.set(String(faulty), faulty);
      break;
    }
  });
  return [...misses.values()];
}
