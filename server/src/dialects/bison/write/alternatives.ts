/** Writes one planned alternative, from the text of its outermost production where it has one. */
import { Refusal } from '../../text/edits';
import { referencesOf, type Model } from '../model';
import { actionPositions, type Scope } from '../references';
import { commentsIn, modifierOf, textOf, type Item } from '../syntax';
import { bodyOf, extentOf, freshBody, type Body } from './body';
import { composeAction } from './compose';
import { flowOf } from './flow';
import { Frame, type Context } from './frame';
import { EMPTY_COMMENT, spellingOf, spellsOutDefaultActions } from './habits';
import type { MidRuleActions } from './mid-rule';
import { beneath, outermostOf, patternOf, type Node, type Shape } from './nodes';

/** The item that a hole fills in the text of its production. */
function itemOf({ sources }: Model, { parent, index }: Node): Item | undefined {
  return parent && sources[parent.production!].alternative.items[index];
}

/** `$0` in a rule relies on what the rules that use it put before it, which must still be there. */
function checkContext({ model, shapes }: Context, shape: Shape): void {
  for (const node of shape.nodes) {
    if (!node.hole || node.production !== undefined) continue;
    const { at, part } = node.hole;
    for (let distance = flowOf(model).depth(node.symbol); distance > part; distance--) {
      const meant = beneath(node, distance);
      const isPlain = typeof meant === 'number' || (meant.hole && !shapes.fused(shape.rhs[meant.hole.at]));
      if (isPlain && (typeof meant === 'number' ? meant : meant.hole!.at + 1) === at + 1 - (distance - part)) continue;
      throw new Refusal(
        `The actions of ${model.grammar.name(node.symbol)} reach below their own rule, as $0 does, and the change would move what they find there.`,
      );
    }
  }
}

export class AlternativeWriter {
  private readonly model: Model;
  private spellsOutDefault?: boolean;

  constructor(
    private readonly context: Context,
    private readonly midRules: MidRuleActions,
  ) {
    this.model = context.model;
  }

  /** `head` is what the actions can call the head of the rule that it goes into. */
  write(shape: Shape, head: string): Body {
    const { model, context } = this;
    checkContext(context, shape);
    const holes = shape.rhs.map((_, at) => shape.nodes.find(({ hole }) => hole?.at === at));
    const names = shape.rhs.map((_, at) => this.nameAt(shape, at, holes[at]));
    const labels = holes.map((node, at) => node && this.labelFor(shape, node, names[at]));
    const scope: Scope = { head, items: names.map((name, at) => labels[at] ?? name) };
    const frame = new Frame(context, shape, scope);
    const passesOn = shape.roots.length === 1 && shape.roots[0].hole !== undefined;
    const composed = composeAction(
      context,
      shape,
      frame,
      passesOn && (this.spellsOutDefault ??= spellsOutDefaultActions(model)),
    );
    const endsInAction = names.length > 0 && names.at(-1) === undefined;
    const action = composed?.code ?? (endsInAction ? '{ }' : undefined);
    const items = holes.map((node, at) =>
      this.itemText(node, names[at] ?? this.midRules.spell(node!, frame), labels[at]),
    );
    const pattern = patternOf(model, shape);
    const comments = this.innerComments(shape, pattern);
    if (!pattern) return { ...freshBody(model, items, action), comments };
    const modifiers =
      pattern === outermostOf(shape)
        ? { precedence: this.precedenceFor(shape, pattern) }
        : { precedence: null, dropsExpectations: true };
    const change = { items, action: action ?? null, isFreshAction: composed?.isFresh, ...modifiers };
    return { ...bodyOf(model, model.sources[pattern.production!].alternative, change), comments };
  }

  /** A symbol as the author spelled it in this place, if it was there. A mid-rule action has no name. */
  private nameAt({ rhs }: Shape, at: number, node: Node | undefined): string | undefined {
    const { model } = this;
    const symbol = rhs[at];
    if (typeof symbol === 'string') return symbol;
    const entry = model.entries[symbol];
    if (entry.action) return undefined;
    const item = node && itemOf(model, node);
    return item && model.table.find(item.lexeme) === entry ? item.lexeme.text : spellingOf(model, entry);
  }

  /** The production that lends its text keeps its labels, and a renamed symbol that its actions call by name gets that name as one. */
  private labelFor(shape: Shape, node: Node, name: string | undefined): string | undefined {
    const { model } = this;
    const item = itemOf(model, node);
    if (!item || node.parent !== patternOf(model, shape) || this.context.shapes.fused(shape.rhs[node.hole!.at]))
      return undefined;
    if (item.label || item.lexeme.text === name || model.settings.language === 'go') return item.label?.text;
    const source = model.sources[node.parent!.production!];
    const isCalledByName = actionPositions(source.alternative).some((position) =>
      referencesOf({ ...source, position }).some((reference) => reference.name && reference.target === node.index + 1),
    );
    return isCalledByName ? item.lexeme.text : undefined;
  }

  private itemText(node: Node | undefined, word: string, label: string | undefined): string {
    const item = node && itemOf(this.model, node);
    const isAsWritten =
      item && label === item.label?.text && word === (item.tag ? `<${item.tag.text}>` : '') + item.lexeme.text;
    if (isAsWritten) return textOf(this.model.syntax, item);
    return label && label !== word ? `${word}[${label}]` : word;
  }

  /** The comments of inlined alternatives come along. */
  private innerComments(shape: Shape, pattern: Node | undefined): string[] {
    const { syntax, sources } = this.model;
    return shape.nodes
      .filter((node) => !node.hole && node !== pattern && sources[node.production!].host === node.production)
      .flatMap(({ production }) => commentsIn(syntax, extentOf(syntax, sources[production!].alternative)))
      .map((comment) => textOf(syntax, comment))
      .filter((comment) => !EMPTY_COMMENT.test(comment));
  }

  /**
   * A `%prec` to add where inlining would lose a precedence that can settle a conflict: that of the outermost production,
   * or else the `%prec` of an inlined one that ends the alternative. Only an alternative that ends in a nonterminal needs it.
   */
  private precedenceFor({ rhs }: Shape, outermost: Node): string | undefined {
    const { grammar, sources, entries, table } = this.model;
    const isToken = (symbol: number | string | undefined): symbol is number =>
      typeof symbol === 'number' && grammar.isToken(symbol);
    if (modifierOf(sources[outermost.production!].alternative, '%prec') || rhs.length === 0 || isToken(rhs.at(-1)))
      return undefined;
    const lastToken = rhs.findLast(isToken);
    const current = lastToken === undefined ? undefined : entries[lastToken].precedence;
    for (let node: Node | undefined = outermost; node && !node.hole; node = node.children.at(-1)) {
      const production = grammar.productions[node.production!];
      if (!production.precedence) continue;
      const written = modifierOf(sources[production.index].alternative, '%prec')?.operand;
      const token = written ? table.find(written)! : entries[production.rhs.findLast(isToken)!];
      return production.precedence === current ? undefined : (written?.text ?? spellingOf(this.model, token));
    }
    return undefined;
  }
}
