/** What an action's code may do besides computing its value. Code is held to have effects unless it plainly has none. */
import { obtain } from '../../grammar/collections';
import type { Model } from './model';

const LITERAL_OR_COMMENT = /"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\.)*'|`[^`]*`|\/\*[^]*?\*\/|\/\/.*/g;
const REFERENCE = /[$@](?:<[^>]*>)?(?:\$|-?\d+)/g;
const WORD = /[A-Za-z_]\w*/g;
/** Words that do nothing and never change: a few keywords, and constants in capitals. */
const INERT_WORD = /^(?:true|false|null|nullptr|nil|int|long|char|float|double|unsigned|void|if|else|[A-Z][A-Z\d_]*)$/;
/** The lexer's state, and the macros that steer the parser. Both mean something else one token later. */
const MOMENT =
  /\b(?:yy(?:text|leng|lineno|lval|lloc|char|clearin|errok|la|lex)|YY(?:ERROR|ACCEPT|ABORT|NOMEM|BACKUP|RECOVERING|Text)|BEGIN|yy_(?:push|pop)_state)\b/;
/** The parser's own names for `$$`, `$1` and their locations. */
const STACK = /\b(?:yy(?:val|vsp|loc|lsp|lhs|stack_?|VAL|Dollar)|yyn)\b/;

/** The code with blanks for its strings and comments, so that offsets stay. */
export function withoutLiterals(code: string): string {
  return code.replace(LITERAL_OR_COMMENT, (literal) => literal.replace(/./g, ' '));
}

const definitions = new WeakMap<Model, Map<string, string>>();

/** The bodies of the macros and functions that the file itself defines, by name. A function's is taken to end at a `}` in column 0. */
function definitionsIn(model: Model): Map<string, string> {
  return obtain(definitions, model, () => {
    const text = withoutLiterals(model.syntax.text);
    const macros = text.matchAll(/^[ \t]*#[ \t]*define[ \t]+(\w+)((?:.*\\\r?\n)*.*)/gm);
    const functions = text.matchAll(
      /^(?:\w[\w \t*&:<>]*?[ \t*&])?(\w+)[ \t]*\([^(){};]*\)\s*(\{.*\}[ \t\r]*$|\{[^]*?^\})/gm,
    );
    return new Map([...functions, ...macros].map(([, name, body]) => [name, body]));
  });
}

/** The code without literals, followed by that of the file's own macros and functions that it uses. */
function withCallees(model: Model, code: string): string {
  const bodies = new Set([withoutLiterals(code)]);
  for (const body of bodies)
    for (const [word] of body.matchAll(WORD))
      if (word !== 'yyerror') bodies.add(definitionsIn(model).get(word) ?? body);
  return [...bodies].join('\n');
}

/** @param code With numbered references. It is free of effects if it only assigns to `$$`, from other values and constants. */
export function hasEffects(model: Model, code: string): boolean {
  const bare = withoutLiterals(code)
    .replace(/[$@](?:<[^>]*>)?\$(?:\.\w+)*\s*[-+*/|&^]?=(?!=)/g, ' ')
    .replace(new RegExp(`(${REFERENCE.source})(?:\\.\\w+)*`, 'g'), ' 0 ')
    .replace(/\b\d[\w.]*/g, '0');
  const isCall = /(?<!\bif)(?<=\w)\s*\(/.test(bare);
  const changes = /\+\+|--|(?<![=!<>])=(?!=)|<<=|>>=|->|\[|(?:^|[(,;?:+*/&|!<>=-])\s*\*/.test(bare);
  const isConstant = (word: string): boolean =>
    INERT_WORD.test(word) && !/[a-z]\w*/.test(definitionsIn(model).get(word) ?? '');
  return isCall || changes || MOMENT.test(bare) || !(bare.match(WORD) ?? []).every(isConstant);
}

/** The word by which the code depends on how much of the input has been read, if it has one. */
export function boundToMoment(model: Model, code: string): string | undefined {
  return MOMENT.exec(withCallees(model, code))?.[0];
}

/** The word by which the code reaches the parser's stack without a `$` or `@`, perhaps in a macro. Such a use cannot be respelled. */
export function hiddenStackUse(model: Model, code: string): string | undefined {
  return STACK.exec(withCallees(model, code))?.[0];
}

/** Whether the code uses what may be a macro, and so may declare or set anything. */
export function usesMacro(model: Model, code: string): boolean {
  const bare = withoutLiterals(code);
  const isOwnMacro = (word: string): boolean => new RegExp(`#[ \\t]*define[ \\t]+${word}\\b`).test(model.syntax.text);
  const statements = [...bare.matchAll(/(?:^|[;{}])\s*([A-Za-z_]\w*)\s*(?=[(;}]|$)/g)].map(([, word]) => word);
  return statements.some((word) => (/^[A-Z][A-Z\d_]+$/.test(word) && !MOMENT.test(word)) || isOwnMacro(word));
}
