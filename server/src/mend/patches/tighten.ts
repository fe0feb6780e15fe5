/**
 * The language tightening patches of the paper's §6. A split alone changes no test, and the paper deletes the bad
 * variants in later rounds. Here a split leaves them out at once, so that each patch rejects something.
 */
import type { Production, Sym } from '../../grammar/grammar';
import { mentions } from '../../grammar/sets';
import { frontier } from '../../grammar/tree';
import { unitClosure } from '../../grammar/sets';
import { COSTS } from '../costs';
import { edited, elements, symbolsOf, type Draft, type Patch, type PatchKind, type Rule } from '../draft';
import type { Vocabulary } from '../vocabulary';
import { chainOf, type Usage, type Use } from './usage';
import { stemOf } from './widening';

/** What the trees of the accepted sentences show. */
export interface Evidence {
  readonly draft: Draft;
  readonly vocabulary: Vocabulary;
  readonly right: Usage;
  readonly wrong: Usage;
  /** Whether the production's action uses the value at this position. */
  isRead(production: number, position: number): boolean;
}

/** Definition 6.1, for a production that no passing test needs. Where there are conflicts, one may use it and yet have another tree. */
export function ruleDeletion({ grammar }: Draft, { index, lhs }: Production): Patch[] {
  return grammar.productionsOf(lhs).length > 1 ? [{ removes: [index], adds: [], cost: 1 }] : [];
}

function isCulprit({ right, wrong }: Evidence, production: number, position: number, choice: number): boolean {
  return wrong.has(production, position, choice) && !right.has(production, position, choice);
}

function inlined(evidence: Evidence, { index, rhs }: Production, position: number): Rule[] {
  const { draft } = evidence;
  return draft.grammar
    .productionsOf(rhs[position])
    .filter((alternative) => !isCulprit(evidence, index, position, alternative.index))
    .map((alternative) => edited(draft.rules[index], 'nonterminal-splitting', position, 1, elements(alternative.rhs)));
}

/** Definition 6.2: in the one production, and, since that can bring a conflict, in all of its rule that begin alike. */
function nonterminalSplits(evidence: Evidence, production: Production, position: number): Patch[] {
  const { draft } = evidence;
  const beginning = production.rhs.slice(0, position + 1);
  if (
    !draft.grammar
      .productionsOf(production.rhs[position])
      .every(({ rhs }) => rhs.every((symbol) => draft.canInsert(symbol)))
  )
    return [];
  const siblings = draft.grammar
    .productionsOf(production.lhs)
    .filter(({ rhs }) => beginning.every((symbol, i) => rhs[i] === symbol));
  return (siblings.length > 1 ? [[production], siblings] : [[production]]).map((split) => {
    const adds = split.flatMap((member) => inlined(evidence, member, position));
    const spoilt = split.some(({ index }) => evidence.isRead(index, position)) ? adds.length : 0;
    return {
      removes: split.map(({ index }) => index),
      adds,
      cost: 0.8 + adds.length / 4 + COSTS.spoiltAction * spoilt,
    };
  });
}

/** The same split with the variants in a rule of their own, which keeps their actions and the one that uses them. */
function splitIntoRule(evidence: Evidence, { index, lhs, rhs }: Production, position: number): Patch[] {
  const { draft } = evidence;
  const kept = draft.grammar
    .productionsOf(rhs[position])
    .filter((alternative) => !isCulprit(evidence, index, position, alternative.index));
  if (!evidence.isRead(index, position) || !draft.canChange(rhs[position]) || kept.length === 0) return [];
  const madeBy = 'nonterminal-splitting';
  const variants = kept.map((alternative): Rule => ({
    ...draft.rules[alternative.index],
    lhs: draft.nextSymbol,
    madeBy,
  }));
  const adds = [edited(draft.rules[index], madeBy, position, 1, elements([draft.nextSymbol])), ...variants];
  return [
    {
      removes: [index],
      adds,
      nonterminal: { name: `${stemOf(draft, lhs)}_${stemOf(draft, rhs[position])}`, isPartOfOld: true },
      cost: 1.2 + kept.length / 4,
    },
  ];
}

/** The splits down a chain of unit productions that leave one variant: a narrower symbol that serves every passing test. */
function narrowings(
  { draft, right }: Pick<Evidence, 'draft' | 'right'>,
  production: number,
  position: number,
  wrongChain: readonly Sym[],
): Patch[] {
  const rightChains = right.at(production, position).map((use) => chainOf(use.child));
  return [...unitClosure(draft.grammar)(wrongChain[0])]
    .filter(
      (symbol) =>
        !wrongChain.includes(symbol) && draft.canInsert(symbol) && rightChains.every((chain) => chain.includes(symbol)),
    )
    .slice(0, 2)
    .map((symbol) => ({
      removes: [production],
      adds: [edited(draft.rules[production], 'substitution', position, 1, elements([symbol]))],
      cost: 1.1,
    }));
}

