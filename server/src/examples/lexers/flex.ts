/** The plain rules of a flex file: those of the initial state that return a token or skip their text. */
import type { Sym } from '../../grammar/grammar';
import { flexExpression, patternPieces } from './flex-pattern';
import { commentRule, plainRules, rulesFor, type Lexer, type LexerRule, type TokenFinder } from './rule';

const C_TEXT = /\/\*[^]*?(?:\*\/|$)|\/\/.*|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)+'/g;
const STATES = /^<([\w\s,*]+)>/;

interface WrittenRule {
  readonly pieces: readonly string[];
  /** Without comments and strings. */
  readonly action: string;
  readonly isInitial: boolean;
}

function withoutText(code: string): string {
  return code.replace(C_TEXT, (text) => (text[0] === "'" ? text : ' '));
}

function isUnfinished(code: string): boolean {
  const bare = code.replace(C_TEXT, (text) => (text.startsWith('/*') && !text.endsWith('*/') ? '{' : ''));
  return bare.split('{').length > bare.split('}').length;
}

function writtenRules(section: string): WrittenRule[] {
  const lines = section.replace(/^%\{[^]*?^%\}/gm, '').split('\n');
  const rules: WrittenRule[] = [];
  const scopes: boolean[] = [];
  for (let i = 0; i < lines.length; i++) {
    const line = scopes.length > 0 ? lines[i].trimStart() : lines[i];
    const states = STATES.exec(line);
    const isInitial = states ? /\bINITIAL\b|\*/.test(states[1]) : (scopes.at(-1) ?? true);
    const rest = line.slice(states?.[0].length);
    if (states && withoutText(rest).trim() === '{') {
      scopes.push(isInitial);
    } else if (withoutText(rest).trim() === '}' && scopes.length > 0) {
      scopes.pop();
    } else {
      const pieces = rest.startsWith('/*') ? [] : patternPieces(rest);
      let action = rest.slice(pieces.join('').length);
      while (isUnfinished(action) && i + 1 < lines.length) action += `\n${lines[++i]}`;
      if (pieces.length > 0) rules.push({ pieces, action: withoutText(action).trim(), isInitial });
    }
  }
  for (let i = rules.length - 2; i >= 0; i--)
    if (rules[i].action === '|') rules[i] = { ...rules[i], action: rules[i + 1].action };
  return rules;
}

/** The token that the action's last `return` names, or else one that it passes to a macro. */
function returnedToken(action: string, findToken: TokenFinder): Sym | undefined {
  const returned =
    action.match(/\breturn\b(?:'(?:[^'\\]|\\.)+'|[^;])*/g)?.reverse() ?? action.match(/\b[A-Z_]+\s*\(.*/g) ?? [];
  const names = returned.flatMap((code) =>
    code.startsWith('BEGIN') ? [] : (code.match(/'(?:[^'\\]|\\.)+'|\w+/g) ?? []),
  );
  const spellings = names.flatMap((name) => [name, name.replace(/^make_|^TOK(?:EN)?_/, '')]);
  return spellings.map(findToken).find((token) => token !== undefined);
}

export function readFlex(text: string, findToken: TokenFinder): Lexer {
  const [head, section = ''] = text.replace(/\r\n?/g, '\n').split(/^%%.*$/m);
  const declarations = head.replace(/^%(?:top)?\{[^]*?^%?\}$|^\s*\/\*[^]*?\*\//gm, '');
  const definitions = new Map(
    [...declarations.matchAll(/^([A-Za-z_][\w-]*)[ \t]+(\S.*)/gm)].map(([, name, pattern]) => [name, pattern]),
  );
  const ignoreCase = /^%option.*\b(?:case-insensitive|caseless)\b/m.test(head);
  const rules: LexerRule[] = [];
  let endOfFile: Sym | undefined;
  for (const { pieces, action } of writtenRules(section).filter((rule) => rule.isInitial)) {
    const source = pieces.join('');
    const token = returnedToken(action, findToken);
    if (source === '<<EOF>>') endOfFile = token;
    else
      rules.push(
        ...plainRules(() => {
          const expression = flexExpression(pieces, definitions);
          if (token !== undefined) return rulesFor(expression, source, token, ignoreCase);
          const comment = commentRule(expression, section);
          if (comment && !/\breturn\b/.test(action)) return [comment];
          const skips =
            source !== '.' && !/\b(?:return|BEGIN|yy_push_state|yymore|yyterminate|exit|throw)\b|error/i.test(action);
          return skips ? rulesFor(expression, source, undefined, ignoreCase) : [];
        }),
      );
  }
  return { rules, endOfFile };
}
