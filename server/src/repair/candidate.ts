/** A draft with its LR automaton: one candidate for the repaired grammar. */
import { meet, type Constraint } from '../automata/intersection';
import { constraintOf, type Restriction } from '../automata/restriction';
import { groupBy } from '../grammar/collections';
import type { Grammar, Sym } from '../grammar/grammar';
import { lazy } from '../grammar/lazy';
import { withinLimits, type Work } from '../grammar/work';
import type { Automaton } from '../lr/automaton';
import { automatonOf } from '../lr/build';
import { compare } from '../lr/precedence';
import { pairsOf, lineage, type ActionPair } from './pairs';
import { Draft } from './draft/draft';
import { declaredResolutions, restrictionsFor, type TokenResolution } from './spines';
import { keepsPrecedence, settledByPrecedence } from './verification/tables';

/** A repair that makes a grammar larger than this is not one that anybody would want to keep. */
function sizeLimit({ productions }: Grammar): number {
  return productions.length + 400;
}

/** How many transitions a product may have before it is minimised: for the one of all operators, and for each of a search. */
const PRODUCT_LIMIT = 60_000;
export const SMALL_PRODUCT_LIMIT = 6000;

/** With more new copies than this, a ladder of rules may be shorter than precedence at work among them. */
const FEW_COPIES = 8;

export function conflictCount({ counts }: Automaton): number {
  return counts.shiftReduce + counts.reduceReduce;
}

export class Candidate {
  readonly conflicts: number;
  private knownPairs?: readonly ActionPair[];
  private knownKeys?: ReadonlySet<string>;
  /** What precedence decides, in terms of the original grammar. */
  private readonly settled = lazy(
    () => new Set(settledByPrecedence(this.automaton, (production) => lineage(this.draft, production))),
  );

  private constructor(
    readonly draft: Draft,
    readonly automaton: Automaton,
    private readonly work: Work,
  ) {
    this.conflicts = conflictCount(automaton);
  }

  static first(grammar: Grammar, work: Work): Candidate {
    return new Candidate(Draft.of(grammar), automatonOf(grammar, work), work);
  }

  get grammar(): Grammar {
    return this.draft.grammar;
  }

  get pairs(): readonly ActionPair[] {
    return (this.knownPairs ??= pairsOf(this.draft, this.automaton));
  }

  get keys(): ReadonlySet<string> {
    return (this.knownKeys ??= new Set(this.pairs.map(({ key }) => key)));
  }

  /**
   * Nothing where the draft is too large, or has lost a start symbol's last sentence, or where precedence would settle
   * a conflict that it does not settle now: it would take away an action that some sentence needs.
   * It may only do so where two reductions compete now, and keep it from having its say.
   */
  followedBy(draft: Draft | undefined): Candidate | undefined {
    if (!draft || draft.grammar.productions.length > sizeLimit(draft.original)) return undefined;
    if (draft.grammar.starts.some((start) => draft.grammar.productionsOf(start).length === 0)) return undefined;
    const next = withinLimits(() => new Candidate(draft, automatonOf(draft.grammar, this.work), this.work));
    const isOpenNow = (key: string): boolean =>
      this.automaton.conflicts.some(({ shifts, reductions, token }) =>
        reductions.some((index) => {
          const outcome = shifts ? reductions.length > 1 && compare(this.grammar, token, index) : 'reduce';
          return key === `${lineage(this.draft, index)} ${this.grammar.name(token)} ${outcome}`;
        }),
      );
    return next && [...next.settled()].every((key) => this.settled().has(key) || isOpenNow(key)) ? next : undefined;
  }

  /**
   * The ways to carry out restrictions, the shorter first. Declared precedence stays at work in the copies of a production
   * wherever the tables show that it still gives the same trees. Otherwise what it decides is restricted too, which spells
   * out its levels as rules.
   * @param also What else the trees must meet.
   */
  *restricted(
    restrictions: readonly Restriction[],
    also: Constraint = {},
    limit = PRODUCT_LIMIT,
  ): Generator<Candidate> {
    const restrict = (more: readonly TokenResolution[]): Draft | undefined =>
      withinLimits(() => {
        const all = [...restrictions, ...restrictionsFor(this.automaton, more)];
        return this.draft.restrict(meet(constraintOf(this.grammar, all), also), this.work, limit);
      });
    const draft = restrict([]);
    if (!draft) return;
    const declared = declaredResolutions(this.automaton);
    const disturbed = this.disturbed(declared, draft);
    const plain = this.followedBy(draft);
    const original = automatonOf(draft.original, this.work);
    const kept = plain && (disturbed.length === 0 || keepsPrecedence(original, draft, plain.automaton)) ? [plain] : [];
    const isShort = !!plain && plain.actions <= this.actions + FEW_COPIES;
    if (isShort) yield* kept;
    const others = isShort ? [] : kept;
    for (let spelled = disturbed; spelled.length > 0;) {
      const explicit = restrict(spelled);
      const all = new Set([...spelled, ...(explicit ? this.disturbed(declared, explicit) : [])]);
      const candidate = all.size === spelled.length && this.followedBy(explicit);
      if (candidate) others.push(candidate);
      spelled = all.size > spelled.length ? declared.filter((resolution) => all.has(resolution)) : [];
    }
    yield* others.sort((a, b) => a.actions - b.actions);
  }

  /** How many of its productions have an action of the file. */
  private get actions(): number {
    return this.grammar.productions.filter(({ index }) => this.draft.origin(index) !== undefined).length;
  }

  /** The resolutions on a production whose head or last symbol has more variants in the next draft. */
  private disturbed(resolutions: readonly TokenResolution[], next: Draft): TokenResolution[] {
    if (resolutions.length === 0) return [];
    const [before, after] = [this.draft, next].map((draft) => groupBy(draft.parts, (parts) => parts.join()));
    const isSplit = (symbol: Sym | undefined): boolean => {
      const sort = symbol === undefined ? '' : this.draft.parts[symbol].join();
      return (after.get(sort)?.length ?? 0) > (before.get(sort)?.length ?? 0);
    };
    return resolutions.filter(
      ({
        ending: {
          item: { production },
        },
      }) => isSplit(production.lhs) || isSplit(production.rhs.at(-1)),
    );
  }
}
