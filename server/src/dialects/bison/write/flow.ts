/** How values flow through the file's own actions. */
import type { Sym } from '../../../grammar/grammar';
import { normalisedCode } from '../facts';
import { actionOf, referencesOf, typeOf, type Model } from '../model';

/** A statement at the top of an action, before any other mention of `$$`, that sets it from other things. */
const SETS_RESULT = /^(?:(?:[^{}$]|\$(?!\$|<[^>]*>\$))*;)?\$(?:<[^>]*>)?\$=(?!=)(?:[^;$]|\$(?!\$))*(?:;|$)/;

export class Flow {
  private depths?: number[];
  private observed?: Set<Sym>;

  constructor(private readonly model: Model) {}

  /** A symbol's declared type, or the one that its actions give it with `$<type>$`. */
  valueType(symbol: Sym): string | undefined {
    const { model } = this;
    return (
      typeOf(model, symbol) ??
      model.grammar
        .productionsOf(symbol)
        .flatMap(({ index }) => referencesOf(model.sources[index]))
        .find(({ target, tag }) => target === 'result' && tag)?.tag
    );
  }

  /** Whether a production may yield its first symbol's value. Parsers copy it to `$$` before any action runs, except with C++ variants. */
  inherits(production: number): boolean {
    const { model } = this;
    const { lhs, rhs } = model.grammar.productions[production];
    const source = model.sources[production];
    if (rhs.length === 0) return false;
    if (!actionOf(source)) return model.settings.tags !== 'variant' || typeOf(model, lhs) !== undefined;
    const code = normalisedCode(model, source);
    const [own, first] = [lhs, rhs[0]].map((symbol) => typeOf(model, symbol));
    // The whole union is copied, so a value also passes from one tag to another where the action never sets it.
    const crossesTags = model.settings.tags === 'members' && own !== undefined && !/\$(?:<[^>]*>)?\$/.test(code);
    return model.settings.tags !== 'variant' && (own === first || crossesTags) && !SETS_RESULT.test(code);
  }

  /** The position whose value a production hands on, if it does nothing else. */
  passes(production: number): number | undefined {
    const { model } = this;
    const { lhs, rhs } = model.grammar.productions[production];
    const code = normalisedCode(model, model.sources[production]);
    if (code === '') return this.inherits(production) ? 0 : undefined;
    const position = Number(/^\$\$=\$(\d+)$/.exec(code)?.[1]) - 1;
    return position >= 0 && position < rhs.length && typeOf(model, rhs[position]) === typeOf(model, lhs)
      ? position
      : undefined;
  }

  /** Whether a symbol has a type, or some action can see its value. */
  matters(symbol: Sym): boolean {
    return typeOf(this.model, symbol) !== undefined || (this.observed ??= this.findObserved()).has(symbol);
  }

  /** How many places beneath a symbol on the stack its actions look, as `$0` and mid-rule actions do. */
  depth(symbol: Sym): number {
    return (this.depths ??= this.findDepths())[symbol];
  }

  private findObserved(): Set<Sym> {
    const { grammar, sources } = this.model;
    const observed = new Set<Sym>();
    for (const source of sources) {
      for (const { sigil, target } of referencesOf(source)) {
        if (sigil === '@' || typeof target !== 'number' || target > source.position) continue;
        if (target <= 0) return new Set(grammar.symbols.keys());
        observed.add(grammar.productions[source.host].rhs[target - 1]);
      }
    }
    for (const symbol of observed) {
      if (typeOf(this.model, symbol) !== undefined) continue;
      for (const { index, rhs } of grammar.productionsOf(symbol)) if (this.inherits(index)) observed.add(rhs[0]);
    }
    return observed;
  }

  private findDepths(): number[] {
    const { grammar, sources } = this.model;
    const depths = grammar.symbols.map(() => 0);
    for (const { index, lhs, rhs } of grammar.productions) {
      const beneath = sources[index].position - rhs.length;
      for (const { target } of referencesOf(sources[index]))
        if (typeof target === 'number') depths[lhs] = Math.max(depths[lhs], beneath - target + 1);
    }
    for (let grew = true; grew;) {
      grew = false;
      for (const { lhs, rhs } of grammar.productions) {
        const deepest = rhs.reduce((depth, symbol, i) => Math.max(depth, depths[symbol] - i), depths[lhs]);
        grew ||= deepest > depths[lhs];
        depths[lhs] = deepest;
      }
    }
    return depths;
  }
}

const FLOWS = new WeakMap<Model, Flow>();

export function flowOf(model: Model): Flow {
  if (!FLOWS.has(model)) FLOWS.set(model, new Flow(model));
  return FLOWS.get(model)!;
}
