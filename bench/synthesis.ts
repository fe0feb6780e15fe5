import type { Grammar } from '../server/src/grammar/grammar';
import { loadZ3 } from '../server/src/host/z3';
import { parseLL1 } from '../server/src/ll/parse';
import { shortestSentences } from '../server/src/synthesis/samples';
import { searchGrammar, type SearchResult } from '../server/src/synthesis/search';
import { sizeOf, Specification } from '../server/src/synthesis/specification';
import { grammarOf } from '../test/support/grammars';
import { examplesOf, LANGUAGES, shapeOf } from './ll/languages';
import type { Section } from './support/section';

const SECONDS = 60;

function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

function includes(larger: Grammar, smaller: Grammar): boolean {
  const translated = shortestSentences(smaller, 2000, 40).map((sentence) =>
    sentence.map((token) => larger.find(smaller.name(token)) ?? -1),
  );
  return translated.every((sentence) => parseLL1(larger, sentence).outcome === 'accepted');
}

function outcomeOf({ grammar, isComplete, ruledOut }: SearchResult, reference: Grammar, seconds: number): string {
  if (!grammar) return `none found; sizes up to ${ruledOut} ruled out`;
  const language =
    includes(grammar, reference) && includes(reference, grammar) ? 'the same language' : 'another language';
  return `${seconds.toFixed(1)} s, size ${sizeOf(grammar)}${isComplete ? '' : ' (not proved smallest)'}, ${language}`;
}

export const section: Section = {
  title: 'LL(1) synthesis',
  method: `Fourteen languages have reference grammars with the productions, longest body, tokens and nonterminals of the Cyclops paper's Table 4,
and as many accepted examples, of about the same mean length. The paper is given each template and has no rejected examples (from 3 s to over an hour).
Here no bound is given, the prefixes and one-token edits of the examples that lie outside the language are rejected, and the time, in CPU seconds,
includes the proof that no grammar is smaller. The result is compared with the reference on the 2,000 shortest sentences of each.
The time grows about threefold with each step in size, which is what stops the search near size 18.`,
  async *measure() {
    const newSolver = await loadZ3();
    let proved = 0;
    for (const { name, shape, accepted, grammar } of LANGUAGES) {
      const reference = grammarOf(grammar);
      if (shapeOf(reference).join() !== shape.join()) throw new Error(`${name} does not have the size that it claims.`);
      const specification = new Specification(examplesOf(reference, accepted));
      const began = cpuSeconds();
      const result = searchGrammar(specification, { newSolver, isOutOfTime: () => cpuSeconds() - began > SECONDS });
      if (result.grammar && result.isComplete) proved++;
      yield { what: `${name} (${shape.join(', ')})`, value: outcomeOf(result, reference, cpuSeconds() - began) };
    }
    yield {
      what: `Synthesised and proved smallest within ${SECONDS} s, of ${LANGUAGES.length}`,
      value: proved,
      atLeast: 12,
    };
  },
};
