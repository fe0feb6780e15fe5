/** Menhir's standard library, written from the table in its reference manual. */
import { parse } from '../syntax/parser';

const RULES: readonly { readonly detail: string; readonly rule: string }[] = [
  { detail: 'X, inlined', rule: '%inline endrule(X): x = X { x }' },
  { detail: 'X, as a nonterminal of its own', rule: 'midrule(X): x = X { x }' },
  { detail: 'an older name of endrule', rule: '%inline anonymous(X): x = X { x }' },
  { detail: 'an older name of midrule', rule: 'embedded(X): x = X { x }' },
  { detail: 'nothing or X, as an option; also written X?', rule: 'option(X): { None } | x = X { Some x }' },
  { detail: 'nothing or X, as an option, inlined', rule: '%inline ioption(X): { None } | x = X { Some x }' },
  { detail: 'nothing or X, as a boolean', rule: 'boption(X): { false } | X { true }' },
  { detail: 'nothing or X, where X yields a list', rule: 'loption(X): { [] } | xs = X { xs }' },
  { detail: 'X then Y, as a pair', rule: '%inline pair(X, Y): x = X y = Y { (x, y) }' },
  { detail: 'X, sep, then Y, as a pair', rule: '%inline separated_pair(X, sep, Y): x = X sep y = Y { (x, y) }' },
  { detail: 'opening then X, with the value of X', rule: '%inline preceded(opening, X): opening x = X { x }' },
  { detail: 'X then closing, with the value of X', rule: '%inline terminated(X, closing): x = X closing { x }' },
  {
    detail: 'X between opening and closing',
    rule: '%inline delimited(opening, X, closing): opening x = X closing { x }',
  },
  { detail: 'any number of X; also written X*', rule: 'list(X): { [] } | x = X xs = list(X) { x :: xs }' },
  {
    detail: 'one X or more; also written X+',
    rule: 'nonempty_list(X): x = X { [x] } | x = X xs = nonempty_list(X) { x :: xs }',
  },
  {
    detail: 'any number of X, with sep between them',
    rule: '%inline separated_list(sep, X): xs = loption(separated_nonempty_list(sep, X)) { xs }',
  },
  {
    detail: 'one X or more, with sep between them',
    rule: 'separated_nonempty_list(sep, X): x = X { [x] } | x = X sep xs = separated_nonempty_list(sep, X) { x :: xs }',
  },
  { detail: 'the list that X yields, reversed', rule: '%inline rev(X): xs = X { List.rev xs }' },
  { detail: 'the lists that X yields, joined', rule: '%inline flatten(X): xss = X { List.flatten xss }' },
  { detail: 'the list that X yields, then that of Y', rule: '%inline append(X, Y): xs = X ys = Y { xs @ ys }' },
];

export const LIBRARY = parse(`%%\n${RULES.map(({ rule }) => `%public ${rule}\n`).join('')}`);

export const LIBRARY_WORDS = LIBRARY.rules.map(({ name, parameters }, i) => ({
  word: name.text,
  detail: `${name.text}(${parameters.map(({ text }) => text).join(', ')}): ${RULES[i].detail}`,
}));

const listOf = (item: string): string => `${item} list`;
const same = (type: string): string => type;

/** For the rules that are not inlined, the type of their value from that of their last argument. */
export const LIBRARY_TYPES: Readonly<Record<string, (argument: string) => string>> = {
  midrule: same,
  embedded: same,
  loption: same,
  option: (item) => `${item} option`,
  boption: () => 'bool',
  list: listOf,
  nonempty_list: listOf,
  separated_nonempty_list: listOf,
};
