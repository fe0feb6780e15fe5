/** Faulty variants of the languages, their tests, and how close a mended grammar comes to its language. */
import { nearMisses } from '../../server/src/examples/generate';
import type { Grammar } from '../../server/src/grammar/grammar';
import { Random } from '../../server/src/grammar/random';
import type { Reading } from '../../server/src/grammar/reading';
import { randomTree } from '../../server/src/grammar/sentences';
import { productive } from '../../server/src/grammar/sets';
import { frontier } from '../../server/src/grammar/tree';
import { automatonOf } from '../../server/src/lr/build';
import { treeOf } from '../../server/src/lr/parse';
import { coverage } from '../../server/src/mend/enrich';
import type { Test, Word } from '../../server/src/mend/test';
import { readRules, testOf } from '../../test/mend/toy';
import { withFault } from './faults';
import { LANGUAGES } from './languages';

const SAMPLE = 1000;
const MOST_CHOICES = 60;

export interface Variant {
  readonly faults: readonly string[];
  readonly faulty: Reading;
  readonly target: Grammar;
  readonly tests: readonly Test[];
}

export function spelling(words: readonly Word[]): string {
  return words.map(({ name }) => name).join(' ');
}

export function accepts(grammar: Grammar, words: readonly Word[]): boolean {
  const sentence = words.map(({ name }) => grammar.find(name) ?? -1);
  return !sentence.includes(-1) && treeOf(automatonOf(grammar), sentence) !== undefined;
}

/** For each language and each number of faults from 1 to 4, some variants that have sentences and fail a test. */
export function* variants(each: number, seed: number): Generator<Variant> {
  const random = new Random(seed);
  for (const original of Object.values(LANGUAGES)) {
    const target: Grammar = readRules(original).grammar;
    const sentences = coverage(target);
    const tests: Test[] = [
      ...sentences.map((sentence) => testOf(target, sentence, true)),
      ...nearMisses(target, sentences, random).map((sentence) => testOf(target, sentence, false)),
    ];
    for (let made = 0; made < 4 * each;) {
      let rules = original;
      const faults = Array.from({ length: 1 + (made % 4) }, () => {
        const next = withFault(original, rules, random);
        rules = next.rules;
        return next.fault;
      });
      const faulty: Reading = readRules(rules);
      const isUsable =
        productive(faulty.grammar)[faulty.grammar.starts[0]] &&
        faulty.findings.every(({ severity }) => severity !== 'error');
      if (!isUsable || tests.every(({ words, isPositive }) => accepts(faulty.grammar, words) === isPositive)) continue;
      made++;
      yield { faults, faulty, target, tests };
    }
  }
}

/** The share of one grammar's random sentences, but for those already seen, that another accepts. */
function agreement(source: Grammar, judge: Grammar, seen: ReadonlySet<string>): number {
  const random = new Random(1);
  const sample = new Map<string, boolean>();
  for (let attempt = 0; sample.size < SAMPLE && attempt < 10 * SAMPLE; attempt++) {
    const { words } = testOf(
      source,
      frontier(randomTree(source, source.starts[0], random, 1 + random.below(MOST_CHOICES))),
      true,
    );
    if (!seen.has(spelling(words)) && accepts(source, words)) sample.set(spelling(words), accepts(judge, words));
  }
  return sample.size === 0 ? 0 : [...sample.values()].filter(Boolean).length / sample.size;
}

export interface Accuracy {
  readonly precision: number;
  readonly recall: number;
  readonly f1: number;
}

export function accuracy(grammar: Grammar, target: Grammar, seen: ReadonlySet<string>): Accuracy {
  const [precision, recall] = [agreement(grammar, target, seen), agreement(target, grammar, seen)];
  return { precision, recall, f1: precision + recall === 0 ? 0 : (2 * precision * recall) / (precision + recall) };
}
