/** Bison's findings about symbols, declarations and rules. */
import { groupBy } from '../../grammar/collections';
import type { Sym } from '../../grammar/grammar';
import type { Span } from '../../grammar/reading';
import { unusedTokenFindings, uselessRuleFindings } from '../text/usefulness';
import { DIRECTIVES, PRECEDENCE_DIRECTIVES } from './directives';
import { definitionOf } from './facts';
import { invalidEscape, unquote } from './literals';
import type { Model } from './model';
import type { Report } from './report';
import { bare, LR_TYPES } from './settings';
import type { Entry } from './symbols';
import { declarationsOf, isSymbol, modifierOf, type Alternative, type Lexeme } from './syntax';

function checkDefined({ syntax, table }: Model, report: Report): void {
  const reported = new Set<Entry>();
  const undefinedAt = (lexeme: Lexeme): void => {
    const entry = table.find(lexeme);
    if (!entry || entry.kind) return;
    reported.add(entry);
    report.error('undefined-symbol', lexeme, `${entry.name} is neither declared as a token nor defined by a rule.`, {
      subject: entry.name,
    });
  };
  const unknown = [...table.entries].filter(({ kind }) => !kind);
  if (unknown.length === 0) return;
  for (const { operands } of declarationsOf(syntax, '%start')) operands.forEach(undefinedAt);
  for (const { items } of syntax.rules.flatMap(({ alternatives }) => alternatives))
    items
      .map(({ lexeme }) => lexeme)
      .filter(isSymbol)
      .forEach(undefinedAt);
  for (const { name, firstMention } of unknown.filter((entry) => !reported.has(entry))) {
    if (firstMention)
      report.warn('undefined-symbol', firstMention, `${name} is declared here, but has no rules and is never used.`, {
        subject: name,
      });
  }
}

/** After a nonterminal in `%type`, Bison takes a string for one more token, which no lexer returns. */
function checkAliases({ syntax, table }: Model, report: Report): void {
  for (const { operands } of declarationsOf(syntax, '%type'))
    operands.forEach((alias, i) => {
      const owner = operands[i - 1];
      if (alias.kind !== 'string' || owner?.kind !== 'name' || table.find(owner)?.kind !== 'nonterminal') return;
      const { declared, ranked } = table.find(alias) ?? {};
      if (declared || ranked) return;
      report.warn(
        'alias-on-nonterminal',
        alias,
        `Only a token can have an alias. This declares ${alias.text} as a token of its own, which has nothing to do with ${owner.text}.`,
        { subject: owner.text },
      );
    });
}

function checkStarts({ syntax, table }: Model, report: Report): void {
  for (const lexeme of declarationsOf(syntax, '%start').flatMap(({ operands }) => operands)) {
    if (table.find(lexeme)?.kind === 'token')
      report.error('symbol-class', lexeme, `The start symbol must be a nonterminal, but ${lexeme.text} is a token.`);
  }
}

function checkTokenNumbers({ syntax, table }: Model, report: Report): void {
  const owners = new Map<number, Lexeme>();
  const numbers = new Map<Entry | undefined, Lexeme>();
  for (const { operands } of declarationsOf(syntax, '%token', ...PRECEDENCE_DIRECTIVES)) {
    operands.forEach((number, i) => {
      if (number.kind !== 'number') return;
      const [token, value] = [operands[i - 1], Number(number.text)];
      const entry = table.find(token);
      const [owner, earlier] = [owners.get(value) ?? token, numbers.get(entry) ?? number];
      if (table.find(owner) !== entry)
        report.error('redeclaration', number, `${owner.text} already has the number ${number.text}.`, {
          earlier: owner,
        });
      else if (Number(earlier.text) !== value)
        report.error('redeclaration', number, `${token.text} already has the number ${earlier.text}.`, { earlier });
      owners.set(value, owner);
      numbers.set(entry, earlier);
    });
  }
}

