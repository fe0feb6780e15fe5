/** Writes each change of the language, builds its tables, and weighs what it removes against what it costs. */
import { Budget } from '../../grammar/budget';
import { obtain, uniqueBy } from '../../grammar/collections';
import { ERROR } from '../../grammar/grammar';
import { generalSamples, type Sample } from '../../grammar/samples';
import { useful } from '../../grammar/sets';
import { accepts } from '../../lr/parse';
import { originalOf } from '../../slips';
import { isFailure } from '../edits/commit';
import { costOf } from '../edits/cost';
import { effortOf } from '../edits/search';
import { guarded } from '../edits/settle';
import type { ActionPair } from '../pairs';
import { identityOf, type Revision } from '../revision';
import { respelled } from '../verification/losses';
import { settledByPrecedence } from '../verification/tables';
import { isLastResort, PRICES, type Kind, type LanguageChange } from './change';
import { corrections, lastResorts, narrowings } from './narrowing';
import { placesOf } from './places';
import { Punctuation } from './punctuation';

/** In lines: for a token that the lexer lacks, for all inputs to need a new spelling, and for all inputs to be given up. */
const PRICE_OF_TOKEN = 3;
const PRICE_OF_RESPELLING = 6;
const PRICE_OF_LOSS = 40;
/** Lines count for less where they keep the language, or say the same small thing many times. */
const SHARE_OF_LINES: Partial<Record<Kind, number>> = { repair: 0.3, terminator: 0.3, recovery: 0.3 };
/** These kinds leave no other way to say what they remove. They may remove this share of the samples. */
const GIVING_UP: readonly Kind[] = ['required', 'restriction', 'removal'];
const MOST_GIVEN_UP = 0.05;
/** Rather than that, an author would keep the conflict. */
const HIGHEST_PRICE = 80;
const SAMPLES = 80;

/** A change that was written and read again, and removes some conflict. It may bring others. */
export interface Trial {
  readonly change: LanguageChange;
  readonly after: Revision;
  /** The identities of the pairs that it leaves, or brings. */
  readonly left: ReadonlySet<string>;
  readonly price: number;
}

export function identitiesIn(revision: Revision): Set<string> {
  return new Set(revision.base.pairs.map((pair) => identityOf(revision, revision.base, pair)));
}

export class Trials {
  private readonly known = new Map<string, Trial | undefined>();
  private readonly pairs: ReadonlySet<string>;
  private readonly settled: ReadonlySet<string>;
  /** Inputs that parse before the change. */
  private readonly samples: readonly Sample[];

  constructor(private readonly revision: Revision) {
    const { automaton, grammar, pairs } = revision.base;
    this.pairs = identitiesIn(revision);
    this.settled = new Set(settledByPrecedence(automaton, (production) => revision.origins[production]));
    const rivals = uniqueBy(pairs.flatMap(({ reduction }) => grammar.productions[reduction] ?? []));
    this.samples = generalSamples(grammar, SAMPLES, 1, rivals).filter(
      ({ start, tokens }) => !tokens.includes(ERROR) && accepts(automaton, tokens, grammar.starts[start]),
    );
  }

  /** The changes that help with a pair, the cheaper kinds first, for as long as the budget lasts. */
  *on(pair: ActionPair, budget: Budget, which: 'usual' | 'last-resorts' = 'usual'): Generator<Trial> {
    const { revision } = this;
    const places = placesOf(revision, pair);
    const wantsLast = which === 'last-resorts';
    const changes = [
      ...corrections(revision),
      ...narrowings(places),
      ...new Punctuation(places).all(),
      ...(wantsLast ? lastResorts(places) : []),
    ];
    for (const change of changes
      .filter((each) => isLastResort(each) === wantsLast)
      .sort((a, b) => PRICES[a.kind] - PRICES[b.kind])) {
      if (budget.left === 0) return;
      const trial = obtain(this.known, change.description, () => this.withKnownTokens(change, budget));
      if (trial) yield trial;
    }
  }

  private withKnownTokens(change: LanguageChange, budget: Budget): Trial | undefined {
    const trial = this.attempt(change, budget);
    for (const variant of (trial && change.variants) ?? []) {
      const other = this.attempt(variant, budget);
      if (other && other.after.base.conflicts <= (trial as Trial).after.base.conflicts) return other;
    }
    return trial;
  }

  private attempt(change: LanguageChange, budget: Budget): Trial | undefined {
    const { revision } = this;
    budget.spend(effortOf(revision.base));
    const after = guarded(() => change.apply());
    if ('reason' in after || isFailure(after) || !this.isSound(change, after)) return undefined;
    const { grammar, automaton } = after.base;
    const rejected = this.samples.filter(
      ({ start, tokens }) =>
        !accepts(automaton, respelled(tokens, revision.base.grammar, grammar), grammar.starts[start]),
    );
    const share = rejected.length / (this.samples.length || 1);
    if (share > MOST_GIVEN_UP && GIVING_UP.includes(change.kind)) return undefined;
    const price =
      PRICES[change.kind] +
      costOf(revision, after).total * (SHARE_OF_LINES[change.kind] ?? 1) +
      (change.lexer ? PRICE_OF_TOKEN : 0) +
      share * (change.respelled || change.kind === 'terminator' ? PRICE_OF_RESPELLING : PRICE_OF_LOSS);
    return price > HIGHEST_PRICE ? undefined : { change, after, left: identitiesIn(after), price };
  }

  /** It removes some conflict, and leaves no rule without use and no alternative twice. Precedence hides no conflict that it did not hide before, but that a list which must begin also goes on. */
  private isSound({ kind }: LanguageChange, after: Revision): boolean {
    const { grammar, conflicts } = this.revision.base;
    const left = identitiesIn(after);
    const isStillUseful = (symbol: number): boolean =>
      !!useful(after.base.grammar)[after.base.grammar.find(grammar.name(symbol)) ?? -1];
    return (
      (after.base.conflicts < conflicts || [...this.pairs].some((identity) => !left.has(identity))) &&
      originalOf(after.base.grammar).size <= originalOf(grammar).size &&
      grammar.nonterminals.every(
        (symbol) => grammar.symbols[symbol].role !== 'rule' || !useful(grammar)[symbol] || isStillUseful(symbol),
      ) &&
      settledByPrecedence(after.base.automaton, (production) => after.origins[production]).every(
        (key) => this.settled.has(key) || (kind === 'non-empty' && key.endsWith('shift')),
      )
    );
  }
}

/** Enough for this many trials of a grammar of a few hundred states, and for a few of the largest. */
export function budgetFor({ base, scope }: Revision, trials: number): Budget {
  return new Budget(Math.max(trials * 800, 4 * effortOf(base)), scope.work);
}
