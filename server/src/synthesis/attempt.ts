/**
 * The search of one template. Examples join the formula one at a time, each as the counterexample to a candidate
 * (the incremental mode of Kalita et al., "Symbolic encoding of LL(1) parsing and its applications", §7).
 */
import type { Grammar } from '../grammar/grammar';
import { Formula, type Solver } from './formula';
import { ParseCondition } from './parse-condition';
import type { Example, Specification } from './specification';
import { freeGrammar, type Bounds, type Template } from './template';

/** A sentence's clauses grow with the cube of its length. One that is longer than this only rules out single candidates. */
const LONGEST_ENCODED = 32;

export class Attempt {
  private readonly condition: ParseCondition;
  private encoded = 0;

  /** `lessons` are the counterexamples so far. All attempts share them. */
  constructor(
    private readonly solver: Solver,
    private readonly specification: Specification,
    private readonly lessons: Example[],
    template: Template,
    bounds: Bounds,
  ) {
    this.condition = new ParseCondition(
      freeGrammar(new Formula(solver), specification.tokens.length, template, bounds),
    );
    this.addLemmas();
  }

  /** A short stint of work. `empty` means that the template holds no grammar for the examples. */
  step(): Grammar | 'empty' | 'open' {
    for (const { sentence, accept } of this.lessons.slice(this.encoded)) {
      if (accept) this.condition.accept(sentence);
      else this.condition.reject(sentence);
    }
    this.encoded = this.lessons.length;
    const answer = this.solver.solve();
    if (answer !== 'sat') return answer === 'unsat' ? 'empty' : 'open';
    const candidate = this.specification.grammarOf(this.condition.grammar.read());
    const [counterexample] = this.specification.counterexamples(candidate);
    if (!counterexample) return this.specification.trim(candidate);
    if (this.lessons.includes(counterexample))
      throw new Error('The parse condition and the LL(1) parser disagree on an example.');
    if (counterexample.sentence.length <= LONGEST_ENCODED) this.lessons.push(counterexample);
    else this.ruleOutCandidate();
    return 'open';
  }

  dispose(): void {
    this.solver.dispose();
  }

  /** What holds of every smallest grammar and costs little to say: each nonterminal is of use, and how sentences begin. */
  private addLemmas(): void {
    const { grammar, table } = this.condition;
    const { formula, nonterminals, start } = grammar;
    for (const nonterminal of nonterminals) formula.require(table.isFollowed[nonterminal]);
    for (const nonterminal of nonterminals.slice(1))
      formula.require(...table.first.map(({ symbol }) => symbol[nonterminal]));
    for (const { sentence, accept } of this.specification.examples) {
      if (accept && sentence.length > 0) formula.require(table.first[sentence[0]].symbol[start]);
    }
  }

  private ruleOutCandidate(): void {
    const { formula, slots } = this.condition.grammar;
    const choices = slots.flatMap(({ holds, stop, head }) => [...holds, stop, ...head]);
    formula.imply(choices.filter((literal) => this.solver.holds(literal)));
  }
}
