/** Names for the values of a composed action, chosen so that none captures a word of any action in it. */
import { freeWords } from '../meaning/values';
import { RESERVED_WORDS } from '../syntax/ocaml';
import { variablesOf } from '../syntax/tree';
import { isOperand, type Folded } from './folding';

export class Variables {
  /** The words that some action uses, but does not get from a producer. */
  private readonly free = new Set<string>();
  /** The variables of all producers. */
  private readonly written = new Set<string>();
  private readonly taken = new Set<string>();

  /** `inlineWords` are those of the inline rules' actions, which Menhir may put beside these. */
  constructor(
    root: Folded,
    private readonly inlineWords: ReadonlySet<string>,
  ) {
    this.collect(root);
  }

  /** The variable that a producer has, unless it is in use for something else. */
  claim(own: string): string {
    return this.free.has(own) || this.taken.has(own) ? this.fresh(own) : this.take(own);
  }

  fresh(hint: string): string {
    const stem =
      hint
        .toLowerCase()
        .replace(/\W.*|^[_\d]+/g, '')
        .replace(/\d+$/, '') || 'x';
    const isFree = (name: string): boolean =>
      ![this.free, this.written, this.taken, this.inlineWords, RESERVED_WORDS].some((names) => names.has(name));
    let name = stem;
    for (let n = 1; !isFree(name); n++) name = `${stem}${n}`;
    return this.take(name);
  }

  private take(name: string): string {
    this.taken.add(name);
    return name;
  }

  private collect({ branch, children }: Folded): void {
    for (const child of children) if (!isOperand(child)) this.collect(child);
    if (!branch) return;
    for (const { text } of branch.clause.alternative.producers.flatMap(variablesOf)) this.written.add(text);
    for (const word of freeWords(branch.clause)) this.free.add(word);
  }
}
