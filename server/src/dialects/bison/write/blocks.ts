/** Taking actions apart into statements, and setting statements into a new action. */
import { columnAt } from '../../text/lines';
import { usesMacro } from '../effects';
import type { Model } from '../model';
import type { Lexeme } from '../syntax';
import { breakable, statement } from './idioms';
import { endColumn, shiftLines } from './indentation';

export interface FinalAction {
  readonly code: string;
  /** Whether it is laid out from column 0, rather than for the place of the action that it replaces. */
  readonly isFresh: boolean;
}

const ONE_LINE_WIDTH = 72;
const INDENT = 2;
/** In normalised code, what may be a declaration. */
const DECLARATION = /(?:^|[;{}])(?!return\b|else\b|delete\b|goto\b)[A-Za-z_][\w:.<,]*[ *&>]+[A-Za-z_]|:=/;

/** The indentation inside a block whose braces have lines of their own, and that of its closing brace. */
function marginsOf(block: string): { inside: string; closer: string } | undefined {
  const inside = /^\{\s*\n([ \t]*)[^\s#]/.exec(block)?.[1];
  const closer = /\n([ \t]*)\}$/.exec(block)?.[1];
  return inside === undefined || closer === undefined ? undefined : { inside, closer };
}

/** A respelled action, moved so that its braces are at column 0. */
export function flushBlock({ syntax }: Model, action: Lexeme, block: string): string {
  const closer = /\n([ \t]*)\}$/.exec(block)?.[1];
  return shiftLines(block, -(closer === undefined ? columnAt(syntax.text, action.start) : endColumn(closer)));
}

/** A respelled action as one step of a longer one. It keeps its braces where they hold a declaration, a macro that may be one, or a `break`. */
export function asStatement(model: Model, action: Lexeme, block: string, normalised: string): string {
  const inside = block.slice(1, -1).trim();
  const margins = marginsOf(block);
  if (/\bbreak\b/.test(normalised)) return breakable(model.settings, flushBlock(model, action, block));
  if (DECLARATION.test(normalised) || usesMacro(model, normalised) || (!margins && /[#\n]/.test(inside)))
    return flushBlock(model, action, block);
  if (margins) return shiftLines(inside, -endColumn(margins.inside));
  return /[;}/]$/.test(inside) ? inside : statement(model.settings, inside);
}

/** In the shape of `pattern`, if that spans lines; otherwise on one line, if they fit. */
export function blockOf({ settings }: Model, statements: readonly string[], pattern: Lexeme | undefined): FinalAction {
  const lines = (indentation: string): string =>
    statements
      .map((code) => `\n${indentation}${shiftLines(code, endColumn(indentation), indentation.includes('\t'))}`)
      .join('');
  const margins = pattern && marginsOf(pattern.text);
  if (margins) return { code: `{${lines(margins.inside)}\n${margins.closer}}`, isFresh: false };
  const line = statements.join(settings.language === 'go' ? '; ' : ' ');
  const fits = line.length <= ONE_LINE_WIDTH && !/\n|\/\/|#/.test(line);
  return { code: fits ? `{ ${line} }` : `{${lines(' '.repeat(INDENT))}\n}`, isFresh: true };
}
