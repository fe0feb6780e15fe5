/** `$$`, `$2`, `$<type>0`, `$name`, `$[a.b]` and their `@` forms, and what each means in its alternative. */
import type { Range } from '../text/edits';
import { matchAt } from './code';
import type { Alternative, Item, Lexeme, Rule } from './syntax';

export interface Reference extends Range {
  readonly sigil: '$' | '@';
  readonly tag?: string;
  readonly name?: Range & { readonly text: string };
  /** The action's own value, or a position counted from 1; 0 and below lie beneath the alternative on the stack. Missing for a bad name. */
  readonly target?: Target;
}

export type Target = 'result' | number;

/** What the actions of an alternative can call its head and its items. */
export interface Scope {
  readonly head?: string;
  readonly items: readonly (string | undefined)[];
}

type Resolve = (name: string) => Target | undefined;

const REFERENCE = /[$@](?:<((?:->|[^>\n])+>*)>)?(?:(\$)|(-?\d+)|([A-Za-z_]\w*)|\[([A-Za-z_.][\w.-]*)\])/y;

/** A label hides the symbol's own name. */
export function visibleName({ label, lexeme }: Item): string | undefined {
  return label?.text ?? (lexeme.kind === 'name' ? lexeme.text : undefined);
}

/** All that a name could mean in the action at `position`. A mid-rule action sees only itself and what precedes it. */
export function meaningsOf(name: string, scope: Scope, position: number): Target[] {
  const meanings: Target[] = position >= scope.items.length && scope.head === name ? ['result'] : [];
  scope.items.forEach((item, i) => {
    if (item === name && i <= position) meanings.push(i === position ? 'result' : i + 1);
  });
  return meanings;
}

export function scopeOf(rule: Rule, alternative: Alternative): Scope {
  return { head: visibleName(rule.head), items: alternative.items.map(visibleName) };
}

function matchReference(code: Lexeme, start: number, resolve?: Resolve): Reference | undefined {
  const match = matchAt(REFERENCE, code.text, start - code.start);
  if (!match) return undefined;
  const { 0: written, 1: tag, 2: own, 3: number, 4: plain, 5: bracketed } = match;
  const end = start + written.length;
  const text = plain ?? bracketed;
  const nameEnd = bracketed ? end - 1 : end;
  const name = text ? { text, start: nameEnd - text.length, end: nameEnd } : undefined;
  const unnamed = own ? 'result' : Number(number);
  return { start, end, sigil: written[0] as '$' | '@', tag, name, target: name ? resolve?.(text) : unnamed };
}

/** `$$` and `$1` to `$9`, which are nearly all references, need no pattern. */
function shortReference(code: Lexeme, start: number): Reference | undefined {
  const at = start - code.start;
  const isOwn = code.text[at + 1] === '$';
  if (!isOwn && (!isDigit(code.text[at + 1]) || isDigit(code.text[at + 2]))) return undefined;
  return {
    start,
    end: start + 2,
    sigil: code.text[at] as '$' | '@',
    tag: undefined,
    name: undefined,
    target: isOwn ? 'result' : Number(code.text[at + 1]),
  };
}

function isDigit(character: string): boolean {
  return character >= '0' && character <= '9';
}

/** The references in a piece of code. */
export function scanReferences(code: Lexeme, resolve?: Resolve): Reference[] {
  const references: Reference[] = [];
  let end = 0;
  for (const start of code.sigils) {
    const reference = start < end ? undefined : (shortReference(code, start) ?? matchReference(code, start, resolve));
    if (!reference) continue;
    references.push(reference);
    end = reference.end;
  }
  return references;
}

/** The references of the mid-rule action at `position`, or of the final action if that is past the items. */
export function referencesAt(rule: Rule, alternative: Alternative, position: number): Reference[] {
  const action = alternative.items[position] ?? alternative.action;
  if (!action) return [];
  return scanReferences(action.lexeme, (name) => {
    const meanings = meaningsOf(name, scopeOf(rule, alternative), position);
    return meanings.length === 1 ? meanings[0] : undefined;
  });
}

/** The positions of an alternative's actions, the final one last. */
export function actionPositions({ items, action }: Alternative): number[] {
  const positions: number[] = [];
  for (let i = 0; i < items.length; i++)
    if (items[i].lexeme.kind === 'code' || items[i].lexeme.kind === 'predicate') positions.push(i);
  if (action) positions.push(items.length);
  return positions;
}

/** `$<tag>2`, `@$` and the like. */
export function spellReference(sigil: '$' | '@', target: Target, tag?: string): string {
  return `${sigil}${tag && sigil === '$' ? `<${tag}>` : ''}${target === 'result' ? '$' : target}`;
}
