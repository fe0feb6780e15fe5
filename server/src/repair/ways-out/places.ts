/** The parts of a grammar that a conflict is about, and so those that a way out may change. */
import type { Amendment } from '../../grammar/changes';
import { groupBy, uniqueBy } from '../../grammar/collections';
import type { Grammar, Production } from '../../grammar/grammar';
import { nodesOf } from '../../grammar/tree';
import { revised, type Failure, type NewText } from '../edits/commit';
import { suspect, type Suspect } from '../moves/suspects';
import { explainPair, topicOf, type ActionPair } from '../pairs';
import type { Revision } from '../revision';

export interface Places {
  readonly revision: Revision;
  readonly pair: ActionPair;
  /** The reductions, each with what it can end and what follows that. */
  readonly suspects: readonly Suspect[];
  /** The two that compete, and then the others of the conflict's two trees. */
  readonly productions: readonly Production[];
}

export function placesOf(revision: Revision, pair: ActionPair): Places {
  const { base, scope } = revision;
  const { productions } = base.grammar;
  const kindred = base.pairs.filter((other) => topicOf(other) === topicOf(pair));
  const rivals = [pair.reduction, pair.rival.production.index];
  const inTrees = explainPair(base.automaton, pair, scope.work)
    .trees.flatMap(nodesOf)
    .map(({ production }) => production as number);
  return {
    revision,
    pair,
    suspects: rivals
      .slice(0, pair.shifts ? 1 : 2)
      .flatMap((index) => (productions[index] ? suspect(base, index, kindred) : [])),
    productions: uniqueBy([...rivals, ...inTrees]).flatMap((index) => productions[index] ?? []),
  };
}

/** Whether the file has the production as a rule of its own, which an author could change. */
export function isOwn(grammar: Grammar, { lhs }: Production): boolean {
  return grammar.symbols[lhs]?.role === 'rule';
}

/** An amendment keeps the order of a rule's alternatives. So they are matched by that, or else by their symbols. */
function originsAfter(before: Grammar, after: Grammar, removed: readonly number[]): (number | undefined)[] {
  const byHead = (grammar: Grammar, productions: readonly Production[]): Map<string, Production[]> =>
    groupBy(productions, ({ lhs }) => (grammar.symbols[lhs].role === 'action' ? '' : grammar.name(lhs)));
  const kept = byHead(
    before,
    before.productions.filter(({ index }) => !removed.includes(index)),
  );
  const origins: (number | undefined)[] = after.productions.map(() => undefined);
  for (const [head, productions] of byHead(after, after.productions)) {
    const old = kept.get(head) ?? [];
    productions.forEach((production, i) => {
      const isSame = (other: Production): boolean => before.show(other) === after.show(production);
      origins[production.index] = (old.find(isSame) ?? (old.length === productions.length ? old[i] : undefined))?.index;
    });
  }
  return origins;
}

export function amended(revision: Revision, amendments: readonly Amendment[]): Revision | Failure {
  const { reading, base } = revision;
  const removed = amendments.flatMap((amendment) =>
    amendment.kind === 'remove-production' ? amendment.production : [],
  );
  const text: NewText = {
    written: reading.amend(amendments),
    draft: base.draft,
    originsIn: (grammar) => originsAfter(reading.grammar, grammar, removed),
  };
  return revised(revision, text, {});
}
