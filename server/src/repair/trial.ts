/** A draft with its LR automaton: one candidate for the repaired grammar. */
import { meet, type Constraint } from '../automata/intersection';
import { constraintOf, type Restriction } from '../automata/restriction';
import { groupBy } from '../grammar/collections';
import type { Grammar, Sym } from '../grammar/grammar';
import { lazy } from '../grammar/lazy';
import { withinLimits, type Work } from '../grammar/work';
import type { Automaton } from '../lr/automaton';
import { automatonOf } from '../lr/build';
import { disputesOf, lineage, type Dispute } from './disputes';
import { Draft } from './draft/draft';
import { declaredRulings, restrictionsFor, type Ruling } from './rulings';
import { parserFor, type Parser } from './verification/guard';

/** A repair that makes a grammar larger than this is not one that anybody would want to keep. */
function sizeLimit({ productions }: Grammar): number {
  return productions.length + 400;
}

/** How many transitions a product may have before it is minimised. */
const PRODUCT_LIMIT = 60_000;

export function conflictCount({ counts }: Automaton): number {
  return counts.shiftReduce + counts.reduceReduce;
}

export class Trial {
  readonly conflicts: number;
  private knownDisputes?: readonly Dispute[];
  private knownKeys?: ReadonlySet<string>;
  /** What precedence decides, in terms of the original grammar. */
  private readonly settled = lazy(
    () =>
      new Set(
        declaredRulings(this.automaton).map(
          ({ ending, token, outcome }) => `${lineage(this.draft, ending.item.production.index)} ${token} ${outcome}`,
        ),
      ),
  );

  private constructor(
    readonly draft: Draft,
    readonly automaton: Automaton,
    private readonly work: Work,
  ) {
    this.conflicts = conflictCount(automaton);
  }

  static first(grammar: Grammar, work: Work): Trial {
    return new Trial(Draft.of(grammar), automatonOf(grammar, work), work);
  }

  get parser(): Parser {
    return parserFor(this.automaton);
  }

  get grammar(): Grammar {
    return this.draft.grammar;
  }

  get disputes(): readonly Dispute[] {
    return (this.knownDisputes ??= disputesOf(this.draft, this.automaton));
  }

  get keys(): ReadonlySet<string> {
    return (this.knownKeys ??= new Set(this.disputes.map(({ key }) => key)));
  }

  /**
   * Nothing where the draft is too large, or has lost a start symbol's last sentence, or where precedence would settle
   * a conflict that it does not settle now: it would take away an action that some sentence needs.
   */
  followedBy(draft: Draft | undefined): Trial | undefined {
    if (!draft || draft.grammar.productions.length > sizeLimit(draft.original)) return undefined;
    if (draft.grammar.starts.some((start) => draft.grammar.productionsOf(start).length === 0)) return undefined;
    const next = withinLimits(() => new Trial(draft, automatonOf(draft.grammar, this.work), this.work));
    return next && [...next.settled()].every((key) => this.settled().has(key)) ? next : undefined;
  }

  /**
   * The ways to carry out restrictions, the better first. Precedence declarations settle conflicts between productions, and
   * cannot be relied on among their copies. So where a rule that they settle is split, what they decide is restricted too.
   * @param also What else the trees must meet.
   */
  *restricted(restrictions: readonly Restriction[], also: Constraint = {}): Generator<Trial> {
    const plain = this.restrict(restrictions, also);
    const declared = plain ? declaredRulings(this.automaton) : [];
    const disturbed = plain ? this.disturbed(declared, plain) : [];
    const explicit = (): Draft | undefined => this.restrictExplicitly(restrictions, also, declared, disturbed);
    const ways = [() => plain];
    if (plain && disturbed.length > 0) ways.splice(this.copiesAny(disturbed, plain) ? 0 : 1, 0, explicit);
    for (const way of ways) {
      const trial = this.followedBy(way());
      if (trial) yield trial;
    }
  }

  private restrict(restrictions: readonly Restriction[], also: Constraint): Draft | undefined {
    return withinLimits(() =>
      this.draft.restrict(meet(constraintOf(this.grammar, restrictions), also), this.work, PRODUCT_LIMIT),
    );
  }

  private restrictExplicitly(
    restrictions: readonly Restriction[],
    also: Constraint,
    declared: readonly Ruling[],
    disturbed: readonly Ruling[],
  ): Draft | undefined {
    const draft = this.restrict([...restrictions, ...restrictionsFor(this.automaton, disturbed)], also);
    const all = new Set([...disturbed, ...(draft ? this.disturbed(declared, draft) : [])]);
    return all.size > disturbed.length
      ? this.restrictExplicitly(
          restrictions,
          also,
          declared,
          declared.filter((ruling) => all.has(ruling)),
        )
      : draft;
  }

  /** The rulings on a production whose head or last symbol has more variants in the next draft. */
  private disturbed(rulings: readonly Ruling[], next: Draft): Ruling[] {
    if (rulings.length === 0) return [];
    const [before, after] = [this.draft, next].map((draft) => groupBy(draft.parts, (parts) => parts.join()));
    const isSplit = (symbol: Sym | undefined): boolean => {
      const sort = symbol === undefined ? '' : this.draft.parts[symbol].join();
      return (after.get(sort)?.length ?? 0) > (before.get(sort)?.length ?? 0);
    };
    return rulings.filter(
      ({
        ending: {
          item: { production },
        },
      }) => isSplit(production.lhs) || isSplit(production.rhs.at(-1)),
    );
  }

  private copiesAny(rulings: readonly Ruling[], next: Draft): boolean {
    const [before, after] = [this.draft, next].map((draft) =>
      groupBy(draft.grammar.productions, ({ index }) => lineage(draft, index)),
    );
    return rulings.some(({ ending }) => {
      const name = lineage(this.draft, ending.item.production.index);
      return (after.get(name)?.length ?? 0) > (before.get(name)?.length ?? 0);
    });
  }
}
