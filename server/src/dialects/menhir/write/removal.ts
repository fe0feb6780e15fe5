/** Deletes rules together with what is declared of them. */
import { groupBy } from '../../../grammar/collections';
import { applyEdits, deletion, type Edit } from '../../text/edits';
import { lineStart, nextLineStart, startsLine, withOwnLines } from '../../text/lines';
import { isLocal, type Model } from '../meaning/model';
import { eachUse, type Declared, type Definition, type Use } from '../meaning/scope';
import { usedDefinitions } from '../meaning/usefulness';
import type { Rule, Tree } from '../syntax/tree';
import { removeSubjects } from './declarations';
import { afterComments, blanksAfter, blanksBefore } from './slots';

function mentionedBy(uses: readonly Use[]): Set<Use['target']> {
  const mentioned = new Set<Use['target']>();
  for (const use of uses) eachUse(use, ({ target }) => mentioned.add(target));
  return mentioned;
}

/** The rules of the new text that the change has left unused: those named `leaving`, and inline or parameterised ones. */
export function orphansOf(before: Model, after: Model, leaving: ReadonlySet<string>): Set<Definition> {
  const wasUsed = new Set([...usedDefinitions(before)].map(({ name }) => name));
  const used = usedDefinitions(after);
  const isAuxiliary = ({ name, isInline, parameters, pieces }: Definition): boolean =>
    wasUsed.has(name) && (isInline || parameters.length > 0) && !pieces.some(({ rule }) => rule.isPublic);
  const orphans = new Set(
    after.scope.definitions.filter(
      (each) => isLocal(each) && !used.has(each) && (leaving.has(each.name) || isAuxiliary(each)),
    ),
  );
  const staying = new Set(
    after.scope.definitions.filter((definition) => !definition.anonymous && !orphans.has(definition)),
  );
  for (const definition of staying) {
    orphans.delete(definition);
    for (const target of mentionedBy(definition.clauses.flatMap(({ uses }) => uses)))
      if (typeof target !== 'number' && target.kind === 'definition') staying.add(target);
  }
  return orphans;
}

/** The start of the comments right above a rule. */
function startOfIntroduction(tree: Tree, rule: Rule): number {
  let start = rule.start;
  for (const comment of tree.comments.filter(({ end }) => end <= rule.start).reverse()) {
    if (!/^[ \t]*\r?\n[ \t]*$/.test(tree.text.slice(comment.end, start)) || !startsLine(tree.text, comment.start))
      break;
    start = comment.start;
  }
  return start;
}

/** A rule goes with one of the blank lines around it. Its introduction stays for a new rule that follows in its place. */
function ruleDeletion(tree: Tree, rule: Rule, hasSuccessor: boolean): Edit {
  const { text } = tree;
  const range = withOwnLines(text, {
    start: hasSuccessor ? rule.start : startOfIntroduction(tree, rule),
    end: afterComments(tree, rule.end),
  });
  if (range.start !== lineStart(text, range.start)) return deletion(range);
  const next = range.end + blanksAfter(text, range.end).length;
  if (next < text.length) return deletion({ start: range.start, end: Math.max(range.end, lineStart(text, next)) });
  return deletion({
    start: Math.min(range.start, nextLineStart(text, range.start - blanksBefore(text, range.start).length)),
    end: text.length,
  });
}

/** The text of `after` without these rules, and without the declarations of applications that only `before` used. */
export function withoutRules(before: Model, after: Model, gone: ReadonlySet<Definition>): string {
  const { tree } = after.main;
  const rules = new Set([...gone].flatMap(({ pieces }) => pieces.map(({ rule }) => rule)));
  const oldNames = new Set(before.main.tree.rules.map(({ name }) => name.text));
  const wasReachable = new Set([...before.reachable].map(({ name }) => name));
  const isStale = (entry: Declared): boolean => {
    const instance = after.expansion.declared.get(entry);
    const isAbandoned =
      instance && instance.args.length > 0 && wasReachable.has(instance.name) && !after.reachable.has(instance);
    return isAbandoned || [...mentionedBy([entry.use])].some((target) => gone.has(target as Definition));
  };
  const stale = groupBy(
    after.scope.declared.filter((entry) => entry.source === after.main && isStale(entry)),
    ({ declaration }) => declaration,
  );
  const isNew = (rule: Rule | undefined): boolean => rule !== undefined && !oldNames.has(rule.name.text);
  return applyEdits(tree.text, [
    ...tree.rules.flatMap((rule, i) => (rules.has(rule) ? ruleDeletion(tree, rule, isNew(tree.rules[i + 1])) : [])),
    ...[...stale].flatMap(([declaration, entries]) =>
      removeSubjects(tree, declaration, new Set(entries.map(({ subject }) => subject))),
    ),
  ]);
}
