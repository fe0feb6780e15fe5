/**
 * The final action of a planned alternative: the old actions in their old order, joined by variables.
 *
 *     expr: expr op expr { $$ = apply($2, $1, $3); }      op: '+' { $$ = ADD; }
 *     expr: expr '+' expr { YYSTYPE op_value; op_value = ADD; $$ = apply(op_value, $1, $3); }
 */
import { Refusal } from '../../text/edits';
import { hiddenStackUse, usesMacro } from '../effects';
import { normalisedCode } from '../facts';
import { actionOf, type Model } from '../model';
import type { Lexeme } from '../syntax';
import { asStatement, blockOf, type FinalAction } from './blocks';
import { distinguishCopy } from './copies';
import { flowOf } from './flow';
import { mentionsOwn, type Context, type Frame } from './frame';
import { statement, type Place } from './idioms';
import { outermostOf, patternOf, type Node, type Shape } from './nodes';

/** An old action, respelled, or a statement that is written to join such actions. */
type Step = { readonly node: Node; readonly action: Lexeme; readonly block: string } | string;

/** Types that can surely be copied. A value of any other C++ type is moved, since it may be one that allows nothing else. */
const COPYABLE = /^(?:(?:unsigned|signed|long|short|int|char|bool|float|double|size_t|(?:std::)?string) ?)+$|\*$/;

class Composer {
  private readonly steps: Step[] = [];
  private readonly model: Model;

  constructor(
    private readonly context: Context,
    private readonly shape: Shape,
    private readonly frame: Frame,
    private readonly spellsOutDefault: boolean,
  ) {
    this.model = context.model;
  }

  compose(): FinalAction | undefined {
    const { model, shape, frame, steps } = this;
    const record = this.context.records.get(shape.rule);
    if (record && model.settings.language === 'java') steps.push(`$$ = new Object[${record.fields.size}];`);
    for (const node of shape.nodes) this.run(node);
    const pattern = patternOf(model, shape);
    const all = [...frame.declarations, ...frame.setUp, ...steps];
    if (all.length === 0) return undefined;
    if (all.length === 1 && typeof all[0] === 'object' && all[0].node === pattern)
      return { code: all[0].block, isFresh: false };
    return blockOf(
      model,
      all.flatMap((step) => this.statementsOf(step)),
      pattern && actionOf(model.sources[pattern.production!])?.lexeme,
    );
  }

  /** Computes a node's value, in a variable unless it is on the stack already or is one of the rule's results. */
  private run(node: Node): void {
    const { model, frame } = this;
    const result = node.parent ? undefined : frame.result(node.index);
    const isNeeded = this.context.shapes.isNeeded(node);
    const passed = node.hole || result ? undefined : flowOf(model).passes(node.production!);
    if (node.hole || passed !== undefined) {
      const place = frame.values.get(node.hole ? node : node.children[passed!]);
      if (place) frame.values.set(node, place);
      if (place && result && isNeeded) this.assign(result, place, node);
      return;
    }
    const hasValue = isNeeded || mentionsOwn(model, node, '$');
    const own = result ?? (hasValue ? frame.newVariable(node) : undefined);
    const first = frame.values.get(node.children[0]);
    if (own) frame.values.set(node, own);
    if (own && first && hasValue && flowOf(model).inherits(node.production!)) this.assign(own, first, node);
    this.emit(node, own);
  }

  /** Copies a value, unless the parser does so by itself. */
  private assign(to: Place, from: Place, node: Node): void {
    const { model, frame } = this;
    const { settings } = model;
    const tag = flowOf(model).valueType(node.symbol);
    if (this.isDefault(to, from, node) || (tag === undefined && model.entries.some(({ type }) => type))) return;
    const value = frame.spell(from, tag, true);
    const isCopyable = settings.tags !== 'variant' || settings.movesValues || COPYABLE.test(tag ?? '');
    const moved = `${/\bstd::move\b|\bunique_ptr\b/.test(model.syntax.text) ? 'std::move' : 'YY_MOVE'}(${value})`;
    this.steps.push(statement(settings, `${frame.spell(to, tag, false)} = ${isCopyable ? value : moved}`));
  }

  /** With variants, the default action runs only in an alternative that has no other. */
  private isDefault(to: Place, from: Place, node: Node): boolean {
    const { model, shape } = this;
    if (to.kind !== 'stack' || from.kind !== 'stack' || from.target !== 1) return false;
    if (model.settings.tags !== 'variant') return !node.hole || !this.spellsOutDefault;
    const endsInAction = shape.nodes.some(
      ({ hole, production }) => hole?.at === shape.rhs.length - 1 && production !== undefined,
    );
    return node === outermostOf(shape) && this.steps.length === 0 && !endsInAction;
  }

  private emit(node: Node, own: Place | undefined): void {
    const { model, context } = this;
    const source = model.sources[node.production!];
    const action = actionOf(source)?.lexeme;
    if (!action) return;
    const normalised = normalisedCode(model, source);
    if (normalised === '' && node !== patternOf(model, this.shape)) return;
    this.checkHiddenUses(node, normalised);
    this.steps.push({ node, action, block: distinguishCopy(context, node, this.frame.code(node, own)) });
    if (node !== outermostOf(this.shape) && /@\$[\w.]*=(?!=)/.test(normalised)) {
      context.notes.announce(
        'locations',
        `The location that ${this.show(node)} sets no longer shapes the location of the rule around it.`,
      );
    }
  }

  /** A macro that reaches the stack by itself would find other values there, once its action is joined with others. */
  private checkHiddenUses(node: Node, normalised: string): void {
    const { model, shape, context } = this;
    const isAsWritten =
      !node.parent &&
      shape.roots.length === 1 &&
      node.children.every((child, at) => child.hole?.at === at && !context.shapes.fused(shape.rhs[at]));
    if (isAsWritten) return;
    const word = hiddenStackUse(model, normalised);
    if (word)
      throw new Refusal(
        `The action of ${this.show(node)} uses ${word}, which would mean another value if it were joined with other actions.`,
      );
    const isValueUnset = node.parent && context.shapes.isNeeded(node) && !mentionsOwn(model, node, '$');
    if (isValueUnset && usesMacro(model, normalised))
      throw new Refusal(`The action of ${this.show(node)} may set its value in a macro, which could not be respelled.`);
  }

  private statementsOf(step: Step): string[] {
    if (typeof step === 'string') return [step];
    const { node, action, block } = step;
    const normalised = normalisedCode(this.model, this.model.sources[node.production!]);
    if (action.kind === 'predicate' || /\bYYBACKUP\b/.test(normalised)) {
      throw new Refusal(
        `The ${action.kind === 'predicate' ? 'predicate' : 'YYBACKUP'} in ${this.show(node)} cannot be joined with other actions.`,
      );
    }
    return block.slice(1, -1).trim() === '' ? [] : [asStatement(this.model, action, block, normalised)];
  }

  private show(node: Node): string {
    const { grammar, sources } = this.model;
    return grammar.show(grammar.productions[sources[node.production!].host]);
  }
}

/** Also records in the frame where each value is. */
export function composeAction(
  context: Context,
  shape: Shape,
  frame: Frame,
  spellsOutDefault: boolean,
): FinalAction | undefined {
  return new Composer(context, shape, frame, spellsOutDefault).compose();
}
