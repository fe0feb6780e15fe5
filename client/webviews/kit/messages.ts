/** What a panel and its page say to each other. */

/** The functions that a page may call in the extension. Each takes one argument. */
export type Calls<C> = { readonly [Name in keyof C]: (argument: never) => unknown };

export type ToPage<State> =
  | { readonly kind: 'state'; readonly state: State }
  | { readonly kind: 'result'; readonly id: number; readonly result: unknown }
  | { readonly kind: 'failure'; readonly id: number; readonly message: string };

export type FromPage =
  | { readonly kind: 'ready' }
  | { readonly kind: 'call'; readonly id: number; readonly name: string; readonly argument: unknown };
