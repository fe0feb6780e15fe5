import { END, ERROR, type Grammar, type Sym } from '../../grammar/grammar';
import type { SourceFile } from '../../grammar/reading';
import { readFlex } from './flex';
import { readOcamllex } from './ocamllex';
import type { Lexer } from './rule';

/** With the dot, for each format of grammar. */
export const LEXER_EXTENSIONS = { bison: ['.l', '.ll', '.lex', '.flex', '.lpp'], menhir: ['.mll'] } as const;

/** Never throws: a rule that is not plain is left out. */
export function readLexer({ path, text }: SourceFile, grammar: Grammar): Lexer {
  const findToken = (name: string): Sym | undefined => {
    const symbol = grammar.find(name);
    return symbol !== undefined && grammar.isToken(symbol) && symbol !== END && symbol !== ERROR ? symbol : undefined;
  };
  return (path.endsWith('.mll') ? readOcamllex : readFlex)(text, findToken);
}
