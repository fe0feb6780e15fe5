/**
 * Fusing a right-recursive rule with the symbol after it lets the parser read on before it decides that the list has ended.
 * Unlike turning the recursion round, it keeps each action's arguments.
 *
 *     main: items comma ']'                  main: items_then_comma ']'
 *     items: INT | INT ',' items             items_then_comma: INT comma | INT ',' items_then_comma
 */
import type { Edge } from '../../automata/restriction';
import { obtain } from '../../grammar/collections';
import type { Sym } from '../../grammar/grammar';
import type { Alternative, Draft, Rule } from '../draft/draft';
import { fill, holes } from '../draft/terms';

/** A fused rule is not fused further once it yields this many values. */
const MOST_PARTS = 4;

/** Whether the child at the edge can be fused with the next symbol. */
export function isFusable({ grammar, parts }: Draft, { production, position }: Edge): boolean {
  const [child, next] = grammar.productions[production].rhs.slice(position);
  return grammar.symbols[next].role !== 'action' && parts[child].length + parts[next].length <= MOST_PARTS;
}

/**
 * Fuses the child at each edge with the next symbol, and so on down the right spine while it stays among `spine`.
 * A production that lies on that spine itself keeps its fused edge in the copy.
 */
export function fuse(draft: Draft, edges: readonly Edge[], spine: ReadonlySet<Sym>): Draft {
  const before = draft.rules();
  const rules: Rule[] = [...before];
  const fused = new Map<string, Sym>();
  const pending: (() => void)[] = [];

  const fusedRule = (head: Sym, next: Sym): Rule => ({
    parts: [...before[head].parts, ...before[next].parts],
    alternatives: rules[head].alternatives.map(({ rhs, values }) => {
      const longer = { rhs: [...rhs, next], values: [...values, ...holes(rhs.length, before[next].parts.length)] };
      return spine.has(rhs[rhs.length - 1]) ? fuseAt(longer, rhs.length - 1) : longer;
    }),
  });

  const fuseAt = ({ rhs, values }: Alternative, position: number): Alternative => {
    const [head, next] = [rhs[position], rhs[position + 1]];
    const symbol = obtain(fused, `${head} ${next}`, () => {
      const fresh = rules.push(before[head]) - 1;
      pending.push(() => (rules[fresh] = fusedRule(head, next)));
      return fresh;
    });
    const moved = values.map((value) =>
      fill(value, ({ at, part }) => ({
        at: at > position ? at - 1 : at,
        part: at === position + 1 ? before[head].parts.length + part : part,
      })),
    );
    return { rhs: rhs.toSpliced(position, 2, symbol), values: moved };
  };

  for (const host of new Set(edges.map(({ production }) => draft.grammar.productions[production].lhs))) {
    const alternatives = draft.grammar.productionsOf(host).map(({ index }, i) => {
      const positions = edges.filter(({ production }) => production === index).map(({ position }) => position);
      const apart = [...new Set(positions)].filter((position) => !positions.includes(position - 1));
      return apart.sort((a, b) => b - a).reduce(fuseAt, before[host].alternatives[i]);
    });
    rules[host] = { parts: before[host].parts, alternatives };
  }
  for (const build of pending) build();
  return draft.withRules(rules);
}
