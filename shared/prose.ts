/**
 * Cuts a sentence of the server's, which puts a grammar's words between backquotes, into plain text and such words by turns.
 * A backquote that is itself quoted is a token.
 */
export function piecesOf(sentence: string): string[] {
  return sentence.split(/(?<!['"])`((?:'`'|"`"|[^`])+)`/);
}
