/** Carries out a plan on the text of a file. */
import type { Plan, PlannedRule, Written } from '../../../grammar/changes';
import { groupBy, obtain, uniqueBy } from '../../../grammar/collections';
import type { Sym } from '../../../grammar/grammar';
import { Refusal, writeOrRefuse } from '../../text/edits';
import { referencesOf, type Model } from '../model';
import { visibleName } from '../references';
import type { Entry } from '../symbols';
import { declarationsOf, type Rule } from '../syntax';
import { AlternativeWriter } from './alternatives';
import type { Body } from './body';
import { declareLike, declareValueless, undeclare } from './declarations';
import { Editor } from './editor';
import type { Context } from './frame';
import { MidRuleActions } from './mid-rule';
import { holesOf, outermostOf, Shapes, type Node, type Shape } from './nodes';
import { declareRecord, recordFor, type ValueRecord } from './records';
import { Union } from './union';

function isUntouched({ rules, removed }: Plan, symbol: Sym): boolean {
  return !removed.includes(symbol) && rules.every(({ head }) => head !== symbol);
}

function unchangedRule({ grammar }: Model, head: Sym): PlannedRule {
  const alternatives = grammar.productionsOf(head).map(({ index, rhs }) => ({
    rhs,
    values: [{ production: index, children: rhs.map((_, at) => ({ at, part: 0 })) }],
  }));
  return { head, parts: [head], alternatives };
}

/** A rule that stays must be written again if the plan copies one of its mid-rule actions, since they will share it. */
function withHostsOfCopiedActions(model: Model, plan: Plan): Plan {
  const { grammar, sources } = model;
  const hosts = plan.rules
    .flatMap(({ alternatives }) => alternatives.flatMap(({ rhs }) => rhs))
    .filter((symbol) => typeof symbol === 'number')
    .filter((symbol) => grammar.symbols[symbol].role === 'action')
    .map((symbol) => grammar.productions[sources[grammar.productionsOf(symbol)[0].index].host].lhs);
  return {
    ...plan,
    rules: [
      ...plan.rules,
      ...[...new Set(hosts)].filter((host) => isUntouched(plan, host)).map((host) => unchangedRule(model, host)),
    ],
  };
}

function checkReferences(model: Model, shapes: Shapes): void {
  for (const { production } of shapes.all.flatMap(({ nodes }) => nodes)) {
    if (production === undefined) continue;
    const source = model.sources[production];
    const bad = referencesOf(source).find(
      ({ sigil, target }) =>
        (sigil === '$' || model.settings.language !== 'go') &&
        (target === undefined || (target !== 'result' && target > source.position)),
    );
    if (bad)
      throw new Refusal(
        `${model.syntax.text.slice(bad.start, bad.end)} in the rule for ${source.rule.head.lexeme.text} refers to nothing. Correct that first.`,
      );
  }
}

/** A symbol may be defined in several places. Each alternative stays in its own, and a new one joins the one before it. */
function rewriteRule(editor: Editor, writer: AlternativeWriter, { rules }: Entry, shapes: readonly Shape[]): void {
  const bodies = new Map<Rule, Body[]>(rules.map((rule) => [rule, []]));
  let [current] = rules;
  for (const shape of shapes) {
    const outermost = outermostOf(shape);
    const own = outermost && editor.model.sources[outermost.production!].rule;
    if (own && bodies.has(own)) current = own;
    bodies.get(current)!.push(writer.write(shape, visibleName(current.head)!));
  }
  for (const [rule, alternatives] of bodies) editor.setAlternatives(rule, alternatives);
}

/** The rule of its first part that has one, or else of the first production that it is made of or used in. */
function neighbourOf({ model, shapes }: Context, rule: PlannedRule): Rule {
  const { entries, sources, syntax } = model;
  const own = rule.parts.map((part) => entries[part].rules.at(-1)).find(Boolean);
  const related = shapes.all
    .filter((shape) => shape.rule === rule || shape.rhs.includes(rule.head))
    .flatMap(({ nodes }) => nodes);
  const production = own ? undefined : related.find((node) => node.production !== undefined)?.production;
  return own ?? (production === undefined ? syntax.rules.at(-1)! : sources[production].rule);
}

