/** Where each old value and location is in a planned alternative, and the old actions respelled to find them there. */
import type { PlannedRule } from '../../../grammar/changes';
import type { Sym } from '../../../grammar/grammar';
import { applyEdits, Refusal, replacement, type Notes } from '../../text/edits';
import { actionOf, referencesOf, typeOf, type Model } from '../model';
import { asVariable, numberedName } from '../names';
import { meaningsOf, spellReference, type Reference, type Scope, type Target } from '../references';
import { flowOf } from './flow';
import { declareLocation, declareVariable, spellField, spellVariable, type Place } from './idioms';
import { holesOf, referent, type Node, type Shape, type Shapes } from './nodes';
import type { ValueRecord } from './records';

/** What all the alternatives of one rewrite share. */
export interface Context {
  readonly model: Model;
  readonly shapes: Shapes;
  readonly records: ReadonlyMap<PlannedRule, ValueRecord>;
  readonly notes: Notes;
  /** Whether the plan leaves a symbol's rule as it is. */
  untouched(symbol: Sym): boolean;
}

/** Where an action is written: after how many symbols, and whether in a rule of its own, which sees them as `$0`, `$-1`, … */
export interface Site {
  readonly position: number;
  readonly isShared?: boolean;
}

export class Frame {
  /** Of the variables that the final action needs. */
  readonly declarations: string[] = [];
  readonly setUp: string[] = [];
  readonly values = new Map<Node, Place>();
  private readonly locations = new Map<Node, string>();
  private readonly variables = new Set<string>();
  private readonly model: Model;

  constructor(
    private readonly context: Context,
    private readonly shape: Shape,
    private readonly scope: Scope,
  ) {
    this.model = context.model;
    for (const node of shape.nodes) {
      const place =
        node.hole &&
        this.placeIn(context.shapes.fused(shape.rhs[node.hole.at]), node.hole.part, node.hole.at + 1, node.symbol);
      if (place) this.values.set(node, place);
    }
  }

  get finalSite(): Site {
    return { position: this.shape.rhs.length };
  }

  /** Where the rule's value for one of its parts must go, if it hands that on. */
  result(part: number): Place | undefined {
    const { rule } = this.shape;
    return this.placeIn(this.context.shapes.fused(rule.head), part, 'result', rule.parts[part]);
  }

  newVariable(node: Node): Place {
    const type = flowOf(this.model).valueType(node.symbol);
    const name = this.variableName(node, 'value');
    this.declarations.push(declareVariable(this.model.settings, name, type));
    return { kind: 'variable', name, type };
  }

  /** A place as code, to be used with the type `tag`. */
  spell(place: Place, tag: string | undefined, isRead: boolean, site = this.finalSite): string {
    const { settings } = this.model;
    if (place.kind === 'variable') return spellVariable(settings, place, tag, isRead);
    const target = shifted(place.target, site);
    const isTagKnown = target === 'result' || target > 0;
    if (place.kind === 'field')
      return spellField(
        settings,
        place,
        spellReference('$', target, isTagKnown ? undefined : place.record),
        tag,
        isRead,
      );
    return spellReference('$', target, isTagKnown && tag === place.type ? undefined : tag);
  }

  /** A node's action, braces included. Its `$$` is `own`. */
  code(node: Node, own: Place | undefined, site = this.finalSite): string {
    const source = this.model.sources[node.production!];
    const edits = referencesOf(source).flatMap((reference) => {
      if (reference.sigil === '@' && this.model.settings.language === 'go') return [];
      const spelled =
        reference.sigil === '$' ? this.value(node, own, reference, site) : this.locationFor(node, reference, site);
      return this.stillHolds(reference, spelled, site) ? [] : [replacement(reference, spelled)];
    });
    return applyEdits(this.model.syntax.text, edits, actionOf(source)!.lexeme);
  }

  private placeIn(fused: PlannedRule | undefined, part: number, target: Target, symbol: Sym): Place | undefined {
    const record = fused && this.context.records.get(fused);
    if (fused && !this.context.shapes.carriedParts(fused).includes(part)) return undefined;
    if (!record) return { kind: 'stack', target, type: typeOf(this.model, symbol) };
    const { name, type } = record.fields.get(part)!;
    return { kind: 'field', target, type, record: record.tag, field: name };
  }

