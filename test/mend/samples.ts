/** A small language, right and wrong, for the tests of the command and the editor. */
export const STATEMENTS = `%token ID NUM PRINT READ
%%
stmts: stmt | stmts stmt ;
stmt
  : PRINT sum ';'
  | READ ID ';'
  ;
sum: atom | sum '+' atom ;
atom: ID | NUM | '(' sum ')' ;
`;

/** It cannot print a sum. */
export const TOO_NARROW = STATEMENTS.replace('PRINT sum', 'PRINT atom');
/** It can read a number, which no example says. */
export const TOO_WIDE = STATEMENTS.replace('READ ID', 'READ atom');
export const EXAMPLES = 'accept print 1;\naccept read x;\naccept print (1 + x);\naccept print 1 + 2;\nreject print;\n';

/** A script for Node that judges the real text of the language, and logs what it is asked. */
export const ORACLE = String.raw`
const { appendFileSync, readFileSync } = require('node:fs');
const text = readFileSync(0, 'utf8');
appendFileSync('asked.log', text);
let rest = text.replace(/read [a-z] ;/g, '').replace(/\b(?:[a-z]|\d+)\b/g, 'A').replace(/\s/g, '');
while (/\(A\)|A\+A/.test(rest)) rest = rest.replace(/\(A\)|A\+A/, 'A');
process.exit(/^(printA;)*$/.test(rest) ? 0 : 1);
`;
