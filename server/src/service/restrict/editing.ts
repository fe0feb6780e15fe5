/** Completion and definitions in a `.restrict` file. Neither needs an intersection. */
import { minBy, uniqueBy } from '../../grammar/collections';
import type { Grammar } from '../../grammar/grammar';
import { rulesFor } from '../../restrict/generate';
import { spell } from '../../restrict/labels';
import { operatorsWith } from '../../restrict/operators';
import { argumentPositions } from '../../restrict/pattern';
import type { Reference, Rules } from '../../restrict/resolve';
import { statementsIn } from '../../restrict/syntax/cursor';
import { LEVEL_KEYWORDS, type LevelKeyword } from '../../restrict/syntax/tree';
import type { Analysis } from '../analysis';
import { touches, type Place, type TextFile } from '../text';

export interface Suggestion {
  readonly kind: 'keyword' | 'label' | 'pattern' | 'production' | 'token';
  readonly word: string;
  readonly detail?: string;
}

const STATEMENTS: Readonly<Record<string, string>> = {
  label: 'Names productions',
  pattern: 'Names a pattern',
  forbid: 'No node may match',
  require: 'The whole tree must match',
  left: 'A level that groups to the left',
  right: 'A level that groups to the right',
  nonassoc: 'A level that does not chain',
  prefix: 'A level of prefix operators',
  postfix: 'A level of postfix operators',
  strict: 'A level that takes no looser operand at all',
};

const ATOMS: Readonly<Record<string, string>> = {
  left: 'To the child with which the text begins',
  right: 'To the child with which the text ends',
  any: 'To any child',
  first: 'To the first argument',
  last: 'To the last argument',
  begins: 'A tree whose first token is one of these',
  empty: 'A tree without tokens',
  nothing: 'No tree',
};

const WORD_SO_FAR = /(?:[\p{L}\p{N}_]*|(?<=[\s(,])['"][^\s'"]*)$/u;
const LEVEL = new RegExp(`^(?:strict\\s+)?(${LEVEL_KEYWORDS.join('|')})\\s`);

function keywords(meanings: Readonly<Record<string, string>>, words = Object.keys(meanings)): Suggestion[] {
  return words.map((word) => ({ kind: 'keyword', word, detail: meanings[word] }));
}

function tokens(grammar: Grammar, isWanted: (token: number) => boolean): Suggestion[] {
  return grammar.symbols
    .slice(0, grammar.tokenCount)
    .flatMap(({ name }, token): Suggestion[] => (token > 0 && isWanted(token) ? [{ kind: 'token', word: name }] : []));
}

function names({ grammar, definitions, labels }: Rules): Suggestion[] {
  return definitions.map(({ kind, name: { text: word } }): Suggestion => {
    const [production] = labels.get(word) ?? [];
    if (!production) return { kind: kind === 'pattern' ? 'pattern' : 'label', word };
    const parameters = argumentPositions(grammar, production).map((at) => grammar.name(production.rhs[at]));
    return { kind: 'label', word, detail: `(${parameters.join(', ')})  ${spell(grammar, production)}` };
  });
}

/** What may follow the beginning of a statement, and how many of its last characters that replaces. */
function suggestionsAfter(rules: Rules, before: string): [number, Suggestion[]] {
  const { grammar } = rules;
  const { length } = WORD_SO_FAR.exec(before)?.[0] ?? '';
  const head = before.slice(0, before.length - length);
  if (/#.*$/.test(before.replace(/'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"/g, '')) || /^(label|pattern)\s[^=]*$/.test(head))
    return [0, []];
  if (head === '') return [length, keywords(STATEMENTS)];
  if (/^strict\s+$/.test(head)) return [length, keywords(STATEMENTS, [...LEVEL_KEYWORDS])];
  const spelled = /^label\s[^=]*=(?:[^]*\s\|)?\s*([^]*)$/.exec(before)?.[1];
  if (spelled !== undefined)
    return [
      spelled.length,
      grammar.productions.flatMap((production): Suggestion[] =>
        grammar.symbols[production.lhs].role === 'action'
          ? []
          : [{ kind: 'production', word: spell(grammar, production) }],
      ),
    ];
  if (/\bbegins\s*\((?:[^)]|['"]\))*$/.test(head)) return [length, tokens(grammar, () => true)];
  const level = LEVEL.exec(head)?.[1] as LevelKeyword | undefined;
  return [
    length,
    [
      ...names(rules),
      ...(level ? tokens(grammar, (token) => operatorsWith(grammar, token, level).length > 0) : keywords(ATOMS)),
    ],
  ];
}

export function suggestionsAt(
  { reading }: Analysis,
  file: TextFile,
  offset: number,
): { readonly start: number; readonly items: readonly Suggestion[] } {
  const statement = statementsIn(`${file.text.slice(0, offset)}_`).at(-1);
  const isInComment = statement?.end !== offset + 1;
  const [length, items] = isInComment
    ? [0, []]
    : suggestionsAfter(rulesFor(reading.grammar, file.text), file.text.slice(statement.start, offset));
  return { start: offset - length, items };
}

export function referenceAt({ references }: Rules, offset: number): Reference | undefined {
  return minBy(
    references.filter((reference) => touches(reference, offset)),
    ({ start, end }) => end - start,
  );
}

/** A label or an operator leads to its productions in the grammar, and a named pattern to its line. */
export function definitionsInRestrictions(analysis: Analysis, file: TextFile, offset: number): Place[] {
  const { reading } = analysis;
  const reference = referenceAt(rulesFor(reading.grammar, file.text), offset);
  const places = reference?.productions.map(({ index }) => analysis.place(reading.origin(index).span)) ?? [];
  const name = reference?.definition?.name;
  return places.length > 0 || !name
    ? uniqueBy(places, (place) => `${place.file.uri} ${place.start}`)
    : [{ file, start: name.start, end: name.end }];
}