function checkLiterals({ table, settings }: Model, report: Report): void {
  for (const { firstMention: lexeme } of table.tokens) {
    if (!lexeme || lexeme.kind === 'name') continue;
    const escape = invalidEscape(lexeme.text);
    const content = unquote(lexeme.text);
    const isOneByte = content.length === 1 && content < (lexeme.text[1] === '\\' ? '\u0100' : '\x80');
    if (escape) {
      report.warn('portability', lexeme, `${escape} is not an escape of C, and Bison rejects it.`);
    } else if (lexeme.kind === 'character' && content === '') {
      report.error('syntax', lexeme, 'A character literal cannot be empty. An empty alternative is written %empty.');
    } else if (lexeme.kind === 'character' && !isOneByte && settings.language !== 'go') {
      report.warn(
        'portability',
        lexeme,
        'Bison rejects more than one byte between single quotes. Declare a token, with an alias in double quotes.',
      );
    }
  }
}

function checkDefinitions({ syntax }: Model, report: Report): void {
  const definitions = declarationsOf(syntax, '%define').filter(({ operands }) => operands.length > 0);
  for (const [variable, [first, ...later]] of groupBy(definitions, ({ operands }) => bare(operands[0]))) {
    const value = bare(first.operands[1]);
    if (variable === 'lr.type' && !LR_TYPES.has(value))
      report.error('invalid-value', first, `lr.type must be one of ${[...LR_TYPES.keys()].join(', ')}.`);
    for (const definition of later) {
      const severity = bare(definition.operands[1]) === value ? 'warning' : 'error';
      report.add(severity, 'redeclaration', definition, `${variable} is already defined.`, { earlier: first });
    }
  }
}

function checkDirectives({ syntax, settings }: Model, report: Report): void {
  for (const { directive, keyword } of syntax.declarations) {
    const successor = DIRECTIVES.get(directive)?.successor;
    if (successor) report.add('hint', 'deprecated', keyword, `Bison has replaced ${directive} with ${successor}.`);
    if (directive === '%expect-rr' && !settings.generator.generalised)
      report.warn('glr-only', keyword, '%expect-rr has no effect without %glr-parser.');
  }
}

function checkModifiers({ table, settings }: Model, alternative: Alternative, report: Report): void {
  for (const modifier of alternative.modifiers) {
    const { directive, operand } = modifier;
    const earlier = modifierOf(alternative, directive)!;
    if (earlier !== modifier && !directive.startsWith('%expect')) {
      report.error('syntax', modifier, `An alternative can have only one ${directive}.`, { earlier });
    } else if (directive === '%empty' && alternative.items.length > 0) {
      report.error('syntax', modifier, '%empty stands in an alternative that is not empty.');
    } else if ((directive === '%dprec' || directive === '%merge') && !settings.generator.generalised) {
      report.warn('glr-only', modifier, `${directive} has no effect without %glr-parser.`);
    } else if (directive === '%dprec' && Number(operand!.text) === 0) {
      report.error('invalid-value', modifier, '%dprec needs a number above 0.');
    } else if (directive === '%prec' && operand!.kind === 'name') {
      const entry = table.find(operand!);
      if (entry?.kind !== 'token' || entry.declared || entry.ranked) continue;
      report.warn(
        'undefined-precedence',
        operand!,
        `${entry.name} is not declared, so this %prec gives no precedence.`,
        { subject: entry.name },
      );
    }
  }
}

function checkUsefulness(model: Model, report: Report): void {
  const { grammar, sources, entries } = model;
  const overrides = new Set(sources.map(({ override }) => override));
  const locate = (symbol: Sym): Span | undefined =>
    overrides.has(entries[symbol]) ? undefined : definitionOf(model, symbol);
  for (const finding of [...uselessRuleFindings(grammar, locate), ...unusedTokenFindings(grammar, locate, 'hint')])
    report.findings.push(finding);
}

export function checkGrammar(model: Model, report: Report): void {
  checkDefined(model, report);
  checkAliases(model, report);
  checkStarts(model, report);
  checkTokenNumbers(model, report);
  checkLiterals(model, report);
  checkDefinitions(model, report);
  checkDirectives(model, report);
  for (const { alternatives } of model.syntax.rules)
    for (const alternative of alternatives) checkModifiers(model, alternative, report);
  if (model.isWellFormed) checkUsefulness(model, report);
}
