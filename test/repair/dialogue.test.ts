import assert from 'node:assert/strict';
import { Cancelled } from '../../server/src/grammar/work';
import { automatonOf } from '../../server/src/lr/build';
import { expectationFindings } from '../../server/src/lr/expectations';
import { chooserFor } from '../../server/src/repair/choosers';
import { enforce } from '../../server/src/repair/enforce';
import { dialogueOn, fix, read, spell, walk } from './support';

const grammar = (rules, declarations = '') => declarations + spell(rules, 'g.y');
const SUMS = grammar('e: e PLUS e | e STAR e | ID');
const ELSE = grammar('s: IF s | IF s ELSE s | ID');
const kindsOf = ({ warnings }) => warnings.map(({ kind }) => kind);
const optionIn = ({ options }, pattern) => options.find(({ label }) => pattern.test(label));

describe('the questions of a repair', () => {
  it('count their steps, and mark the recommended tree and the current one', () => {
    const { questions } = walk(dialogueOn(SUMS));
    assert.deepEqual(
      questions.map(({ step, steps, options }) => `${step}/${steps} ${options[0].example}`),
      ['1/3 [e PLUS e] PLUS e', '2/3 e PLUS [e STAR e]', '3/3 [e STAR e] STAR e'],
    );
    assert.deepEqual(
      questions[0].options.map(({ recommended, current }) => [recommended, current]),
      [
        [true, false],
        [false, true],
        [false, false],
      ],
    );
  });

  it('infer by transitivity, and let operators share a level', () => {
    const { questions, end } = walk(dialogueOn(grammar('e: e STAR e | e PLUS e | e OR e | e MINUS e | e POW e | ID')));
    assert.equal(questions.length, 8);
    assert.ok(end.proposals[0].summary.includes('PLUS and MINUS share a level, and group to the left'));
    assert.ok(end.proposals[0].summary.includes('POW groups to the right'));
  });

  it('take declared precedence as given', () => {
    const { questions } = walk(
      dialogueOn(grammar('e: e PLUS e | e STAR e | e POW e | ID', '%left PLUS\n%left STAR\n')),
    );
    assert.deepEqual(
      questions.map(({ options }) => options[0].label),
      ['POW binds tighter than STAR', 'POW groups to the right'],
    );
  });

  it('can be walked back, and refuse an answer that is no option', () => {
    const repair = dialogueOn(SUMS);
    assert.notEqual(walk(repair, [1]).end.proposals[0].text, walk(repair, [0]).end.proposals[0].text);
    assert.throws(() => repair.step([7]), /Question 1 of this repair has no option 7/);
  });

  it('label non-associativity as removing sentences, and carry it out', () => {
    const repair = dialogueOn(grammar('e: e LT e | ID'));
    const { options } = repair.step([]).question;
    assert.deepEqual(options.map(kindsOf), [[], [], ['loses-sentence']]);
    const [rewrite, precedence] = repair.step([2]).proposals;
    assert.match(rewrite.text, /e: e_atom LT e_atom/);
    assert.deepEqual(rewrite.notes, ['Changes the language: `e LT e LT e` becomes a syntax error.']);
    assert.match(precedence.text, /%nonassoc LT/);
  });

  it('warn of a tree that no LR(1) grammar has', () => {
    assert.deepEqual(kindsOf(optionIn(dialogueOn(ELSE).step([]).question, /outer/)), ['leaves-conflict']);
    const [first] = walk(dialogueOn(grammar('e: IF e | IF e ELSE e | e PLUS e | ID'))).questions;
    assert.deepEqual(first.options.map(kindsOf), [[], ['loses-sentence']]);
    assert.match(first.options[1].warnings[0].message, /^Changes the language: .*`IF .*`/);
  });

  it('show the sentence that the meant tree drops, and offer to leave the conflict', () => {
    const { options } = dialogueOn(grammar('s: TRY s h | ID\nh: CATCH | h CATCH')).step([]).question;
    assert.match(options[0].notes[0], /^May drop `TRY TRY ID CATCH CATCH`/);
    assert.deepEqual(options.map(kindsOf), [[], ['loses-sentence'], ['leaves-conflict']]);
    assert.equal(options[2].label, 'Leave this conflict as it is');
  });

  it('say which action no longer runs', () => {
    const { question } = dialogueOn('%token ID\n%%\nv: a | b ;\na: ID { one(); } ;\nb: ID { two(); } ;\n').step([]);
    assert.deepEqual(
      question.options.map(({ notes }) => notes),
      [[], ['For `ID`, the action of `a: ID` no longer runs, and the action of `b: ID` runs.']],
    );
  });

  it('are not asked where a grouped example answers them', () => {
    const witnesses = [{ label: 'line 2', tokens: ['ID', 'PLUS', 'ID', 'PLUS', 'ID'], groups: [[2, 5]] }];
    const { questions, end } = walk(dialogueOn(SUMS, { witnesses }));
    assert.equal(questions.length, 2);
    assert.match(end.proposals[0].summary[0], /^PLUS groups to the right.*line 2/);
  });

  it('warn of an option that breaks an example', () => {
    const witnesses = [{ label: 'line 2', tokens: ['ID', 'PLUS', 'ID', 'PLUS', 'ID'] }];
    const { options } = dialogueOn(SUMS, { witnesses }).step([]).question;
    assert.deepEqual(options.map(kindsOf), [[], [], ['loses-sentence', 'breaks-example']]);
    assert.equal(options[2].warnings[1].message, 'Breaks the example on line 2.');
  });

  it('go on after a step was cancelled', () => {
    let patience = 3;
    const repair = dialogueOn(ELSE, {
      work: { progress() {}, checkpoint: () => --patience === 0 && assert.fail(new Cancelled()) },
    });
    patience = 3;
    assert.throws(() => repair.step([]), Cancelled);
    assert.equal(walk(repair).end.proposals[0].remaining, 0);
  });
});

