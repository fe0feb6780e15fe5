/** The running example of Raselimo and Fischer, "Passive and Active Automatic Grammar Repair", Figure 1, and a way to write such grammars briefly. */
import { bison } from '../../server/src/dialects/bison';
import { suiteOf } from '../../server/src/examples/cases';
import { readExamples } from '../../server/src/examples/file';
import { coverage } from '../../server/src/mend/enrich';
import { testsOf } from '../../server/src/mend/test';

export const TOY = {
  prog: 'PROGRAM ID body | PROGRAM ID fdecllist body',
  fdecllist: 'fdecl | fdecl fdecllist',
  fdecl: 'DEFINE ID ( paramlist ) body | DEFINE ID ( paramlist ) ARROW type ID body',
  paramlist: 'param | param , paramlist',
  param: 'type ID | type ARRAY ID',
  type: 'BOOLEAN | INT',
  body: 'BEGIN stmts END | BEGIN vdecllist stmts END',
  vdecllist: 'vdecl | vdecl vdecllist',
  vdecl: 'type idlist ; | type ARRAY idlist ;',
  idlist: 'ID | ID , idlist',
  stmts: 'RELAX | stmtlist',
  stmtlist: 'stmt | stmt ; stmtlist',
  stmt: 'assign | cond | input | LEAVE | output | loop',
  assign: 'name | name ASSIGN expr | name ASSIGN ARRAY simple',
  cond: 'IF expr THEN stmts END | IF expr THEN stmts elsiflist END | IF expr THEN stmts ELSE stmts END | IF expr THEN stmts elsiflist ELSE stmts END',
  elsiflist: 'ELSIF expr THEN stmts | ELSIF expr THEN stmts elsiflist',
  input: 'READ name',
  output: 'WRITE elemlist',
  elemlist: 'elem | elem . elemlist',
  elem: 'STRING | expr',
  loop: 'WHILE expr DO stmts END',
  expr: 'simple | simple relop simple',
  relop: '= | GE | > | LE | < | NE',
  simple: '- termlist | termlist',
  termlist: 'term | term addop termlist',
  addop: '- | OR | +',
  term: 'factorlist',
  factorlist: 'factor | factor mulop factorlist',
  mulop: 'AND | / | * | REM',
  factor: 'name | NUM | ( expr ) | NOT factor | TRUE | FALSE',
  name: 'ID | ID [ simple ] | ID ( arglist )',
  arglist: 'expr | expr , arglist',
};

/** For each head, its alternatives as lists of words. */
export function alternativesOf(rules) {
  return Object.fromEntries(
    Object.entries(rules).map(([head, text]) => [head, text.split('|').map((body) => body.split(' ').filter(Boolean))]),
  );
}

/** A Bison grammar in which words in capitals and single marks are the tokens. A rule that is undefined is left out. */
export function readRules(rules) {
  const entries = Object.entries(
    alternativesOf(Object.fromEntries(Object.entries(rules).filter(([, text]) => text !== undefined))),
  );
  const tokens = new Set(entries.flatMap(([, bodies]) => bodies.flat()).filter((word) => /^[A-Z]/.test(word)));
  const spell = (body) => body.map((word) => (/^\w/.test(word) ? word : `'${word}'`)).join(' ') || '%empty';
  const text = entries.map(([head, bodies]) => `${head}\n  : ${bodies.map(spell).join('\n  | ')}\n  ;\n`).join('\n');
  return bison.read({ path: 'toy.y', text: `%token ${[...tokens].join(' ')}\n%%\n${text}` });
}

export function testOf(grammar, sentence, isPositive) {
  return { words: sentence.map((token) => ({ name: grammar.name(token) })), isPositive };
}

/** The positive tests that cover each production in each context, as the paper's suites do. */
export function coveringTests({ grammar }) {
  return coverage(grammar).map((sentence) => testOf(grammar, sentence, true));
}

/** The tests of an examples file, and its tokens' texts. */
export function exampleTests({ grammar }, text) {
  const { cases, tokeniser } = suiteOf(readExamples(text), grammar);
  return { tests: testsOf(grammar, cases, tokeniser), textOf: (name) => tokeniser.textOf(name) };
}

/** `kind: old => new | new`, without quotes. */
export function changesOf({ changes }) {
  return changes.map(({ kind, before, after }) =>
    `${kind}: ${[before, after.join(' | ')].filter(Boolean).join(' => ')}`.replaceAll("'", ''),
  );
}
