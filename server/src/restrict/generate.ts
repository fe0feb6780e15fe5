/** From a grammar's file and its `.restrict` file to the text that a parser generator reads. */
import { obtain } from '../grammar/collections';
import { Conventions } from '../grammar/conventions';
import { perGrammar, type Grammar } from '../grammar/grammar';
import type { Reading } from '../grammar/reading';
import type { Work } from '../grammar/work';
import { Draft } from '../repair/draft/draft';
import { planOf } from '../repair/draft/plan';
import { restrictedDraft } from './intersect';
import { Lineage } from './lineage';
import { readRules, type Rules } from './resolve';
import type { Remark } from './syntax/tree';

export interface Generation {
  readonly rules: Rules;
  /** The reading of the generated text. It is the grammar's own where nothing changes, or the lines cannot be applied. */
  readonly generated: Reading;
  readonly lineage: Lineage;
  /** Whether the lines that are free of mistakes were applied. */
  readonly isApplied: boolean;
  readonly errors: readonly Remark[];
  /** What the user should know about the generated actions. */
  readonly notes: readonly string[];
}

/** The latest rules of each grammar, so that an edit to an action intersects nothing again. */
const latestRules = perGrammar(() => new Map<string, Rules>());
const drafts = new WeakMap<Rules, Draft | Remark>();

export function rulesFor(grammar: Grammar, text: string): Rules {
  const known = latestRules(grammar);
  if (!known.has(text)) known.clear();
  return obtain(known, text, () => readRules(grammar, text));
}

function unapplied(reading: Reading, rules: Rules, failures: readonly Remark[]): Generation {
  const lineage = new Lineage(reading.grammar, reading.grammar, { rules: [], removed: [] });
  return {
    rules,
    generated: reading,
    lineage,
    isApplied: failures.length === 0,
    errors: [...rules.mistakes, ...failures],
    notes: [],
  };
}

/** @param reading Of a grammar without errors. */
export function generate(reading: Reading, rules: Rules, work: Work): Generation {
  const draft = obtain(drafts, rules, () => restrictedDraft(rules, work));
  if (!(draft instanceof Draft)) return unapplied(reading, rules, [draft]);
  const plan = planOf(draft, {
    isFreeName: (name) => reading.isFreeName(name),
    conventions: new Conventions(reading.grammar),
    labelOf: (production) =>
      [...rules.labels]
        .find(([, labelled]) => labelled.length === 1 && labelled[0].index === production)?.[0]
        .toLowerCase(),
  });
  if (plan.rules.length + plan.removed.length === 0) return unapplied(reading, rules, []);
  const refuse = (reason: string): Generation => {
    const [{ start, end }] = rules.lines;
    return unapplied(reading, rules, [
      {
        severity: 'error',
        code: 'cannot-be-written',
        message: `The restricted grammar cannot be written: ${reason}`,
        start,
        end,
      },
    ]);
  };
  const written = reading.rewrite(plan);
  if ('refusal' in written) return refuse(written.refusal);
  const generated = reading.reread(written.text);
  const error = generated.findings.find(({ severity }) => severity === 'error');
  if (error) return refuse(error.message);
  return {
    rules,
    generated,
    lineage: new Lineage(reading.grammar, generated.grammar, plan),
    isApplied: true,
    errors: rules.mistakes,
    notes: written.notes,
  };
}
