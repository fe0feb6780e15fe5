/**
 * Finds a smallest LL(1) grammar for the examples, by growing the template.
 *
 * To show that a template is empty takes far longer than to find a grammar in the next one. So several templates are searched
 * in turns, and the smaller get more turns. A grammar is then usually known long before it is proved to be a smallest.
 */
import { minBy } from '../grammar/collections';
import type { Grammar } from '../grammar/grammar';
import { UNWATCHED, type Work } from '../grammar/work';
import { leftRecursions } from '../ll/left-recursion';
import { ll1Table } from '../ll/table';
import { Attempt } from './attempt';
import type { Solver } from './formula';
import { sizeOf, type Example, type Specification } from './specification';
import { templatesOfSize, type Bounds, type Template } from './template';

/** How many times fewer turns a template gets for each further slot or nonterminal. */
const TURN_DECAY = 3;
/** What it costs to begin an attempt, in turns. */
const OPENING_TURNS = 4;
/** Each holds a solver's memory. */
const MOST_OPEN_ATTEMPTS = 10;

export interface SearchOptions {
  readonly newSolver: () => Solver;
  readonly bounds?: Bounds;
  /** Asked between turns. Once it says yes, the search ends with the best grammar so far. */
  readonly isOutOfTime?: () => boolean;
  readonly work?: Work;
}

export interface SearchResult {
  readonly grammar?: Grammar;
  /** Whether the grammar is a smallest within the bounds or, without one, whether none exists within them. */
  readonly isComplete: boolean;
  /** No grammar within the bounds has this size or less. */
  readonly ruledOut: number;
  /** The most slots, and the most nonterminals, of any template that was searched. */
  readonly tried: Template;
  /** How many examples the solver needed. */
  readonly examplesUsed: number;
}

interface Entry extends Template {
  turns: number;
  attempt?: Attempt;
}

function priority({ size, nonterminals, turns }: Entry): number {
  return Math.log(turns + OPENING_TURNS) + (size + nonterminals) * Math.log(TURN_DECAY);
}

class Search {
  /** The templates that may yet hold a smaller grammar, by size. */
  private entries: Entry[] = [];
  private readonly lessons: Example[] = [];
  private readonly bounds: Bounds;
  private best?: Grammar;
  private largestWanted: number;
  private largestListed: number;
  private tried: Template = { size: 0, nonterminals: 0 };

  constructor(
    private readonly specification: Specification,
    private readonly options: SearchOptions,
  ) {
    this.bounds = options.bounds ?? {};
    const { size = Infinity, productions = Infinity, body = Infinity } = this.bounds;
    this.largestWanted = Math.min(size, productions * (body + 1));
    this.largestListed = specification.tokens.length;
    this.grow();
  }

  run(): SearchResult {
    const { isOutOfTime, work = UNWATCHED } = this.options;
    try {
      for (let entry = this.next(); entry && !isOutOfTime?.(); entry = this.next()) {
        work.checkpoint();
        work.progress(this.status());
        this.takeTurn(entry);
      }
      return {
        grammar: this.best,
        isComplete: this.entries.length === 0,
        ruledOut: this.ruledOut,
        tried: this.tried,
        examplesUsed: this.lessons.length,
      };
    } finally {
      this.drop(() => true);
    }
  }

  private get ruledOut(): number {
    return this.entries.length > 0 ? this.entries[0].size - 1 : this.largestWanted;
  }

  private status(): string {
    const found = this.best
      ? `found size ${sizeOf(this.best)}, looking for a smaller grammar`
      : `trying up to size ${this.largestListed}`;
    return `${found}; none has size ${this.ruledOut} or less`;
  }

  private grow(): void {
    if (this.largestListed >= this.largestWanted) return;
    const templates = templatesOfSize(++this.largestListed, this.specification.tokens.length, this.bounds);
    this.entries.push(...templates.map((template) => ({ ...template, turns: 0 })));
  }

  private next(): Entry | undefined {
    const open = this.entries.filter(({ attempt }) => attempt);
    return minBy(open.length < MOST_OPEN_ATTEMPTS ? this.entries : open, priority);
  }

  private takeTurn(entry: Entry): void {
    if (entry.size === this.largestListed) this.grow();
    this.tried = {
      size: Math.max(this.tried.size, entry.size),
      nonterminals: Math.max(this.tried.nonterminals, entry.nonterminals),
    };
    entry.attempt ??= new Attempt(this.options.newSolver(), this.specification, this.lessons, entry, this.bounds);
    entry.turns++;
    const outcome = entry.attempt.step();
    if (outcome === 'empty') this.drop((other) => other === entry);
    else if (outcome !== 'open') this.keep(outcome);
  }

  private keep(grammar: Grammar): void {
    const isLL1 = ll1Table(grammar).conflicts().length === 0 && leftRecursions(grammar).length === 0;
    if (!isLL1 || this.specification.counterexamples(grammar).length > 0)
      throw new Error('The solver found a grammar that fails the direct LL(1) check.');
    this.best = grammar;
    this.largestWanted = sizeOf(grammar) - 1;
    this.drop(({ size }) => size > this.largestWanted);
  }

  private drop(isDone: (entry: Entry) => boolean): void {
    for (const { attempt } of this.entries.filter(isDone)) attempt?.dispose();
    this.entries = this.entries.filter((entry) => !isDone(entry));
  }
}

/** The examples must hold an accepted sentence. Unless they contradict each other, some grammar fits them. */
export function searchGrammar(specification: Specification, options: SearchOptions): SearchResult {
  return new Search(specification, options).run();
}