function addRule(
  editor: Editor,
  writer: AlternativeWriter,
  context: Context,
  rule: PlannedRule,
  shapes: readonly Shape[],
): void {
  const neighbour = neighbourOf(context, rule);
  const name = String(rule.head);
  const label =
    rule.parts.length === 1 && context.model.entries[rule.parts[0]].rules.includes(neighbour)
      ? neighbour.head.label?.text
      : undefined;
  editor.addRule(
    neighbour,
    label ? `${name}[${label}]` : name,
    shapes.map((shape) => writer.write(shape, label ?? name)),
  );
}

function updateDeclarations(editor: Editor, { model, shapes, records }: Context, plan: Plan): void {
  const union = new Union(editor);
  const successors = new Map<Entry, string[]>();
  for (const rule of plan.rules) {
    if (typeof rule.head !== 'string') continue;
    const [part] = shapes.carriedParts(rule);
    if (records.has(rule)) declareRecord(editor, union, rule, records.get(rule)!);
    else if (part === undefined) declareValueless(editor, rule.head);
    else obtain(successors, model.entries[rule.parts[part]], () => []).push(rule.head);
  }
  for (const [original, names] of successors) declareLike(editor, original, names);
  undeclare(editor, new Set(plan.removed.map((symbol) => model.entries[symbol])), new Set(successors.keys()));
}

/** An empty symbol lies at the end of the token before it. So a rule that began with one starts later once that is inlined. */
function noteLocations({ model, shapes, notes }: Context): void {
  const usesLocations =
    declarationsOf(model.syntax, '%locations').length > 0 ||
    model.sources.some((source) => referencesOf(source).some(({ sigil }) => sigil === '@'));
  const losesEmptyPrefix = (node: Node): boolean => {
    const [first] = node.children;
    return !!first && !first.hole && (holesOf(first).length === 0 ? holesOf(node).length > 0 : losesEmptyPrefix(first));
  };
  const moved = shapes.all.filter(
    ({ roots }) => losesEmptyPrefix(roots[0]) || (roots.length > 1 && holesOf(roots[0]).length === 0),
  );
  if (!usesLocations || model.settings.language === 'go' || moved.length === 0) return;
  const names = uniqueBy(moved.map(({ rule }) => model.grammar.name(rule.parts[0]))).join(', ');
  notes.announce(
    'locations',
    `Where ${names} began with an empty symbol, its location now starts at its first token, not at the end of the token before.`,
  );
}

export function rewrite(model: Model, requested: Plan): Written {
  return writeOrRefuse((notes) => {
    if (!model.isWellFormed) throw new Refusal('The file has syntax errors. Correct them first.');
    const plan = withHostsOfCopiedActions(model, requested);
    const shapes = new Shapes(model, plan);
    checkReferences(model, shapes);
    const records = new Map<PlannedRule, ValueRecord>();
    for (const rule of plan.rules)
      if (shapes.carriedParts(rule).length > 1) records.set(rule, recordFor(model, rule, shapes.carriedParts(rule)));
    const context: Context = { model, shapes, records, notes, untouched: (symbol) => isUntouched(plan, symbol) };
    noteLocations(context);
    const midRules = new MidRuleActions(context);
    const writer = new AlternativeWriter(context, midRules);
    const editor = new Editor(model);
    for (const [rule, own] of groupBy(shapes.all, (shape) => shape.rule)) {
      if (typeof rule.head === 'string') addRule(editor, writer, context, rule, own);
      else rewriteRule(editor, writer, model.entries[rule.head], own);
    }
    midRules.addRules(editor);
    for (const symbol of plan.removed) for (const rule of model.entries[symbol].rules) editor.setAlternatives(rule, []);
    updateDeclarations(editor, context, plan);
    return editor.finish();
  });
}
