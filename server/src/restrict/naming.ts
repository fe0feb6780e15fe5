/**
 * A repair names a variant by how its trees can end. Restrictions set variants apart in other ways too, so those are
 * named by what they lack, in the words of the user's labels: `expr_no_in`, `declarator_no_name`.
 */
import { isHole, type Plan, type PlannedAlternative, type PlannedRule } from '../grammar/changes';
import type { Production, Sym } from '../grammar/grammar';
import { join, tokenWord } from '../repair/draft/naming';
import { ownAction } from '../repair/draft/terms';
import { fixityOf } from './operators';
import type { Rules } from './resolve';

type Head = Sym | string;

const VAGUE_ENDING = /(?<=.)[_-]?(closed|matched)\d*$|\d+$/i;
/** Both ends of a production, its first symbol, and its last. */
const EDGES = [[0, -1], [0], [-1]];

class Renamer {
  private readonly planned: Map<Head, PlannedRule>;

  constructor(
    private readonly rules: Rules,
    plan: Plan,
  ) {
    this.planned = new Map(plan.rules.map((rule) => [rule.head, rule]));
  }

  /** The better first. None where the name is good as it is. */
  namesFor(name: string, original: Sym): string[] {
    const stem = name.replace(VAGUE_ENDING, '');
    if (stem === name) return [];
    const wider = this.planned.has(stem) ? stem : original;
    const lacks =
      EDGES.map((edges) => {
        const own = this.formsAt(name, edges);
        return [...this.formsAt(wider, edges)].filter((production) => !own.has(production));
      }).find(({ length }) => length > 0) ?? [];
    const isClosed =
      /closed$/i.test(name) && lacks.every((production) => fixityOf(this.rules.grammar, production) === 'prefix');
    const words = [
      ...lacks.flatMap((production) => this.labelOf(production) ?? []),
      ...lacks.flatMap((production) => this.keywordOf(production) ?? []),
    ];
    return isClosed ? [] : words.map((word) => join([stem, 'no', word]));
  }

  /** The productions that can stand at these edges of a rule's trees. */
  private formsAt(head: Head, edges: readonly number[]): Set<Production> {
    const forms = new Set<Production>();
    const reached = new Set([head]);
    for (const next of reached) {
      for (const {
        rhs,
        values: [value],
      } of this.alternativesOf(next)) {
        if (!isHole(value)) forms.add(this.rules.grammar.productions[value.production]);
        if (rhs.length > 0) for (const edge of edges) reached.add(rhs.at(edge) as Head);
      }
    }
    return forms;
  }

  private alternativesOf(head: Head): readonly PlannedAlternative[] {
    const planned = this.planned.get(head)?.alternatives;
    return (
      planned ??
      this.rules.grammar
        .productionsOf(head as Sym)
        .map((production) => ({ rhs: production.rhs, values: [ownAction(production)] }))
    );
  }

  private labelOf(production: Production): string | undefined {
    return [...this.rules.labels]
      .find(([, labelled]) => labelled.length === 1 && labelled[0] === production)?.[0]
      .toLowerCase();
  }

  private keywordOf({ rhs }: Production): string | undefined {
    const { grammar } = this.rules;
    return rhs.map((symbol) => (grammar.isToken(symbol) ? tokenWord(grammar, symbol) : undefined)).find(Boolean);
  }
}

export function withTellingNames(rules: Rules, plan: Plan, isFreeName: (name: string) => boolean): Plan {
  const renamer = new Renamer(rules, plan);
  const taken = new Set(plan.rules.map(({ head }) => head));
  const names = new Map<Head, Head>();
  for (const { head, parts } of plan.rules) {
    const name =
      typeof head === 'string'
        ? renamer.namesFor(head, parts[0]).find((candidate) => !taken.has(candidate) && isFreeName(candidate))
        : undefined;
    if (name === undefined) continue;
    names.set(head, name);
    taken.add(name);
  }
  const renamed = (head: Head): Head => names.get(head) ?? head;
  return {
    removed: plan.removed,
    rules: plan.rules.map(({ head, parts, alternatives }) => ({
      head: renamed(head),
      parts,
      alternatives: alternatives.map(({ rhs, values }) => ({ rhs: rhs.map(renamed), values })),
    })),
  };
}
