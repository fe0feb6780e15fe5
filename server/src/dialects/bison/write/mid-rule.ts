/** A mid-rule action stays in line while one alternative has it. Copies would conflict, so several share one empty rule. */
import { obtain } from '../../../grammar/collections';
import type { Sym } from '../../../grammar/grammar';
import { normalisedCode } from '../facts';
import { actionOf, typeOf } from '../model';
import { isFreeName, isKeyword, numberedName } from '../names';
import { flushBlock } from './blocks';
import { freshBody } from './body';
import { declareType, declareValueless } from './declarations';
import type { Editor } from './editor';
import { mentionsOwn, type Context, type Frame } from './frame';
import type { Node } from './nodes';

interface SharedAction {
  readonly name: string;
  readonly node: Node;
  readonly code: string;
}

export class MidRuleActions {
  private readonly uses = new Map<Sym | string, number>();
  /** By symbol and code: a copy that finds its values at other depths needs a rule of its own. */
  private readonly shared = new Map<string, SharedAction>();

  constructor(private readonly context: Context) {
    for (const symbol of context.shapes.all.flatMap(({ rhs }) => rhs))
      this.uses.set(symbol, (this.uses.get(symbol) ?? 0) + 1);
  }

  /** What stands in the alternative for a mid-rule action, without its label. */
  spell(node: Node, frame: Frame): string {
    const type = typeOf(this.context.model, node.symbol);
    const isShared = this.uses.get(node.symbol)! > 1;
    const code = frame.code(node, { kind: 'stack', target: 'result', type }, { position: node.hole!.at, isShared });
    if (!isShared) return type ? `<${type}>${code}` : code;
    return obtain(this.shared, `${node.symbol} ${code}`, () => ({ name: this.nameFor(node), node, code })).name;
  }

  addRules(editor: Editor): void {
    const { model } = this.context;
    for (const { name, node, code } of this.shared.values()) {
      const source = model.sources[node.production!];
      editor.addRule(source.rule, name, [freshBody(model, [], flushBlock(model, actionOf(source)!.lexeme, code))]);
      const type = typeOf(model, node.symbol);
      if (type) declareType(editor, type, [name]);
      else if (!mentionsOwn(model, node, '$')) declareValueless(editor, name);
    }
  }

  /** After its label, or the function that it calls first, or else its rule. */
  private nameFor(node: Node): string {
    const { model, shapes } = this.context;
    const source = model.sources[node.production!];
    const called = /^([a-z]\w{3,})\(/.exec(normalisedCode(model, source))?.[1];
    const isTelling = called !== undefined && !isKeyword(called) && !/print|puts|putc/.test(called);
    const wanted = actionOf(source)!.label?.text ?? (isTelling ? called : `${source.rule.head.lexeme.text}_action`);
    const taken = new Set([
      ...shapes.all.map(({ rule }) => rule.head),
      ...[...this.shared.values()].map(({ name }) => name),
    ]);
    return numberedName(wanted, (name) => isFreeName(model, name) && !taken.has(name));
  }
}