/** Definition 6.3: each text of the token becomes a token, in every production. */
function tokenSplits(evidence: Evidence, token: Sym): Patch[] {
  const { draft, vocabulary } = evidence;
  const users = [...new Set(mentions(draft.grammar)[token])];
  if (!users.every(({ lhs }) => draft.canChange(lhs))) return [];
  const adds = users.flatMap(({ index, rhs }) =>
    rhs.reduce(
      (variants, symbol, position) => {
        if (symbol !== token) return variants;
        const lexemes = vocabulary.lexemesOf(token).filter((lexeme) => !isCulprit(evidence, index, position, lexeme));
        return variants.flatMap((rule) =>
          lexemes.map((lexeme) => edited(rule, 'token-splitting', position, 1, elements([lexeme]))),
        );
      },
      [draft.rules[index]],
    ),
  );
  return [{ removes: users.map(({ index }) => index), adds, splits: token, cost: 2 + adds.length / 4 }];
}

/** The productions move to a new rule, which takes their place as one alternative. */
function movedDown(draft: Draft, madeBy: PatchKind, moved: readonly Rule[]): Rule[] {
  const lower = draft.nextSymbol;
  return [
    { lhs: moved[0].lhs, body: elements([lower]), madeBy },
    ...moved.map((rule) => ({ ...rule, lhs: lower, madeBy })),
  ];
}

/** Definition 6.4: `A: α A ω | β…` becomes `A: α B ω | B` with `B: β…`. Where β is one symbol, a split says the same with no new rule. */
function recursionElimination(draft: Draft, { index, lhs }: Production, position: number): Patch[] {
  const others = draft.grammar
    .productionsOf(lhs)
    .filter((other) => other.index !== index)
    .map((other) => other.index);
  if (others.length < 2) return [];
  const madeBy = 'recursion-elimination';
  const step = edited(draft.rules[index], madeBy, position, 1, elements([draft.nextSymbol]));
  const adds = [
    step,
    ...movedDown(
      draft,
      madeBy,
      others.map((other) => draft.rules[other]),
    ),
  ];
  return [
    {
      removes: [index, ...others],
      adds,
      nonterminal: { name: `${stemOf(draft, lhs)}_operand`, isPartOfOld: true },
      cost: 1.2,
    },
  ];
}

/** Definitions 6.5 and 6.6: the recursion and the single element of a list get a rule of their own, apart from its other alternatives. */
function pushDown(draft: Draft, { index, lhs, rhs }: Production, position: number): Patch[] {
  const alternatives = draft.grammar.productionsOf(lhs);
  if (alternatives.length < 3 || (position > 0 && position < rhs.length - 1)) return [];
  const elementOf = (length: number): readonly Sym[] => (position === 0 ? rhs.slice(-length) : rhs.slice(0, length));
  const single = alternatives.find(
    (other) =>
      other.index !== index && other.rhs.length > 0 && String(other.rhs) === String(elementOf(other.rhs.length)),
  );
  if (!single) return [];
  const rule = draft.rules[index];
  const step = edited(rule, 'push-down', position, 1, elements([draft.nextSymbol]));
  const element =
    symbolsOf(draft.rules[single.index].body).find((symbol) => !draft.grammar.isToken(symbol)) ?? single.rhs[0];
  const adds = movedDown(draft, 'push-down', [step, draft.rules[single.index]]);
  return [
    {
      removes: [index, single.index],
      adds,
      nonterminal: { name: `${stemOf(draft, element)}s`, isPartOfOld: true },
      cost: 1.2,
    },
  ];
}

/**
 * The patches that take from a production what no positive test uses: all of it, a symbol that is always empty, or the
 * breadth of a symbol. Such slack needs no negative test to do harm, since its conflicts can make the parser reject good input.
 */
export function slackRemovals(draft: Draft, right: Usage, production: Production): Patch[] {
  const { index, rhs } = production;
  if (rhs.length > 0 && right.at(index, 0).length === 0) return ruleDeletion(draft, production);
  return rhs.flatMap((symbol, position) => {
    const isIdle =
      draft.canInsert(symbol) && right.at(index, position).every(({ child }) => frontier(child).length === 0);
    if (isIdle) return [{ removes: [index], adds: [edited(draft.rules[index], 'deletion', position, 1, [])], cost: 1 }];
    return narrowings({ draft, right }, index, position, [symbol]);
  });
}

/** The patches that keep this child from standing in this place. */
export function tightenings(evidence: Evidence, use: Use): Patch[] {
  const { draft } = evidence;
  const {
    position,
    child: { symbol },
    choice,
  } = use;
  const production = draft.grammar.productions[use.production];
  if (choice === undefined || !draft.canChange(production.lhs)) return [];
  const isToken = draft.grammar.isToken(symbol);
  const narrowed = narrowings(evidence, production.index, position, chainOf(use.child));
  if (!isCulprit(evidence, production.index, position, choice)) return narrowed;
  if (isToken) return tokenSplits(evidence, symbol);
  const recursive = choice === production.index ? recursionElimination : pushDown;
  const splits = [nonterminalSplits, splitIntoRule].flatMap((split) => split(evidence, production, position));
  return [...splits, ...narrowed, ...(symbol === production.lhs ? recursive(draft, production, position) : [])];
}
