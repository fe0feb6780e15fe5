/** Which alternative stands at which position of which production, in a set of trees. */
import { obtain } from '../../grammar/collections';
import type { Sym } from '../../grammar/grammar';
import type { Tree } from '../../grammar/tree';

/** One child of one node. */
export interface Use {
  readonly production: number;
  readonly position: number;
  readonly child: Tree;
  /** The child's production, or for a token the new token that its text would become, if any. */
  readonly choice?: number;
}

/** `lexemeAt` gives the choice for the token at a position of the sentence. */
export function usesIn(root: Tree, lexemeAt: (position: number) => Sym | undefined): Use[] {
  const uses: Use[] = [];
  const pending: Omit<Use, 'choice'>[] = [];
  const open = ({ production, children }: Tree): void => {
    if (production !== undefined)
      pending.push(...children.map((child, position) => ({ production, position, child })).reverse());
  };
  open(root);
  let tokens = 0;
  for (let use = pending.pop(); use; use = pending.pop()) {
    uses.push({ ...use, choice: use.child.production ?? lexemeAt(tokens++) });
    open(use.child);
  }
  return uses;
}

/** The symbols that derive all of the tree, from its root down. */
export function chainOf(tree: Tree): Sym[] {
  return tree.children.length === 1 ? [tree.symbol, ...chainOf(tree.children[0])] : [tree.symbol];
}

export class Usage {
  private readonly uses = new Map<string, Use[]>();

  constructor(uses: readonly Use[]) {
    for (const use of uses) obtain(this.uses, `${use.production} ${use.position}`, () => []).push(use);
  }

  at(production: number, position: number): readonly Use[] {
    return this.uses.get(`${production} ${position}`) ?? [];
  }

  has(production: number, position: number, choice: number): boolean {
    return this.at(production, position).some((use) => use.choice === choice);
  }
}
