/** Reads a `.mly` file into a tree. An error costs one declaration or one alternative. */
import type { Range } from '../../text/edits';
import { parseActual, parseAlternatives } from './alternatives';
import { Cursor } from './cursor';
import { scan, type ScanOptions } from './scanner';
import type { Declaration, Name, Rule, Subject, Tree } from './tree';

const COMMON_KEYWORDS = ['%token', '%type', '%start', '%left', '%right', '%nonassoc'];
const MENHIR_KEYWORDS = new Set([...COMMON_KEYWORDS, '%parameter', '%attribute', '%on_error_reduce']);
const OCAMLYACC_KEYWORDS = new Set(COMMON_KEYWORDS);
/** The spellings that ocamlyacc keeps from the first yacc. */
const ARCHAIC: Readonly<Record<string, string>> = {
  '%term': '%token',
  '%0': '%token',
  '%binary': '%nonassoc',
  '%2': '%nonassoc',
  '%<': '%left',
  '%>': '%right',
};
const TAKES_ACTUALS = ['%type', '%attribute', '%on_error_reduce'];

function parseSubject(cursor: Cursor, keyword: string): Subject {
  const actual = parseActual(cursor);
  if (actual.args.length > 0 && !TAKES_ACTUALS.includes(keyword))
    cursor.report(actual, `${keyword} takes plain names.`);
  const alias = keyword === '%token' ? cursor.accept('alias') : undefined;
  if (keyword === '%token') cursor.acceptAll('attribute');
  if (cursor.ocamlyacc && /^\d+$/.test(cursor.peek().text)) cursor.next();
  return { actual, alias, start: actual.start, end: cursor.previous.end };
}

function parseDeclaration(cursor: Cursor, declarations: Declaration[]): void {
  const written = cursor.expect('directive', 'a declaration such as %token, or %%');
  const text = cursor.ocamlyacc ? (ARCHAIC[written.text] ?? written.text.toLowerCase()) : written.text;
  if (!(cursor.ocamlyacc ? OCAMLYACC_KEYWORDS : MENHIR_KEYWORDS).has(text)) {
    cursor.report(written, `${cursor.ocamlyacc ? 'ocamlyacc' : 'Menhir'} has no declaration ${text}.`);
    cursor.skipUntil(() => atDeclaration(cursor));
    return;
  }
  const needsType = text === '%type' || text === '%parameter';
  const mayHaveType = text === '%token' || text === '%start' || cursor.ocamlyacc;
  const type = needsType || mayHaveType ? cursor.accept('type') : undefined;
  const subjects: Subject[] = [];
  try {
    if (needsType && !type) cursor.fail('a type in angle brackets');
    const atSubject = (): boolean => cursor.at('alias') || (cursor.at('name') && !cursor.atRule());
    if (text === '%parameter' || (cursor.ocamlyacc && !atSubject())) return;
    do subjects.push(parseSubject(cursor, text));
    while ((cursor.accept(',') && !cursor.ocamlyacc) || atSubject());
    if (text === '%attribute' && cursor.acceptAll('attribute').length === 0) cursor.fail('an attribute `[@…]`');
  } finally {
    declarations.push({
      keyword: { ...written, text },
      type,
      subjects,
      start: written.start,
      end: cursor.previous.end,
    });
  }
}

function atDeclaration(cursor: Cursor): boolean {
  return cursor.at('directive') || cursor.at('header') || cursor.at('%%') || cursor.atRule();
}

function parseDeclarations(cursor: Cursor): Pick<Tree, 'declarations' | 'headers' | 'separator'> {
  const declarations: Declaration[] = [];
  const headers: Range[] = [];
  while (!cursor.atEnd() && !cursor.at('%%') && !(cursor.atRule() && !cursor.separatorFollows())) {
    const first = cursor.peek();
    if (cursor.at('header')) headers.push(cursor.next());
    else if (cursor.accept(';') || cursor.accept('grammar-attribute')) continue;
    else if (!cursor.attempt(() => parseDeclaration(cursor, declarations)))
      cursor.skipUntil(() => cursor.peek() !== first && atDeclaration(cursor));
  }
  const separator = cursor.accept('%%');
  if (!separator)
    cursor.report(
      cursor.atEnd() ? cursor.previous : cursor.peek(),
      'A line with %% must stand between the declarations and the rules.',
    );
  return { declarations, headers, separator };
}

function parseRule(cursor: Cursor): Rule {
  const { start } = cursor.peek();
  const flags: string[] = [];
  while (cursor.at('directive') && cursor.atRule()) flags.push(cursor.next().text);
  const syntax = cursor.peek().text === 'let' && !cursor.ocamlyacc ? 'let' : 'classic';
  if (syntax === 'let') cursor.next();
  const name = cursor.name('the name of a rule');
  const attributes = cursor.acceptAll('attribute');
  const parameters: Name[] = cursor.accept('(') ? cursor.closedList(() => cursor.name('the name of a parameter')) : [];
  const colon =
    syntax === 'let' ? (cursor.accept('==') ?? cursor.expect(':=', '`:=` or `==`')) : cursor.expect(':', '`:`');
  const head = { start, end: colon.end };
  if (syntax === 'let' && flags.includes('%inline'))
    cursor.report(head, 'A `let` rule is made inline by `==`, not by %inline.');
  if (cursor.ocamlyacc && flags.length + parameters.length > 0)
    cursor.report(head, 'Only Menhir has %inline, %public and parameters, and ocamlyacc builds this file.');
  const alternatives = parseAlternatives(cursor, syntax);
  cursor.acceptAll(';');
  const isInline = flags.includes('%inline') || colon.kind === '==';
  return {
    syntax,
    name,
    parameters,
    attributes,
    isPublic: flags.includes('%public'),
    isInline,
    colon,
    alternatives,
    start,
    end: cursor.previous.end,
  };
}

function parseRules(cursor: Cursor): Rule[] {
  const rules: Rule[] = [];
  while (!cursor.atEnd()) {
    const first = cursor.peek();
    if (!cursor.attempt(() => rules.push(parseRule(cursor))))
      cursor.skipUntil(() => cursor.peek() !== first && cursor.atRule());
  }
  return rules;
}

function parseWith(text: string, options: ScanOptions): Tree {
  const { tokens, comments, problems } = scan(text, options);
  const cursor = new Cursor(tokens, options.ocamlyacc);
  const declarations = parseDeclarations(cursor);
  const rules = parseRules(cursor);
  return {
    text,
    ...declarations,
    rules,
    trailer: cursor.accept('trailer'),
    comments,
    problems: [...problems, ...cursor.problems],
  };
}

/** A missing quote or brace can swallow many rules, so a file with errors is scanned again with more caution. */
export function parse(text: string, ocamlyacc = false): Tree {
  const tree = parseWith(text, { ocamlyacc, isCautious: false });
  if (tree.problems.length === 0) return tree;
  const cautious = parseWith(text, { ocamlyacc, isCautious: true });
  return cautious.rules.length > tree.rules.length ? cautious : tree;
}
