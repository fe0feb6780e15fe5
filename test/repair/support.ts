import assert from 'node:assert/strict';
import { findCauses } from '../../server/src/conflicts/causes';
import { dialectFor } from '../../server/src/dialects';
import { automatonOf } from '../../server/src/lr/build';
import { repairAll } from '../../server/src/repair/repair';
import { chooserFor } from '../../server/src/repair/choosers';
import { startRepair } from '../../server/src/repair/repair';
import { sentencesUpTo } from '../support/grammars';
import { askBison, askMenhir } from '../lr/generators';

export function read(text, path = 'g.y', options = {}) {
  const reading = dialectFor(path).read({ path, text }, options);
  assert.deepEqual(
    reading.findings.filter(({ severity }) => severity === 'error').map(({ message }) => message),
    [],
    text,
  );
  return reading;
}

/** `answers` is as on the command line, or a chooser. */
export function fix(reading, answers = 'recommended', form = 'rewrite', options = {}) {
  return repairAll(reading, typeof answers === 'string' ? chooserFor(answers) : answers, { ...options, forms: [form] });
}

/** The dialogue about the first cause. */
export function dialogueOn(text, options = {}, path = 'g.y') {
  const reading = read(text, path);
  return startRepair(reading, findCauses(automatonOf(reading.grammar))[0], options);
}

/** Each question with the recommended answers, and the step that ends them. */
export function walk(repair, given = []) {
  const [answers, questions] = [[...given], []];
  for (let step = repair.step(answers); ; step = repair.step(answers)) {
    if (step.kind !== 'question') return { questions, end: step };
    questions.push(step.question);
    answers.push(0);
  }
}

/** What the real generator counts. */
export function conflictsIn(text, path) {
  const { shiftReduce, reduceReduce } = path.endsWith('.mly')
    ? askMenhir(text, 'pager')
    : askBison(text.replace(/%define lr.type ielr/, ''), text.includes('lr.type ielr') ? 'ielr' : 'lalr');
  return shiftReduce + reduceReduce;
}

/** Compares every sentence of at most `limit` tokens, where the repair itself only samples. */
export function assertSameLanguage(reading, text, limit) {
  const before = sentencesUpTo(reading.grammar, limit);
  assert.ok(before.length > 0);
  assert.deepEqual(sentencesUpTo(reading.reread(text).grammar, limit), before, text);
}

/** A grammar in either format from lines such as `e: e PLUS e | ID`. Words in capitals are tokens. */
export function spell(rules, path) {
  const tokens = [...new Set(rules.match(/\b[A-Z]+\b/g))].join(' ');
  const lines = rules.trim().split(/\s*\n\s*/);
  if (!path.endsWith('.mly')) return `%token ${tokens}\n%%\n${lines.map((line) => `${line} ;`).join('\n')}\n`;
  const start = lines[0].split(':')[0];
  return `%token ${tokens} EOF\n%start <unit> main\n%%\nmain: ${start} EOF { () }\n${lines.map((line) => `${line.replaceAll(' |', ' { () } |')} { () }`).join('\n')}\n`;
}