  private variableName(node: Node, suffix: string): string {
    const isFree = (name: string): boolean => !this.variables.has(name) && !this.model.syntax.text.includes(name);
    const name = numberedName(`${asVariable(this.model.entries[node.symbol].name, 'action')}_${suffix}`, isFree);
    this.variables.add(name);
    return name;
  }

  /** Whether a reference, as the author wrote it, means what `spelled` does. */
  private stillHolds({ sigil, tag, name, target }: Reference, spelled: string, site: Site): boolean {
    const meanings = name && !site.isShared ? meaningsOf(name.text, this.scope, site.position) : [];
    const meant = name ? meanings.length === 1 && meanings[0] : target!;
    return (
      meant !== false && (spelled === spellReference(sigil, meant, tag) || spelled === spellReference(sigil, meant))
    );
  }

  private value(node: Node, own: Place | undefined, { target, tag }: Reference, site: Site): string {
    const { model } = this;
    if (target === 'result') return this.spell(own!, tag ?? typeOf(model, node.symbol), false, site);
    const meant = referent(model, node, target!);
    const place: Place | undefined =
      typeof meant === 'number' ? { kind: 'stack', target: meant } : this.values.get(meant);
    const isReachable =
      place &&
      (!node.hole || (place.kind !== 'variable' && place.target !== 'result' && place.target <= site.position));
    if (!isReachable) throw this.tooEarly(node);
    const expected = model.grammar.productions[model.sources[node.production!].host].rhs[target! - 1];
    return this.spell(place, tag ?? (expected === undefined ? undefined : typeOf(model, expected)), true, site);
  }

  private tooEarly(node: Node): Refusal {
    const { grammar, sources } = this.model;
    return new Refusal(
      `An action of ${grammar.show(grammar.productions[sources[node.production!].host])} would run before a value that it uses is computed.`,
    );
  }

  private locationFor(node: Node, { target }: Reference, site: Site): string {
    if (target === 'result' && node.hole) return '@$';
    const meant = target === 'result' ? node : referent(this.model, node, target!);
    const location = typeof meant === 'number' ? meant : this.location(meant);
    if (node.hole && (typeof location === 'string' || location > site.position)) throw this.tooEarly(node);
    return typeof location === 'string' ? location : spellReference('@', shifted(location, site));
  }

  /** A position on the stack, or code. */
  private location(node: Node): string | number {
    const { model, shape } = this;
    if (node.hole) {
      const fused = this.context.shapes.fused(shape.rhs[node.hole.at]);
      if (fused)
        this.context.notes.announce(
          'locations',
          `Where an action used the location of ${model.grammar.name(node.symbol)}, it now gets that of all of ${fused.head}.`,
        );
      return node.hole.at + 1;
    }
    if (!node.parent && shape.roots.length === 1) return '@$';
    if (node.children.length === 1 && !mentionsOwn(model, node, '@')) return this.location(node.children[0]);
    if (!this.locations.has(node)) this.locations.set(node, this.newLocation(node));
    return this.locations.get(node)!;
  }

  private newLocation(node: Node): string {
    const { nodes } = this.shape;
    const own = holesOf(node).map(({ at }) => at + 1);
    const preceding = nodes.slice(0, nodes.indexOf(node)).findLast(({ hole }) => hole)?.hole;
    const first = own.length > 0 ? Math.min(...own) : (preceding?.at ?? -1) + 2;
    const name = this.variableName(node, 'location');
    const { declaration, setUp } = declareLocation(
      this.model.settings,
      name,
      first,
      Math.max(first - 1, ...own) - first + 1,
    );
    this.declarations.push(declaration);
    if (setUp) this.setUp.push(setUp);
    return name;
  }
}

function shifted(target: Target, { position, isShared }: Site): Target {
  return isShared && target !== 'result' ? target - position : target;
}

/** Whether a node's action has `$$`, or `@$`. */
export function mentionsOwn(model: Model, node: Node, wanted: '$' | '@'): boolean {
  return referencesOf(model.sources[node.production!]).some(
    ({ sigil, target }) => sigil === wanted && target === 'result',
  );
}
