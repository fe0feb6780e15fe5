/** What an action's code may do besides computing its value. Code is held to have effects unless it plainly has none. */
import { obtain } from '../../../grammar/collections';
import { insideOf, textOf } from '../syntax/tree';
import type { Flat } from './inlining';
import type { Model } from './model';
import type { Clause } from './scope';
import { LIBRARY_FILE } from './source';
import { mentionsIn } from './values';

const LITERAL_OR_COMMENT = /"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^']+)'|\(\*[^]*?\*\)/g;
/** Keywords, and functions of the standard library that only compute. */
const INERT = new Set(
  'let in fun function match with if then else when true false not ignore fst snd mod float land lor lxor _'.split(' '),
);
const INERT_CALL =
  /\b(?:List\.(?:rev|append|rev_append|concat|flatten|length)|String\.concat|Option\.(?:value|is_some|is_none|to_list)|(?:string|float|int)_of_(?:int|float|bool))\b/g;
/** The lexer's state, which is another one token later, and the exception that starts recovery. */
const MOMENT = /\blexbuf\b|\bLexing\.lexeme\w*|\bParse_error\b|\$syntaxerror/;
/** The functions of OCaml's `Parsing` module that count the symbols of the production. */
const COUNTS_SYMBOLS = /\b(?:rhs_(?:start|end|loc)\w*|symbol_(?:start|end|[gr]?loc)\w*)\b/;

/** An action's code without its literals and comments. The library's counts as empty. */
export function bareCodeOf({ source, alternative: { action } }: Clause): string {
  return action && source.file !== LIBRARY_FILE
    ? textOf(source.tree, insideOf(action)).replace(LITERAL_OR_COMMENT, ' ')
    : '';
}

/** The alternatives whose actions a flat production runs. */
export function clausesOf({ branch, inlined }: Flat): Clause[] {
  return [branch.clause, ...inlined.flatMap((inner) => (inner ? clausesOf(inner) : []))];
}

/** Code is free of effects if it only builds values from its own symbols: it calls nothing, and touches no reference. */
function acts(clause: Clause): boolean {
  const code = bareCodeOf(clause).replace(INERT_CALL, ' ');
  const own = mentionsIn(clause.source.tree, clause.alternative).flatMap(({ reference, position }) =>
    reference.kind === 'word' && position !== undefined ? reference.name : [],
  );
  const bound = [...code.matchAll(/\b(?:let|fun)\b([^=]*?)(?:=|->)/g)].flatMap(
    ([, names]) => names.match(/\w+/g) ?? [],
  );
  const words =
    code
      .replace(/\$\w+(?:\([^)]*\))?|(?<=[{;]\s*)[\w.]+\s*=|(?<=\b[a-z_][\w']*)\.[a-z_]\w*|~\w+:/g, ' ')
      .match(/(?<![\w'`])[a-z_][\w']*/g) ?? [];
  return /:=|<-|!/.test(code) || words.some((word) => !INERT.has(word) && !own.includes(word) && !bound.includes(word));
}

export function hasEffects(flat: Flat): boolean {
  return clausesOf(flat).some(acts);
}

const definitions = new WeakMap<Model, Map<string, string>>();

/** The code of each name that the headers define, up to the next definition that begins a line. */
function definitionsIn(model: Model): Map<string, string> {
  return obtain(definitions, model, () => {
    const headers = model.scope.sources.flatMap(({ tree }) => tree.headers.map((header) => textOf(tree, header)));
    const text = headers.join('\n').replace(LITERAL_OR_COMMENT, ' ');
    const found = [...text.matchAll(/(?:^|%\{)([ \t]*)(?:let(?: +rec)?|and) +([a-z_]\w*)/gm)];
    return new Map(
      found.map(({ 1: indentation, 2: name, index }, i) => {
        const next = found.slice(i + 1).find((other) => other[1].length <= indentation.length);
        return [name, text.slice(index, next?.index)];
      }),
    );
  });
}

/** The first match in the code, or in that of the header's functions that it uses. */
function foundIn(model: Model, clauses: readonly Clause[], pattern: RegExp): string | undefined {
  const bodies = new Set(clauses.map(bareCodeOf));
  for (const body of bodies)
    for (const [word] of body.matchAll(/[a-z_]\w*/g)) bodies.add(definitionsIn(model).get(word) ?? body);
  return pattern.exec([...bodies].join('\n'))?.[0];
}

/** The word by which an action depends on how much of the input has been read, if it has one. */
export function boundToMoment(model: Model, flat: Flat): string | undefined {
  return foundIn(model, clausesOf(flat), MOMENT);
}

/** The function by which an action finds positions by counting its symbols, if it calls one. */
export function symbolCounter(model: Model, clause: Clause): string | undefined {
  return foundIn(model, [clause], COUNTS_SYMBOLS);
}
