/**
 * The final action of a planned alternative: the old actions in their old order, joined by variables.
 *
 *     expr: expr op expr { $$ = apply($2, $1, $3); }      op: '+' { $$ = ADD; }
 *     expr: expr '+' expr { YYSTYPE op_value; op_value = ADD; $$ = apply(op_value, $1, $3); }
 */
import { Refusal } from '../../text/edits';
import { columnAt } from '../../text/lines';
import { normalisedCode } from '../facts';
import { actionOf, typeOf, type Model } from '../model';
import { flowOf } from './flow';
import { mentionsOwn, type Context, type Frame } from './frame';
import { breakable, statement, type Place } from './idioms';
import { endColumn, shiftLines } from './indentation';
import { outermostOf, type Node, type Shape } from './nodes';

export interface FinalAction {
  readonly code: string;
  /** Whether it is newly laid out from column 0, rather than one old action respelled. */
  readonly isFresh: boolean;
}

const ONE_LINE_WIDTH = 72;
const INDENT = 2;
/** What needs its braces: a declaration, a line comment, a preprocessor line, or several lines. */
const NEEDS_BLOCK = /(?:^|[;{}])\s*(?!return\b|else\b|delete\b)[A-Za-z_][\w:.<>]*[\s*&]+[A-Za-z_]|:=|\/\/|[#\n]/;
const ONLY_SETS_RESULT = /^(?:[$@](?:<[^>]*>)?\$[^;=]*=[^;]*(?:;|$))*$/;

class Composer {
  private readonly statements: string[] = [];
  private readonly model: Model;

  constructor(private readonly context: Context, private readonly shape: Shape, private readonly frame: Frame, private readonly spellsOutDefault: boolean) {
    this.model = context.model;
  }

  compose(): FinalAction | undefined {
    const { model, shape, frame, statements } = this;
    const outermost = outermostOf(shape);
    const record = this.context.records.get(shape.rule);
    if (record && model.settings.language === 'java') statements.push(`$$ = new Object[${record.fields.size}];`);
    for (const node of shape.nodes) if (node !== outermost) this.run(node);
    if (outermost) {
      const result = frame.result(0)!;
      this.inherit(outermost, result);
      const code = actionOf(model.sources[outermost.production!]) && frame.code(outermost, result);
      if (statements.length + frame.declarations.length === 0) return code === undefined ? undefined : { code, isFresh: false };
      this.emit(outermost, result);
    }
    const all = [...frame.declarations, ...frame.setUp, ...statements];
    return all.length === 0 ? undefined : { code: this.block(all), isFresh: true };
  }

  /** Computes a node's value, in a variable unless it is on the stack already or is one of the rule's results. */
  private run(node: Node): void {
    const { model, frame } = this;
    const result = node.parent ? undefined : frame.result(node.index);
    const passed = node.hole ? undefined : flowOf(model).passes(node.production!);
    if (node.hole || passed !== undefined) {
      const place = frame.values.get(node.hole ? node : node.children[passed!]);
      if (place) frame.values.set(node, place);
      if (place && result && this.context.shapes.isNeeded(node)) this.assign(result, place, node);
      return;
    }
    const hasValue = this.context.shapes.isNeeded(node) || mentionsOwn(model, node, '$');
    const own = result ?? (hasValue ? frame.newVariable(node) : undefined);
    if (own) {
      frame.values.set(node, own);
      this.inherit(node, own);
    }
    this.emit(node, own);
    this.noteEffects(node);
  }

  private inherit(node: Node, own: Place): void {
    const first = this.frame.values.get(node.children[0]);
    const matters = this.context.shapes.isNeeded(node) || mentionsOwn(this.model, node, '$');
    if (first && matters && flowOf(this.model).inherits(node.production!)) this.assign(own, first, node);
  }

  /** Copies a value, unless the parser does so by itself. */
  private assign(to: Place, from: Place, node: Node): void {
    const { model, frame, shape } = this;
    const { settings } = model;
    const tag = typeOf(model, node.symbol) ?? flowOf(model).valueType(node.symbol);
    const isVariant = settings.tags === 'variant';
    const isDefault = to.kind === 'stack' && from.kind === 'stack' && from.target === 1;
    const isLeftToParser = node !== outermostOf(shape)
      ? !isVariant && !this.spellsOutDefault && to.type === from.type
      : !isVariant || !this.hasOtherCode(node);
    if ((isDefault && isLeftToParser) || (tag === undefined && this.isTyped)) return;
    const value = frame.spell(from, tag, true);
    const moved = isVariant && !settings.movesValues && /std::(?:move|unique_ptr)/.test(model.syntax.text) ? `std::move(${value})` : value;
    this.statements.push(statement(settings, `${frame.spell(to, tag, false)} = ${moved}`));
  }

  private get isTyped(): boolean {
    return this.model.entries.some(({ type }) => type);
  }

  /** Whether the alternative will have an action although its outermost production had none. */
  private hasOtherCode(outermost: Node): boolean {
    const last = this.shape.nodes.find(({ hole }) => hole?.at === this.shape.rhs.length - 1);
    return this.statements.length > 0 || (last?.production !== undefined && !actionOf(this.model.sources[outermost.production!]));
  }

  private emit(node: Node, own: Place | undefined): void {
    const { model } = this;
    const source = model.sources[node.production!];
    const action = actionOf(source)?.lexeme;
    if (!action) return;
    const meaning = normalisedCode(model, source);
    if (action.kind === 'predicate' || /\bYYBACKUP\b/.test(meaning)) {
      throw new Refusal(`The ${action.kind === 'predicate' ? 'predicate' : 'YYBACKUP'} in ${this.show(node)} cannot be joined with other actions.`);
    }
    const block = this.frame.code(node, own);
    const inside = block.slice(1, -1).trim();
    if (inside === '') return;
    const closerIndentation = /\n([ \t]*)\}$/.exec(block)?.[1];
    const flush = shiftLines(block, -(closerIndentation === undefined ? columnAt(model.syntax.text, action.start) : endColumn(closerIndentation)));
    if (/\bbreak\b/.test(meaning)) this.statements.push(breakable(model.settings, flush));
    else if (NEEDS_BLOCK.test(inside)) this.statements.push(flush);
    else this.statements.push(/[;}/]$/.test(inside) ? inside : statement(model.settings, inside));
  }

  /** An action that has moved past symbols runs after their actions, and after the scanner has read them. */
  private noteEffects(node: Node): void {
    const { model, shape } = this;
    const code = normalisedCode(model, model.sources[node.production!]);
    const isDelayed = shape.nodes.slice(shape.nodes.indexOf(node)).some(({ hole }) => hole);
    if (isDelayed && !ONLY_SETS_RESULT.test(code)) {
      this.context.notes.add(`The action ${excerpt(model, node)} of ${this.show(node)} now runs later, once the symbols after it have been read. Check that nothing depends on its order.`);
    }
    if (/@\$[\w.]*=(?!=)/.test(code)) this.context.notes.add(`The location that ${this.show(node)} sets no longer shapes the location of the rule around it.`);
  }

  private show(node: Node): string {
    const { grammar, sources } = this.model;
    return grammar.show(grammar.productions[sources[node.production!].host]);
  }

  private block(statements: readonly string[]): string {
    const line = statements.join(this.model.settings.language === 'go' ? '; ' : ' ');
    if (line.length <= ONE_LINE_WIDTH && !/\n/.test(line)) return `{ ${line} }`;
    return `{${statements.map((code) => `\n${' '.repeat(INDENT)}${shiftLines(code, INDENT)}`).join('')}\n}`;
  }
}

export function excerpt(model: Model, node: Node): string {
  const code = actionOf(model.sources[node.production!])!.lexeme.text.replace(/\s+/g, ' ');
  return code.length > 40 ? `${code.slice(0, 36)} … }` : code;
}

/** Also records in the frame where each value is. */
export function composeAction(context: Context, shape: Shape, frame: Frame, spellsOutDefault: boolean): FinalAction | undefined {
  return new Composer(context, shape, frame, spellsOutDefault).compose();
}
