/** The alternatives of a rule, in the classic and the `let` syntax, and the symbols in them. */
import type { Range } from '../../text/edits';
import type { Cursor } from './cursor';
import type { Action, Actual, Alternative, NamedActual, Override, Pattern, Producer, RuleSyntax } from './tree';

type Draft = { -readonly [Key in keyof Alternative]: Alternative[Key] } & { producers: Producer[] };

const POSTFIX_RULES: Readonly<Record<string, string>> = { '?': 'option', '*': 'list', '+': 'nonempty_list' };
const POINT_FREE = /^<\s*(?:[A-Za-z_`\xc0-\xff][\w.\xc0-\xff]*|\([!$%&*+\-./:<=>?@^|~]+\))?\s*>$/;

/** `syntax` is that of anonymous rules among the arguments. A declaration can have none. */
export function parseActual(cursor: Cursor, syntax?: RuleSyntax): NamedActual {
  const name = cursor.symbol();
  const { start } = name;
  if (cursor.ocamlyacc) return { kind: 'named', name, args: [], isPostfix: false, start, end: name.end };
  const args = cursor.accept('(') ? cursor.closedList(() => parseArgument(cursor, syntax)) : [];
  let actual: NamedActual = { kind: 'named', name, args, isPostfix: false, start, end: cursor.previous.end };
  for (let depth = 1; cursor.peek().kind in POSTFIX_RULES; depth++) {
    cursor.checkNesting(depth);
    const mark = cursor.next();
    actual = {
      kind: 'named',
      name: { ...mark, text: POSTFIX_RULES[mark.kind] },
      args: [actual],
      isPostfix: true,
      start,
      end: mark.end,
    };
  }
  return actual;
}

function parseArgument(cursor: Cursor, syntax?: RuleSyntax): Actual {
  if (!syntax) return parseActual(cursor);
  const { start } = cursor.peek();
  const alternatives = parseAlternatives(cursor, syntax, true);
  const [{ producers, action, override }] = alternatives;
  if (alternatives.length === 1 && producers.length === 1 && !action && !override && !producers[0].pattern)
    return producers[0].actual;
  return { kind: 'anonymous', syntax, alternatives, start, end: cursor.previous.end };
}

function parsePattern(cursor: Cursor): Pattern {
  const token = cursor.peek();
  const { start, end } = token;
  if (cursor.accept('~')) return { kind: 'tilde', binders: [token], start, end };
  if (cursor.accept('(')) {
    const parts = cursor.accept(')') ? [] : cursor.closedList(() => parsePattern(cursor));
    return { kind: 'tuple', binders: parts.flatMap(({ binders }) => binders), start, end: cursor.previous.end };
  }
  const name = cursor.name('a pattern');
  if (/^[A-Z]/.test(name.text))
    cursor.report(name, `${name.text} cannot name a value: a variable begins with a lowercase letter.`);
  return name.text === '_'
    ? { kind: 'wildcard', binders: [], start, end }
    : { kind: 'variable', binders: [name], start, end };
}

function parseProducer(cursor: Cursor, syntax: RuleSyntax): Producer {
  const { start } = cursor.peek();
  const hasPattern = !cursor.ocamlyacc && (cursor.at('=', 1) || cursor.at('('));
  const pattern = hasPattern ? parsePattern(cursor) : undefined;
  if (pattern) cursor.expect('=', '`=`');
  if (pattern && pattern.kind !== 'variable' && syntax === 'classic')
    cursor.report(pattern, 'Only a rule that begins with `let` can use this pattern.');
  const actual = parseActual(cursor, syntax);
  const attributes = cursor.acceptAll('attribute');
  return { pattern, actual, attributes, start, end: cursor.previous.end };
}

function parseOverride(cursor: Cursor, earlier?: Override): Override | undefined {
  if (!cursor.at('directive') || !['%prec', '%='].includes(cursor.peek().text)) return earlier;
  const { start } = cursor.next();
  const name = cursor.symbol();
  const override = { name, start, end: name.end };
  if (earlier) cursor.report(override, 'This alternative already has a %prec.');
  return override;
}

function parseAction(cursor: Cursor): Action {
  const { kind, text, start, end, isFaulty } = cursor.next();
  if (kind === 'type' && !isFaulty && !POINT_FREE.test(text))
    cursor.report({ start, end }, 'An action in angle brackets holds one OCaml identifier, or nothing.');
  return { isPointFree: kind === 'type', start, end };
}

function atProducer(cursor: Cursor): boolean {
  return (cursor.at('name') && !cursor.atRule()) || cursor.at('alias') || cursor.at('~');
}

function fillClassic(cursor: Cursor, draft: Draft, mayBeSymbol: boolean): void {
  do {
    while (atProducer(cursor)) {
      draft.producers.push(parseProducer(cursor, 'classic'));
      if (!cursor.ocamlyacc) cursor.acceptAll(';');
    }
    draft.override = parseOverride(cursor, draft.override);
  } while (cursor.ocamlyacc && atProducer(cursor));
  if (cursor.ocamlyacc) cursor.accept('=');
  if (cursor.at('action')) {
    draft.action = parseAction(cursor);
    draft.override = parseOverride(cursor, draft.override);
  } else if (cursor.at('|') && !cursor.ocamlyacc) {
    draft.borrowsAction = true;
  } else if (!mayBeSymbol || draft.producers.length !== 1 || draft.producers[0].pattern || draft.override) {
    cursor.fail('a symbol or an action `{ … }`');
  }
}

function fillLet(cursor: Cursor, draft: Draft): void {
  while (atProducer(cursor) || cursor.at('(')) {
    const producer = parseProducer(cursor, 'let');
    draft.producers.push(producer);
    if (!producer.pattern && !cursor.at(';')) return;
    cursor.expect(';', '`;`');
  }
  draft.override = parseOverride(cursor);
  if (!cursor.at('action') && !cursor.at('type')) cursor.fail('a symbol or an action');
  draft.action = parseAction(cursor);
  draft.override = parseOverride(cursor, draft.override);
}

/** Gives each alternative without an action that of the next one with its own, and the `%prec` after that action. */
function shareActions(cursor: Cursor, drafts: readonly Draft[]): void {
  for (let i = drafts.length - 2; i >= 0; i--) {
    const draft = drafts[i];
    const { action, override } = drafts[i + 1];
    if (!draft.borrowsAction) continue;
    draft.action = action;
    if (!action || !override || override.start < action.end) continue;
    if (draft.override)
      cursor.report(draft.override, 'This alternative also takes the %prec after the action that it shares.');
    draft.override = override;
  }
}

function expectEndOfAlternative(cursor: Cursor, syntax: RuleSyntax): void {
  const endsRule = cursor.atRule() || cursor.atEnd() || (syntax === 'classic' && cursor.at(';'));
  const mayBeHalfAHead = cursor.at('name') && (cursor.at('|', 1) || cursor.at('end', 1));
  if (!endsRule && !cursor.at('|') && !mayBeHalfAHead)
    cursor.fail(syntax === 'let' ? '`;`, `|` or another rule' : '`|` or another rule');
}

/** Reads one alternative of a rule. After an error it goes on from the next. */
function fillOrSkip(cursor: Cursor, draft: Draft): void {
  draft.isBroken = !cursor.attempt(() => {
    if (draft.syntax === 'let') fillLet(cursor, draft);
    else fillClassic(cursor, draft, false);
    expectEndOfAlternative(cursor, draft.syntax);
  });
  if (draft.isBroken) cursor.skipUntil(() => cursor.at('|') || cursor.atRule());
  draft.isBroken ||= cursor.previous.isFaulty;
}

/** In the classic syntax, a bar that opens an anonymous rule follows an empty alternative. */
export function parseAlternatives(cursor: Cursor, syntax: RuleSyntax, isAnonymous = false): Alternative[] {
  const drafts: Draft[] = [];
  let hasBar = (syntax === 'let' || !isAnonymous) && cursor.accept('|') !== undefined;
  do {
    const opener: Range = cursor.previous;
    const draft: Draft = {
      opener,
      hasBar,
      syntax,
      producers: [],
      borrowsAction: false,
      isBroken: false,
      start: cursor.peek().start,
      end: 0,
    };
    if (!isAnonymous) fillOrSkip(cursor, draft);
    else if (syntax === 'let') fillLet(cursor, draft);
    else fillClassic(cursor, draft, drafts.length === 0);
    draft.end = cursor.previous.end;
    draft.start = Math.min(draft.start, draft.end);
    drafts.push(draft);
    hasBar = true;
  } while (cursor.accept('|') || acceptSemicolonsBeforeBar(cursor));
  shareActions(cursor, drafts);
  return drafts;
}

/** As in yacc, a bar continues an ocamlyacc rule even after its semicolon. */
function acceptSemicolonsBeforeBar(cursor: Cursor): boolean {
  return cursor.ocamlyacc && cursor.acceptAll(';').length > 0 && cursor.accept('|') !== undefined;
}
