/** The refactorings that an LL(1) obstacle calls for. Each keeps the language, which is checked before it is applied. */
import { compare, namesOf, QUICK } from '../../compare/compare';
import { bareRules, OLD } from '../../compare/sides';
import { uniqueBy } from '../../grammar/collections';
import type { Grammar, Sym } from '../../grammar/grammar';
import type { Reading } from '../../grammar/reading';
import { hasSentence, shortestTree } from '../../grammar/sentences';
import { frontier } from '../../grammar/tree';
import type { Work } from '../../grammar/work';
import { leftRecursions } from '../../ll/left-recursion';
import { obstacles, type Clash, type Obstacle } from '../../ll/obstacles';
import { Draft, Inapplicable } from '../../ll/refactoring/draft';
import { commonPrefix, factorLeft } from '../../ll/refactoring/left-factoring';
import { removeLeftRecursion } from '../../ll/refactoring/right-recursion';
import { substitute } from '../../ll/refactoring/substitution';
import { Refusal } from '../problem';
import type { Extent } from '../text';
import { abridged } from '../../grammar/words';

export interface LL1Fix {
  /** It also says what becomes of the actions, and tells the fix from all others of the grammar. */
  readonly title: string;
  readonly head: string;
  carryOut(draft: Draft): void;
}

function recursionFix(reading: Reading, symbol: Sym): LL1Fix {
  const { grammar } = reading;
  const head = grammar.name(symbol);
  const members = leftRecursions(grammar).find((recursion) => recursion.members.includes(symbol))?.members ?? [];
  const hasCode = new Draft(reading).hasCode(members.flatMap((member) => grammar.productionsOf(member)));
  return {
    title: `Remove the left recursion of ${head}${hasCode ? ' (its actions will need editing)' : ''}`,
    head,
    carryOut: (draft) => removeLeftRecursion(draft, head),
  };
}

/** Factoring where alternatives begin with the same symbol. Where they do not, substitution brings the common beginning out. */
function clashFixes(reading: Reading, { production: { lhs }, productions }: Clash): LL1Fix[] {
  const { grammar } = reading;
  const head = grammar.name(lhs);
  const recursive = leftRecursions(grammar).flatMap(({ members }) => members);
  return uniqueBy(productions.flatMap(({ rhs }) => rhs.slice(0, 1))).flatMap((leader): LL1Fix[] => {
    const common = commonPrefix(grammar, lhs, leader);
    if (common) {
      const readsPrefix = common.productions.some(({ index }) =>
        reading.action(index).reads.some((at) => at < common.prefix.length),
      );
      const prefix = abridged(
        common.prefix.map((symbol) => grammar.name(symbol)),
        6,
        ' ',
      );
      return [
        {
          title: `Factor ${prefix} out of ${head}${readsPrefix ? ' (the actions that read it will need editing)' : ''}`,
          head,
          carryOut: (draft) => factorLeft(draft, common),
        },
      ];
    }
    if (grammar.isToken(leader) || grammar.symbols[leader].role === 'action' || recursive.includes(leader)) return [];
    return [
      {
        title: `Expand ${grammar.name(leader)} in ${head}, to prepare for factoring`,
        head,
        carryOut: (draft) => substitute(draft, lhs, leader),
      },
    ];
  });
}

function fixesFor(reading: Reading, obstacle: Obstacle): LL1Fix[] {
  const { lhs } = obstacle.production;
  if (reading.grammar.symbols[lhs].role !== 'rule') return [];
  if (obstacle.kind === 'left-recursion') return [recursionFix(reading, lhs)];
  return obstacle.kind === 'first-first' && !obstacle.allVanish ? clashFixes(reading, obstacle) : [];
}

/** For the obstacles that have a production in the selection. */
export function ll1Fixes(reading: Reading, selection: Extent): LL1Fix[] {
  const isSelected = (obstacle: Obstacle): boolean =>
    ('productions' in obstacle ? obstacle.productions : [obstacle.production]).some(({ index }) => {
      const { file, start, end } = reading.origin(index).span;
      return file === 0 && start <= selection.end && selection.start <= end;
    });
  return uniqueBy(
    obstacles(reading.grammar)
      .filter(isSelected)
      .flatMap((obstacle) => fixesFor(reading, obstacle)),
    ({ title }) => title,
  );
}

/** A sentence that a rule derives in only one of the grammars. Its trees are meant to change, and no LR parser is involved. */
function changedSentence(old: Grammar, now: Grammar, head: string, work: Work): string[] | undefined {
  const [before, after] = [old.find(head), now.find(head)];
  if (before === undefined || after === undefined || !hasSentence(old, before)) return undefined;
  if (!hasSentence(now, after)) return frontier(shortestTree(old, before)).map((token) => old.name(token));
  const { differences, sides } = compare(bareRules(old, before), bareRules(now, after), { work, effort: QUICK });
  const changed = differences.find(({ kind }) => kind !== 'regrouped');
  return changed && namesOf(sides, OLD, changed.letters);
}

export function carryOutFix(reading: Reading, fix: LL1Fix, work: Work): { text: string; notes: string[] } {
  const draft = new Draft(reading);
  try {
    fix.carryOut(draft);
  } catch (error) {
    throw error instanceof Inapplicable ? new Refusal(error.message) : error;
  }
  const changed = changedSentence(reading.grammar, draft.grammar, fix.head, work);
  if (changed)
    throw new Refusal(
      `Nothing was changed, as the edit would change whether ${fix.head} derives ${changed.join(' ') || 'the empty sentence'}.`,
    );
  const usesPrecedence = reading.grammar
    .productionsOf(reading.grammar.find(fix.head) as Sym)
    .some(({ precedence }) => precedence);
  const precedenceNote = `The alternatives of ${fix.head} had a precedence, which may now choose other trees. An LL(1) parser does not use it.`;
  return { text: draft.reading.files[0].text, notes: [...draft.notes, ...(usesPrecedence ? [precedenceNote] : [])] };
}
