/** The faults that Menhir finds in what is written, beyond syntax and undefined names. */
import { groupBy } from '../../../grammar/collections';
import type { Range } from '../../text/edits';
import { keywordsIn, unmatchedParenthesis, type Reference } from '../syntax/ocaml';
import { insideOf, textOf, variableOf, variablesOf, type Alternative, type Name } from '../syntax/tree';
import { isInline, isNonterminal, type Instance } from './expansion';
import type { Model } from './model';
import type { Clause, Definition } from './scope';
import { LIBRARY_FILE, spanIn, type Report, type Source } from './source';
import { positionOf, spellingOf } from './values';

function repeated(names: readonly Name[]): Name[] {
  const seen = new Set<string>();
  return names.filter(({ text }) => seen.has(text) || !seen.add(text));
}

function faultOfReference(alternative: Alternative, reference: Reference): string | undefined {
  const spelling = spellingOf(reference);
  const keyword = reference.kind === 'keyword' ? reference.keyword : '';
  if (keyword.endsWith('error')) return `Menhir no longer has $${keyword}.`;
  if (spelling === undefined || (spelling === '$0' && keyword.startsWith('end'))) return undefined;
  if (keyword === 'sloc' || keyword.startsWith('symbol')) return `$${keyword} takes no argument.`;
  const position = positionOf(alternative, spelling);
  if (position === undefined) return `This alternative has no symbol that ${spelling} could mean.`;
  if (alternative.producers[position].pattern?.kind === 'tuple')
    return `${spelling} is only a part of a symbol's value, so it has no position.`;
  if (!spelling.startsWith('$')) return undefined;
  const variable = variableOf(alternative.producers[position]);
  if (variable) return `This symbol has a name: write ${variable} instead of ${spelling}.`;
  return alternative.syntax === 'let' ? `A \`let\` rule cannot use ${spelling}. Give the symbol a name.` : undefined;
}

function checkParentheses(source: Source, code: Range, report: Report): void {
  const start = unmatchedParenthesis(source.tree.text, code);
  if (start !== undefined)
    report.error('syntax', spanIn(source, { start, end: start + 1 }), 'This parenthesis has no partner.');
}

/** ocamlyacc only looks at `$n`. */
function faultForOcamlyacc({ alternative, uses }: Clause, reference: Reference): string | undefined {
  if (reference.kind !== 'dollar') return undefined;
  const target = uses[reference.position - 1]?.target;
  const hasNoValue =
    typeof target === 'object' && target.kind === 'terminal' && target.type === undefined && target.declared;
  return hasNoValue
    ? `$${reference.position} means the token ${target.name}, which has no value.`
    : faultOfReference(alternative, reference);
}

function checkAction(clause: Clause, ocamlyacc: boolean, report: Report): void {
  const { source, alternative } = clause;
  const { action } = alternative;
  if (!action || action.isPointFree) return;
  if (!ocamlyacc) checkParentheses(source, insideOf(action), report);
  for (const reference of keywordsIn(source.tree.text, insideOf(action))) {
    const fault = ocamlyacc ? faultForOcamlyacc(clause, reference) : faultOfReference(alternative, reference);
    if (fault) report.error('value-reference', spanIn(source, reference), fault);
  }
}

/** An unnamed second symbol has the name `_2`. */
function checkVariables({ source, alternative: { producers, syntax, action } }: Clause, report: Report): void {
  if (!producers.some(({ pattern }) => pattern)) return;
  const variables = producers.flatMap(variablesOf);
  const isImplicit = ({ text }: Name): boolean =>
    text[0] === '_' && producers.some(({ pattern }, i) => !pattern && text === `_${i + 1}`);
  for (const name of [...repeated(variables), ...variables.filter(isImplicit)]) {
    report.error('duplicate', spanIn(source, name), `Two symbols of this alternative are named ${name.text}.`);
  }
  if (syntax === 'classic' || action?.isPointFree) return;
  const nameless = producers
    .flatMap((producer) => (variableOf(producer) ? [] : (producer.pattern?.binders ?? [])))
    .find(({ text }) => text === '~');
  if (nameless)
    report.warning(
      'unused-value',
      spanIn(source, nameless),
      'Only an action in angle brackets can use the value that this ~ stands for.',
    );
}

