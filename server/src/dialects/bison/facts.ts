/** What the engines ask about symbols and productions: where they are written and what their actions do. */
import { obtain, uniqueBy } from '../../grammar/collections';
import type { Sym } from '../../grammar/grammar';
import type { ActionFacts, Expectation, PrecedenceMention, ProductionOrigin, Span } from '../../grammar/reading';
import { applyEdits, replacement, type Range } from '../text/edits';
import { boundToMoment, hasEffects } from './effects';
import { actionOf, referencesOf, typeOf, type Model, type Source } from './model';
import { actionPositions, spellReference } from './references';
import { spanOf } from './report';
import { declarationsOf, modifierOf, type Lexeme } from './syntax';

const STRING_COMMENT_OR_BLANK = /("(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`[^`]*`)|(?:\/\*[^]*?\*\/|\/\/.*|\s)+/g;

export function originOf(model: Model, production: number): ProductionOrigin {
  const { alternative, position, host } = model.sources[production];
  const { items, opener } = alternative;
  if (host !== production) return { span: spanOf(items[position]), symbols: [] };
  const span =
    items.length > 0
      ? { start: items[0].start, end: items[items.length - 1].end }
      : (modifierOf(alternative, '%empty') ?? opener);
  return { span: spanOf(span), symbols: items.map(({ lexeme }) => spanOf(lexeme)) };
}

export function definitionOf(model: Model, symbol: Sym): Span | undefined {
  const { rules, action, declared, ranked, firstMention } = model.entries[symbol];
  const range = rules[0]?.head.lexeme ?? action ?? declared ?? ranked ?? firstMention;
  return range && spanOf(range);
}

/** An action's statements with numbered references, and without comments, outer braces or needless blanks. */
export function normalisedCode(model: Model, source: Source): string {
  const action = actionOf(source);
  if (!action) return '';
  const numbered = referencesOf(source).flatMap((reference) =>
    reference.target === undefined
      ? []
      : [replacement(reference, spellReference(reference.sigil, reference.target, reference.tag))],
  );
  const code = applyEdits(model.syntax.text, numbered, action.lexeme);
  const compact = code.replace(STRING_COMMENT_OR_BLANK, (blank: string, literal: string | undefined, at: number) => {
    const [before, after] = [code[at - 1], code[at + blank.length] ?? ''];
    const separates = /\w\w|\+\+|--|&&/.test(before + after);
    return literal ?? (separates ? ' ' : '');
  });
  return compact.replace(/^\{;*|;*\}$/g, '');
}

/** The positions that a production's reads come from include those of its mid-rule actions, whose own productions have none. */
export function actionFacts(model: Model, production: number): ActionFacts {
  const source = model.sources[production];
  const { lhs, rhs } = model.grammar.productions[production];
  const key = normalisedCode(model, source);
  const positions = source.host === production ? actionPositions(source.alternative) : [source.position];
  const reads = positions
    .flatMap((position) => referencesOf({ ...source, position }))
    .flatMap(({ target }) => (typeof target === 'number' && target >= 1 && target <= rhs.length ? [target - 1] : []));
  if (key === '' && rhs.length > 0 && typeOf(model, lhs) !== undefined) reads.push(0);
  const settling = source.alternative.modifiers.filter(({ directive }) => ['%dprec', '%merge'].includes(directive));
  return {
    key,
    reads: uniqueBy(reads).sort((a, b) => a - b),
    hasEffects: hasEffects(model, key),
    get boundToMoment() {
      return boundToMoment(model, key);
    },
    settlement: settling.map(({ directive, operand }) => `${directive} ${operand?.text}`).join(' ') || undefined,
  };
}

/** Bison gives a rule's `%expect` to the mid-rule action that it completes next, or else to the rule. */
function expectingProduction({ sources }: Model, host: number, modifier: Range): number {
  const { alternative } = sources[host];
  const midRules = actionPositions(alternative).filter((position) => position < alternative.items.length);
  const index = midRules.findIndex(
    (position) => modifier.start < (alternative.items[position + 1] ?? alternative.action).start,
  );
  return index < 0 ? host : host - midRules.length + index;
}

export function expectationsOf(model: Model): Expectation[] {
  const directives = model.settings.generator.generalised ? ['%expect', '%expect-rr'] : ['%expect'];
  const expectation = (directive: string, count: Lexeme, range: Range): Expectation => ({
    kind: directive === '%expect' ? 'shift-reduce' : 'reduce-reduce',
    count: Number(count.text),
    span: spanOf(range),
  });
  const found = directives.flatMap((directive) => {
    const last = declarationsOf(model.syntax, directive).findLast(({ operands }) => operands.length > 0);
    return last ? [expectation(directive, last.operands[0], last)] : [];
  });
  model.sources.forEach(({ alternative, host }, production) => {
    if (host !== production) return;
    for (const modifier of alternative.modifiers) {
      if (!modifier.directive.startsWith('%expect')) continue;
      found.push({
        ...expectation(modifier.directive, modifier.operand!, modifier),
        production: expectingProduction(model, host, modifier),
      });
    }
  });
  return found;
}

export function precedenceMentionsOf({ grammar, entries, sources, settings }: Model): PrecedenceMention[] {
  const rankedBy = new Map<Sym, number[]>();
  const overrides: PrecedenceMention[] = [];
  for (const { index, rhs } of grammar.productions) {
    const modifier = sources[index].host === index ? modifierOf(sources[index].alternative, '%prec') : undefined;
    const lastToken = settings.hasDefaultPrecedence
      ? rhs.findLast((symbol) => entries[symbol].kind === 'token')
      : undefined;
    const token = modifier ? sources[index].override!.symbol : lastToken;
    if (token === undefined) continue;
    obtain(rankedBy, token, () => []).push(index);
    if (modifier)
      overrides.push({
        name: modifier.operand!.text,
        span: spanOf(modifier),
        token,
        productions: [index],
        isOverride: true,
      });
  }
  const declared = entries.flatMap(({ ranked, symbol }) =>
    ranked
      ? [
          {
            name: ranked.text,
            span: spanOf(ranked),
            token: symbol,
            productions: rankedBy.get(symbol) ?? [],
            isOverride: false,
          },
        ]
      : [],
  );
  return [...declared, ...overrides].sort((a, b) => a.span.start - b.span.start);
}
