/** Other spellings of each kind of conflict, in both formats. */
import assert from 'node:assert/strict';
import { needs } from '../support/needs';
import { assertSameLanguage, conflictsIn, fix, read, spell } from './support';

const AMBIGUOUS = {
  'postfix and prefix operators': 'e: e PLUS e | MINUS e | e BANG | e LB e RB | ID',
  'a conditional among operators': 'e: e QUESTION e COLON e | e OR e | NOT e | ID',
  'operators filed under categories': 'e: arith | logic | ID\narith: e PLUS e | e STAR e\nlogic: e AND e | NOT e',
  'an operator behind two rules': 'e: e op e | ID\nop: add | STAR\nadd: PLUS | MINUS',
  'a hidden prefix operator': 'e: sign e | e STAR e | ID\nsign: MINUS | NOT',
  'an operator of two tokens': 'e: e op e | ID\nop: LT | LT EQ | PLUS',
  'application with a prefix minus': 'e: e e | e MINUS e | MINUS e | ID',
  'a keyword form among operators': 'e: LET ID EQ e IN e | IF e THEN e | IF e THEN e ELSE e | e PLUS e | ID',
  'an optional else among operators': 'e: IF ID THEN e tail | e PLUS e | ID\ntail: | ELSE e',
  'a dangling else through a loop': 's: c | WHILE s | ID\nc: IF s | IF s ELSE s',
  'a dangling elif chain': 's: IF s rest | ID\nrest: | ELIF s rest | ELSE s',
  'a dangling catch': 's: TRY s handlers | ID\nhandlers: | handlers CATCH ID',
  'nested matches': 'e: MATCH cases | ID\ncases: ID ARROW e | cases BAR ID ARROW e',
  'a functional language':
    'e: e e | e SEMI e | IF e THEN e | IF e THEN e ELSE e | MATCH c | ID\nc: ARROW e | c BAR ARROW e',
  'two adjacent lists': 's: l l END\nl: | l A',
  'two adjacent right-recursive lists': 's: l bs\nl: | A l\nbs: | A bs | B bs',
  'a list of lists': 'l: g | g l\ng: WORD | WORD g | IMAGE',
  'a list that joins lists': 'l: | l l | A',
  'a separated list that joins lists': 'l: l COMMA l | A',
  'two base cases on the right': 'l: | i | i l\ni: A B',
  'two base cases of a separated list': 's: LP l RP\nl: | A | l COMMA A | A COMMA A',
  'a nullable item on the right': 's: LB l RB\nl: | i l\ni: | A SEMI',
  'an optional nullable list': 's: A o B\no: | l\nl: | l C',
  'two optional parts alike': 's: o o B\no: | A',
  'a special case of a general rule': 's: ID EQ e | ID EQ NUM\ne: NUM | ID',
  'two unit chains': 's: a SEMI\na: b | c\nb: d\nc: d | NUM\nd: ID',
  'a cycle of unit rules': 'a: b | A\nb: a | B',
  'an optional semicolon': 'l: | l s\ns: A o | SEMI\no: | SEMI',
};

const UNAMBIGUOUS = {
  'a duplicate alternative': 's: A B | C | A B',
  'an optional prefix': 's: m ID COLON | ID EQ\nm: | MUT',
  'two optional prefixes': 's: a b ID COLON | ID EQ\na: | PUB\nb: | MUT',
  'a list of modifiers as a prefix': 's: ms ID COLON | ID EQ\nms: | ms MOD',
  'a trailing separator': 's: LB l c RB\nl: A | A COMMA l\nc: | COMMA',
  'declarations before statements': 'b: ds ss\nds: | d ds\nd: ID ID SEMI\nss: | s ss\ns: ID EQ SEMI',
  'left-recursive declarations before statements': 'b: ds ss END\nds: | ds d\nd: ID ID SEMI\nss: | ss s\ns: ID EQ SEMI',
  'two names for one token': 's: t LB RB OF | v LB RB\nt: ID\nv: ID | v DOT ID',
  'twin lists': 's: a X Y | b X Z\na: ID | a COMMA ID\nb: ID | b COMMA ID',
  'a dotted name with a star': 's: IMPORT n | IMPORT n DOT STAR\nn: ID | ID DOT n',
  'rules without a terminator': 'g: r | r g\nr: ID COLON b\nb: | ID b',
  'marker rules': 's: m A B | n A C\nm:\nn:',
};

const MENHIR_ONLY = {
  'an optional else': 's: IF s preceded(ELSE, s)? | ID',
  'a list of optional items': 's: LB list(option(A)) RB',
  'a list of lists': 's: LB list(nonempty_list(A)) RB',
  'two starred lists': 's: A* A* B',
  'a list of bare calls': 's: LB e* RB\ne: ID | ID LP e RP | LP e RP SEMI',
  'a trailing separator after a list that may be empty': 's: LB separated_list(SEMI, A) SEMI? RB',
  'an optional prefix': 's: boption(REC) ID EQ | ID COLON',
};

describe('repairing other spellings of each kind', function () {
  before(function () {
    needs(this, 'bison', 'menhir');
  });

  function check(name, rules, path, asks) {
    it(`${name} (${path})`, async () => {
      const reading = read(spell(rules, path), path);
      const { text, remaining, questions, leftovers } = await fix(reading);
      assert.notEqual(text, reading.files[0].text);
      assert.deepEqual({ remaining, leftovers }, { remaining: 0, leftovers: [] }, text);
      assert.equal(conflictsIn(text, path), 0, text);
      if (asks !== undefined) assert.equal(questions > 0, asks);
      assertSameLanguage(reading, text, path === 'g.y' ? 7 : 8);
    });
  }

  for (const path of ['g.y', 'g.mly']) {
    for (const [name, rules] of Object.entries(AMBIGUOUS)) check(name, rules, path, true);
    for (const [name, rules] of Object.entries(UNAMBIGUOUS)) check(name, rules, path, false);
  }
  for (const [name, rules] of Object.entries(MENHIR_ONLY)) check(name, rules, 'g.mly');
});