function checkSharing({ source, alternative }: Clause, next: Clause | undefined, report: Report): void {
  if (!alternative.borrowsAction || !next || next.alternative.isBroken) return;
  const all = [...alternative.producers, ...next.alternative.producers].flatMap(variablesOf);
  const lone = all.find((name) => !all.some((other) => other !== name && other.text === name.text));
  if (lone)
    report.error(
      'value-reference',
      spanIn(source, lone),
      `Alternatives that share an action must bind the same names, and only some bind ${lone.text}.`,
    );
}

function checkDefinition({ pieces, clauses }: Definition, ocamlyacc: boolean, report: Report): void {
  for (const { source, rule } of pieces) {
    for (const name of repeated(rule.parameters))
      report.error('duplicate', spanIn(source, name), `Two parameters of this rule are named ${name.text}.`);
    if (rule.isInline && rule.attributes.length > 0)
      report.error('inline', spanIn(source, rule.attributes[0]), 'An inline rule cannot carry an attribute.');
  }
  clauses.forEach((clause, i) => {
    if (clause.alternative.isBroken) return;
    checkAction(clause, ocamlyacc, report);
    checkVariables(clause, report);
    checkSharing(clause, clauses[i + 1], report);
  });
}

function checkDeclarations(model: Model, report: Report): void {
  const entries = [...model.expansion.declared];
  const typed = groupBy(
    entries.filter(([{ declaration }]) => declaration.type),
    ([, instance]) => instance,
  );
  for (const [{ source, declaration, subject }, instance] of entries) {
    const keyword = declaration.keyword.text;
    const { name, head } = instance;
    const span = spanIn(source, subject);
    const isUndefined = head.kind === 'definition' ? head.pieces.length === 0 : !head.declared;
    if (isUndefined || keyword === '%attribute' || (model.scope.ocamlyacc && keyword === '%type')) continue;
    if (head.kind === 'terminal')
      report.error('declaration', span, `${name} is a token, and ${keyword} is for nonterminals.`);
    else if (!isNonterminal(instance))
      report.error('arity', span, `${head.name} has parameters, and ${keyword} needs a nonterminal.`);
    else if (keyword === '%start')
      checkStart(instance, typed.has(instance), model.scope.ocamlyacc, (message) =>
        report.error('start', span, message),
      );
    else if (keyword === '%on_error_reduce' && isInline(instance))
      report.warning('inline', span, `${name} is inlined, so %on_error_reduce has no effect on it.`);
  }
  if (model.scope.ocamlyacc) return;
  for (const [{ name }, group] of typed) {
    const [first, ...others] = group.map(([{ source, subject }]) => spanIn(source, subject));
    for (const span of others) report.duplicate(span, first, name, `The type of ${name} is declared twice.`);
  }
}

function checkStart(start: Instance, isTyped: boolean, ocamlyacc: boolean, fail: (message: string) => void): void {
  const { name } = start;
  if (isInline(start)) fail(`${name} cannot be both a start symbol and inline.`);
  else if (!isTyped)
    fail(`The start symbol ${name} needs a type, as in ${ocamlyacc ? '%type' : '%start'} <unit> ${name}.`);
  else if (/^[A-Z]/.test(name) && !ocamlyacc)
    fail(`A start symbol names an OCaml function, so ${name} must begin with a lowercase letter.`);
}

function checkHeader(source: Source, header: Range, report: Report): void {
  const code = { start: header.start + 2, end: header.end - 2 };
  checkParentheses(source, code, report);
  const [first] = keywordsIn(source.tree.text, code);
  if (first)
    report.error('value-reference', spanIn(source, first), `Only an action can use ${textOf(source.tree, first)}.`);
}

export function checkWritten(model: Model, report: Report): void {
  const { definitions, sources, ocamlyacc } = model.scope;
  for (const definition of definitions)
    if (definition.span.file !== LIBRARY_FILE) checkDefinition(definition, ocamlyacc, report);
  checkDeclarations(model, report);
  if (ocamlyacc) return;
  for (const source of sources.filter(({ tree }) => tree.problems.length === 0)) {
    for (const header of source.tree.headers) checkHeader(source, header, report);
  }
}
