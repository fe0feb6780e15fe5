/** What a `dune` file says about a grammar in its folder. */
import type { Construction, GeneratorName } from '../../grammar/generators';

export interface DuneSettings {
  /** The names, with `.mly`, of the other files that are merged into the same parser. */
  readonly companions: readonly string[];
  readonly construction?: Construction;
  readonly generator: GeneratorName;
}

type Expression = string | Expression[];

const TOKEN = /;.*|#\|[^]*?\|#|#;|[()]|"(?:[^"\\]|\\[^])*"|[^\s()";]+/g;
const CONSTRUCTIONS = new Map<Expression, Construction>([
  ['--lalr', 'lalr'],
  ['--canonical', 'canonical'],
  ['--no-pager', 'canonical'],
]);
/** Stands before an expression that is commented out. */
const DISABLED = '#;';

function withoutDisabled(list: readonly Expression[]): Expression[] {
  return list.filter((item, i) => item !== DISABLED && list[i - 1] !== DISABLED);
}

/** A list that is never closed is left out. */
function parseExpressions(text: string): Expression[] {
  const open: Expression[][] = [[]];
  for (const [token] of text.matchAll(TOKEN)) {
    if (token === '(') open.push([]);
    else if (token === ')' && open.length > 1) open[open.length - 2].push(withoutDisabled(open.pop() ?? []));
    else if (!/^(?:;|#\||\))/.test(token)) open[open.length - 1].push(token.replace(/^"|"$/g, ''));
  }
  return withoutDisabled(open[0]);
}

/** The contents of each list that begins with `name`. */
function fields(list: readonly Expression[], name: string): Expression[][] {
  return list.flatMap((item) => (Array.isArray(item) && item[0] === name ? [item.slice(1)] : []));
}

/** Dune's sets nest, but never deeply. */
function atoms(list: readonly Expression[]): string[] {
  return (list as unknown[]).flat(8).filter((item) => typeof item === 'string');
}

function sameModule(a: string, b: string): boolean {
  return a.slice(1) === b.slice(1) && a.charAt(0).toLowerCase() === b.charAt(0).toLowerCase();
}

function constructionIn(flags: readonly Expression[]): Construction | undefined {
  return atoms(flags)
    .map((flag) => CONSTRUCTIONS.get(flag))
    .findLast(Boolean);
}

/** The flags that `(env (_ (menhir …)))` gives to every stanza. */
function standardFlags(stanzas: readonly Expression[]): Expression[] {
  const profiles = fields(stanzas, 'env').flatMap((env) => [...fields(env, '_'), ...fields(env, 'dev')]);
  return profiles.flatMap((profile) => [...fields(profile, 'menhir_flags'), ...fields(profile, 'menhir')]);
}

/**
 * The settings for the grammar with this file name, such as `parser.mly`, or nothing where no stanza builds it.
 * A file of tokens often stands in several stanzas; the one that merges the most files wins.
 */
export function readDune(text: string, grammarName: string): DuneSettings | undefined {
  const stanzas = parseExpressions(text);
  const isOurs = (module: string): boolean => sameModule(module, grammarName.replace(/\.mly$/, ''));
  if (fields(stanzas, 'ocamlyacc').some((stanza) => atoms(stanza).some(isOurs)))
    return { companions: [], generator: 'ocamlyacc' };
  const candidates = fields(stanzas, 'menhir').flatMap((stanza) => {
    const modules = atoms(fields(stanza, 'modules'));
    if (!modules.some(isOurs)) return [];
    const merged = fields(stanza, 'merge_into').length > 0 ? modules.filter((module) => !isOurs(module)) : [];
    const flags = fields(stanza, 'flags');
    const inherited = flags.length === 0 || atoms(flags).includes(':standard') ? standardFlags(stanzas) : [];
    return {
      companions: merged.map((module) => `${module}.mly`),
      construction: constructionIn([...inherited, ...flags]),
      generator: 'menhir' as const,
    };
  });
  return candidates.sort((a, b) => b.companions.length - a.companions.length)[0];
}
