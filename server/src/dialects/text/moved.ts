/** The reading of a file after an edit that the grammar takes no notice of: the earlier reading, with its spans moved. */
import { lazy } from '../../grammar/lazy';
import type { Finding, Outline, Reading, Span } from '../../grammar/reading';
import type { Edit, Range } from './edits';
import { lazyOutline } from './lazy';

/** Where a range lies after an edit that holds neither of its ends. */
export function moved<T extends Range>(range: T, edit: Edit): T {
  if (range.end <= edit.start) return range;
  const growth = edit.text.length - (edit.end - edit.start);
  return { ...range, start: range.start < edit.end ? range.start : range.start + growth, end: range.end + growth };
}

type Move = (span: Span) => Span;

function movedItems<T extends { readonly span: Span }>(items: readonly T[], move: Move): T[] {
  return items.map((item) => {
    const span = move(item.span);
    return span === item.span ? item : { ...item, span };
  });
}

function movedFindings(findings: readonly Finding[], move: Move): Finding[] {
  return movedItems(findings, move).map((finding) =>
    finding.related ? { ...finding, related: movedItems(finding.related, move) } : finding,
  );
}

function movedOutline(outline: Outline, move: Move): Outline {
  return lazyOutline(outline.vocabulary, {
    rules: () =>
      movedItems(outline.rules, move).map((rule) => ({
        ...rule,
        nameSpan: move(rule.nameSpan),
        alternatives: rule.alternatives.map(move),
      })),
    occurrences: () => movedItems(outline.occurrences, move),
    values: () => outline.values.map(({ span, target }) => ({ span: move(span), target: move(target) })),
    regions: () => movedItems(outline.regions, move),
  });
}

/** The edit has made `text` of the main file. Only what depends on the code itself calls `readInFull`. */
export function movedReading(earlier: Reading, edit: Edit, text: string, readInFull: () => Reading): Reading {
  const move: Move = (span) => (span.file === 0 ? moved(span, edit) : span);
  const full = lazy(readInFull);
  const findings = lazy(() => movedFindings(earlier.findings, move));
  const [main, ...companions] = earlier.files;
  return {
    format: earlier.format,
    files: [{ path: main.path, text }, ...companions],
    grammar: earlier.grammar,
    get findings() {
      return findings();
    },
    expectations: movedItems(earlier.expectations, move),
    precedenceMentions: () => movedItems(earlier.precedenceMentions(), move),
    origin(production) {
      const { span, symbols } = earlier.origin(production);
      return { span: move(span), symbols: symbols.map(move) };
    },
    definition(symbol) {
      const span = earlier.definition(symbol);
      return span && move(span);
    },
    typeOf: (symbol) => earlier.typeOf(symbol),
    outline: lazy(() => movedOutline(earlier.outline(), move)),
    reread: (other) => earlier.reread(other),
    action: (production) => full().action(production),
    isFreeName: (name) => full().isFreeName(name),
    rewrite: (plan) => full().rewrite(plan),
    amend: (amendments) => full().amend(amendments),
  };
}
