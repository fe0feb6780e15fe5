/** The file as written, for navigation. */
import type { Occurrence, Outline, OutlineRule } from '../../grammar/reading';
import type { Range } from '../text/edits';
import { lazyOutline } from '../text/lazy';
import { DIRECTIVES, PRECEDENCE_DIRECTIVES } from './directives';
import { referencesOf, type Model, type Source } from './model';
import type { Reference } from './references';
import { spanOf } from './report';
import { SYMBOL_DIRECTIVES, type Entry } from './symbols';
import { declarationsOf, isCode, isSymbol, type Item, type Lexeme, type Rule, type Syntax } from './syntax';

const VOCABULARY = [...DIRECTIVES].flatMap(([word, { detail }]) => (detail ? [{ word, detail }] : []));

function outlineRule({ head, alternatives, start, end }: Rule): OutlineRule {
  return {
    name: head.lexeme.text,
    parameters: [],
    nameSpan: spanOf(head.lexeme),
    span: spanOf({ start, end }),
    alternatives: alternatives.map((alternative) =>
      spanOf(alternative.end > alternative.start ? alternative : alternative.opener),
    ),
  };
}

function occurrence(entry: Entry, lexeme: Lexeme, use: Occurrence['use'], range: Range = lexeme): Occurrence {
  const isToken = entry.kind ? entry.kind === 'token' : !/[a-z]/.test(entry.name);
  return {
    key: entry.name,
    kind: isToken ? 'token' : 'nonterminal',
    use: lexeme.kind === 'name' || (use === 'definition' && lexeme.text === entry.name) ? use : 'alias',
    span: spanOf(range),
    symbols: entry.symbol < 0 ? [] : [entry.symbol],
  };
}

/** The head, symbol or mid-rule action that a reference in a production's action means, if it lies in the alternative. */
function referent(source: Source, { target }: Reference): Item | undefined {
  const { rule, alternative, position } = source;
  if (target === 'result') return alternative.items[position] ?? rule.head;
  return target !== undefined && target <= position ? alternative.items[target - 1] : undefined;
}

/** This runs between a keystroke and a hover, over some 20,000 names in the largest grammars. */
function occurrencesOf({ syntax, table, sources }: Model): Occurrence[] {
  const found: Occurrence[] = [];
  const add = (lexeme: Lexeme, use: Occurrence['use'], range?: Range): void => {
    const entry = isSymbol(lexeme) ? table.find(lexeme) : undefined;
    const defines = use === 'declaration' && entry?.kind === 'token' && lexeme === (entry.declared ?? entry.ranked);
    if (entry) found.push(occurrence(entry, lexeme, defines ? 'definition' : use, range));
  };
  for (const { operands } of declarationsOf(syntax, ...SYMBOL_DIRECTIVES, ...PRECEDENCE_DIRECTIVES))
    for (const lexeme of operands) add(lexeme, 'declaration');
  for (const { head, alternatives } of syntax.rules) {
    add(head.lexeme, 'definition');
    for (const { items, modifiers } of alternatives) {
      for (const { lexeme } of items) add(lexeme, 'reference');
      for (const { operand } of modifiers) if (operand) add(operand, 'reference');
    }
  }
  for (const source of sources) {
    for (const reference of referencesOf(source)) {
      const item = reference.name && referent(source, reference);
      if (item && !item.label) add(item.lexeme, 'value', reference.name);
    }
  }
  return found.sort((a, b) => a.span.start - b.span.start);
}

function valuesOf({ sources }: Model): Outline['values'] {
  const values: Outline['values'][number][] = [];
  for (const source of sources) {
    for (const reference of referencesOf(source)) {
      const item = referent(source, reference);
      if (item) values.push({ span: spanOf(reference), target: spanOf(item.lexeme) });
    }
  }
  return values;
}

function regionsOf({ text, lexemes, comments, separators, rules }: Syntax): Outline['regions'] {
  const [opening, closing] = separators;
  const rulesStart = opening?.end ?? rules[0]?.start;
  const code = lexemes.filter((lexeme) => isCode(lexeme) || lexeme.kind === 'prologue' || lexeme.kind === 'epilogue');
  return [
    { kind: 'declarations', span: spanOf({ start: 0, end: opening?.start ?? rulesStart ?? text.length }) },
    ...(rulesStart === undefined
      ? []
      : [{ kind: 'rules' as const, span: spanOf({ start: rulesStart, end: closing?.start ?? text.length }) }]),
    ...code.map((lexeme) => ({ kind: 'code' as const, span: spanOf(lexeme) })),
    ...comments.map((comment) => ({ kind: 'comment' as const, span: spanOf(comment) })),
  ];
}

export function outlineOf(model: Model): Outline {
  return lazyOutline(VOCABULARY, {
    rules: () => model.syntax.rules.map(outlineRule),
    occurrences: () => occurrencesOf(model),
    values: () => valuesOf(model),
    regions: () => regionsOf(model.syntax),
  });
}
