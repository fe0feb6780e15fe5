/** The file as written, for navigation. */
import type { Occurrence, Outline, OutlineRule } from '../../grammar/reading';
import type { Range } from '../text/edits';
import { DIRECTIVES, PRECEDENCE_DIRECTIVES } from './directives';
import { actionOf, referencesOf, type Model } from './model';
import { spanOf } from './report';
import { SYMBOL_DIRECTIVES } from './symbols';
import { declarationsOf, isCode, isSymbol, modifierOf, type Item, type Lexeme, type Rule, type Syntax } from './syntax';

const VOCABULARY = [...DIRECTIVES].flatMap(([word, { detail }]) => (detail ? [{ word, detail }] : []));

function outlineRule({ head, alternatives, start, end }: Rule): OutlineRule {
  return {
    name: head.lexeme.text,
    parameters: [],
    nameSpan: spanOf(head.lexeme),
    span: spanOf({ start, end }),
    alternatives: alternatives.map((alternative) => spanOf(alternative.end > alternative.start ? alternative : alternative.opener)),
  };
}

function occurrence({ table }: Model, lexeme: Lexeme, use: Occurrence['use'], range: Range = lexeme): Occurrence[] {
  const entry = table.find(lexeme);
  if (!entry) return [];
  const isToken = entry.kind ? entry.kind === 'token' : !/[a-z]/.test(entry.name);
  return [{
    key: entry.name,
    kind: isToken ? 'token' : 'nonterminal',
    use: lexeme.kind === 'name' || (use === 'definition' && lexeme.text === entry.name) ? use : 'alias',
    span: spanOf(range),
    symbols: entry.symbol < 0 ? [] : [entry.symbol],
  }];
}

function declaredOccurrences(model: Model): Occurrence[] {
  return declarationsOf(model.syntax, ...SYMBOL_DIRECTIVES, ...PRECEDENCE_DIRECTIVES).flatMap(({ operands }) =>
    operands.filter(isSymbol).flatMap((lexeme) => {
      const entry = model.table.find(lexeme);
      const defines = entry?.kind === 'token' && lexeme === (entry.declared ?? entry.ranked);
      return occurrence(model, lexeme, defines ? 'definition' : 'declaration');
    }));
}

function ruleOccurrences(model: Model, { head, alternatives }: Rule): Occurrence[] {
  const used = alternatives.flatMap((alternative) => [...alternative.items.map(({ lexeme }) => lexeme), modifierOf(alternative, '%prec')?.operand]);
  return [
    ...occurrence(model, head.lexeme, 'definition'),
    ...used.flatMap((lexeme) => (lexeme && isSymbol(lexeme) ? occurrence(model, lexeme, 'reference') : [])),
  ];
}

/** Each reference in an action that means something in its alternative. */
function valueUses({ sources }: Model): { reference: Range; name?: Range; item: Item }[] {
  return sources.flatMap((source, production) => referencesOf(source).flatMap((reference) => {
    const { target, name } = reference;
    const own = source.host === production ? source.rule.head : actionOf(source);
    const item = typeof target === 'number' && target <= source.position ? source.alternative.items[target - 1] : undefined;
    const meant = target === 'result' ? own : item;
    return meant ? [{ reference, name, item: meant }] : [];
  }));
}

function regionsOf({ text, lexemes, comments, separators, rules }: Syntax): Outline['regions'] {
  const [opening, closing] = separators;
  const rulesStart = opening?.end ?? rules[0]?.start;
  const code = lexemes.filter((lexeme) => isCode(lexeme) || lexeme.kind === 'prologue' || lexeme.kind === 'epilogue');
  return [
    { kind: 'declarations', span: spanOf({ start: 0, end: opening?.start ?? rulesStart ?? text.length }) },
    ...(rulesStart === undefined ? [] : [{ kind: 'rules' as const, span: spanOf({ start: rulesStart, end: closing?.start ?? text.length }) }]),
    ...code.map((lexeme) => ({ kind: 'code' as const, span: spanOf(lexeme) })),
    ...comments.map((comment) => ({ kind: 'comment' as const, span: spanOf(comment) })),
  ];
}

export function outlineOf(model: Model): Outline {
  const { syntax } = model;
  const uses = valueUses(model);
  const occurrences = [
    ...declaredOccurrences(model),
    ...syntax.rules.flatMap((rule) => ruleOccurrences(model, rule)),
    ...uses.flatMap(({ name, item }) => (name && !item.label ? occurrence(model, item.lexeme, 'value', name) : [])),
  ];
  return {
    rules: syntax.rules.map(outlineRule),
    occurrences: occurrences.sort((a, b) => a.span.start - b.span.start),
    values: uses.map(({ reference, item }) => ({ span: spanOf(reference), target: spanOf(item.lexeme) })),
    regions: regionsOf(syntax),
    vocabulary: VOCABULARY,
  };
}