describe('the text of a repair', () => {
  const declarationsOf = async (rules, declarations) =>
    (await fix(read(grammar(rules, declarations)), 'recommended', 'precedence')).text.match(
      /%(left|right|nonassoc|prec) [A-Z_ ]*[A-Z]/g,
    );

  it('declares levels, with a marker for a prefix use of an infix token', async () => {
    assert.deepEqual(await declarationsOf('e: e STAR e | e MINUS e | MINUS e | ID'), [
      '%left MINUS',
      '%left STAR',
      '%nonassoc UMINUS',
      '%prec UMINUS',
    ]);
  });

  it('declares the dangling else, and fits new levels between declared ones', async () => {
    assert.deepEqual(await declarationsOf('s: IF s | IF s ELSE s | ID'), ['%nonassoc IF', '%nonassoc ELSE']);
    assert.deepEqual(await declarationsOf('e: e OR e | e PLUS e | e STAR e | ID', '%left OR\n%left STAR\n'), [
      '%left OR',
      '%left PLUS',
      '%left STAR',
    ]);
  });

  it('offers no declarations for operators that they cannot reach', async () => {
    const text = grammar('e: e op e | ID\nop: PLUS | STAR');
    assert.deepEqual(
      walk(dialogueOn(text)).end.proposals.map(({ form }) => form),
      ['rewrite', 'smallest'],
    );
    assert.match((await fix(read(text), 'recommended', 'precedence')).notes[0], /rewritten instead/);
  });

  it('lets %expect follow the count', async () => {
    const text = grammar('s: e | IF s | IF s ELSE s\ne: e PLUS e | ID', '%expect 2\n');
    assert.match(walk(dialogueOn(text)).end.proposals[0].text, /^%expect 1$/m);
    assert.doesNotMatch((await fix(read(text))).text, /%expect [12]/);
  });

  it('drops the %expect of a rule that it repairs, and keeps that of another', () => {
    const text = grammar('s: e | IF s | IF s ELSE s\ne: e PLUS e | ID')
      .replace('IF s |', 'IF s %expect 1 |')
      .replace('e PLUS e', 'e PLUS e %expect 1');
    const [{ text: repaired, remaining }] = walk(dialogueOn(text)).end.proposals;
    const reading = read(repaired);
    assert.deepEqual(
      [remaining, reading.expectations.length, expectationFindings(reading, automatonOf(reading.grammar))],
      [1, 1, []],
    );
  });

  it('shares equal mid-rule actions before it settles the dangling else behind them', async () => {
    const { text, remaining, summary } = await fix(
      read('%token IF ELSE ID\n%%\ns: IF { open(); } ID s | IF { open(); } ID s ELSE s | ID ;\n'),
    );
    assert.deepEqual([remaining, text.match(/open\(\)/g).length, summary.length], [0, 1, 2]);
  });

  it('inlines a trailing separator whose value an untyped rule could not hand on', async () => {
    const text =
      "%token N\n%%\na: l c ']' { $$ = $1 + $2; } ;\nl: N | N ',' l { $$ = $1 - $3; } ;\nc: { $$ = 0; } | ',' { $$ = 1; } ;\n";
    assert.equal((await fix(read(text))).remaining, 0);
  });

  it('leaves unused and unproductive rules as they are', async () => {
    const { text } = await fix(read(grammar('e: e PLUS e | ID | BANG never\nnever: never ID\nspare: e e')));
    assert.match(text, /BANG never/);
    assert.ok(text.endsWith('never: never ID ;\nspare: e e ;\n'));
  });

  it('names new rules in the style of the old, and avoids names that are taken', async () => {
    const newNames = async (rules) => (await fix(read(grammar(rules)))).text.match(/^\w+(?=:)/gm).slice(1);
    assert.deepEqual(await newNames('Expr: Expr PLUS Expr | Expr STAR Expr | ID'), ['ExprProduct', 'ExprAtom']);
    assert.deepEqual(await newNames('e: e PLUS e | e_atom\ne_atom: ID'), ['e_atom_no_plus', 'e_atom']);
  });

  it('is the file itself where the chooser stops', async () => {
    const { text, stopped } = await fix(read(SUMS), async ({ step }) => (step === 2 ? 'stop' : 0));
    assert.deepEqual([text, stopped], [SUMS, true]);
    assert.equal(chooserFor('random:x'), undefined);
  });

  it('takes restrictions from elsewhere as answers', () => {
    const sumsGroupRight = {
      kind: 'right-spine',
      parent: { production: 0 },
      position: 0,
      forbidden: [{ production: 0 }],
    };
    assert.match(enforce(read(SUMS), [sumsGroupRight]).proposals[1].text, /%right PLUS\n%left STAR/);
  });
});
