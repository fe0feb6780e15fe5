/**
 * An operator that is added to a restricted grammar has no level. In the generated ladder it makes many conflicts, none of
 * which looks like a question of precedence. So its repair works on a stand-in, in which the levels are precedence
 * declarations: those count as answers already given, and only the newcomer is asked about.
 */
import type { Cause } from '../../conflicts/cause';
import { findCauses } from '../../conflicts/causes';
import type { Amendment } from '../../grammar/changes';
import { uniqueBy } from '../../grammar/collections';
import type { Associativity, Production, Sym } from '../../grammar/grammar';
import type { Reading } from '../../grammar/reading';
import { firstOfSequence } from '../../grammar/sets';
import type { Work } from '../../grammar/work';
import { automatonOf } from '../../lr/build';
import { unitClosure } from '../../grammar/sets';
import { generate, type Generation } from '../generate';
import { levelsOf } from '../intersect';
import { operandOf, type Operator } from '../operators';
import type { Rules } from '../resolve';
import type { LevelKeyword } from '../syntax/tree';

/** What a repair works on. */
export interface Subject {
  readonly generation: Generation;
  readonly cause: Cause;
}

/** The operators that share an operand with ranked ones, and have no level. */
export function newcomersOf({ grammar, lines }: Rules): Production[] {
  const operands = (production: Production): number[] =>
    (['left', 'right'] as const).flatMap((side) => operandOf(grammar, production, side) ?? []);
  const ranked = levelsOf(lines).flatMap(({ operators }) => operators.map(({ production }) => production));
  const shared = new Set(ranked.flatMap(operands));
  return grammar.productions.filter(
    (production) => !ranked.includes(production) && operands(production).some((operand) => shared.has(operand)),
  );
}

const ASSOCIATIVITIES: Record<LevelKeyword, Associativity> = {
  left: 'left',
  postfix: 'left',
  right: 'right',
  prefix: 'right',
  nonassoc: 'nonassoc',
};
const UNRANKED = 'NO_LEVEL_YET';

/** The levels as declarations in a grammar that was generated without them. Each operator gets a `%prec`, so none goes by its last token. */
function declarations(rules: Rules, { lineage }: Generation): Amendment[] {
  const { grammar } = rules;
  const marked = (productions: readonly Production[], name: string): Amendment[] =>
    [...lineage.productions.keys()]
      .filter((copy) => productions.some(({ index }) => index === lineage.productions[copy]))
      .map((production) => ({ kind: 'set-precedence', production, name }));
  const signsOf = ({ production, token }: Operator): Sym[] => {
    if (operandOf(grammar, production, 'left') === undefined) return [];
    return token === undefined ? firstOfSequence(grammar, production.rhs, 1).toArray() : [token];
  };
  const ranked = new Set<Sym>();
  const levels = levelsOf(rules.lines).flatMap(({ keyword, operators }, rank): Amendment[] => {
    const signs = uniqueBy(operators.flatMap(signsOf)).filter((sign) => !ranked.has(sign));
    for (const sign of signs) ranked.add(sign);
    const marker = `LEVEL_${rank}_PREC`;
    const names = [...signs.map((sign) => grammar.symbols[sign].identifier ?? grammar.name(sign)), marker];
    return [
      { kind: 'add-level', associativity: ASSOCIATIVITIES[keyword], names },
      ...marked(
        operators.map(({ production }) => production),
        marker,
      ),
    ];
  });
  const mistaken = marked(
    newcomersOf(rules).filter(({ rhs }) => ranked.has(rhs.findLast((symbol) => grammar.isToken(symbol)) ?? -1)),
    UNRANKED,
  );
  return mistaken.length > 0 ? [{ kind: 'declare-token', name: UNRANKED }, ...levels, ...mistaken] : levels;
}

function standIn(written: Reading, { rules }: Generation, work: Work): Generation | undefined {
  const unranked = generate(written, { ...rules, lines: rules.lines.filter(({ kind }) => kind !== 'level') }, work);
  const declared = unranked.generated.amend(declarations(rules, unranked));
  if ('refusal' in declared) return undefined;
  const generated = written.reread(declared.text);
  if (generated.findings.some(({ severity }) => severity === 'error')) return undefined;
  return { ...unranked, rules, generated, lineage: unranked.lineage.of(generated.grammar) };
}

/** The stand-in where the cause lies in the ladder of a newcomer, and else the generated grammar. */
export function subjectFor(written: Reading, generation: Generation, cause: Cause, work: Work): Subject {
  const {
    rules: { grammar },
    generated,
    lineage,
  } = generation;
  const heads = cause.productions.flatMap(
    (production) => lineage.symbols[generated.grammar.productions[production]?.lhs] ?? [],
  );
  const newcomers = newcomersOf(generation.rules)
    .filter(({ lhs }) => heads.some((head) => unitClosure(grammar)(head).has(lhs)))
    .map(({ index }) => index);
  const other = newcomers.length > 0 ? standIn(written, generation, work) : undefined;
  const found =
    other &&
    findCauses(automatonOf(other.generated.grammar, work)).find(({ productions }) =>
      productions.some((production) => newcomers.includes(other.lineage.productions[production] ?? -1)),
    );
  return found ? { generation: other, cause: found } : { generation, cause };
}
