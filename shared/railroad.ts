import type { Location, Position } from 'vscode-languageserver-types';
import type { DocumentParams, Request } from './protocol';

/** A symbol on a track. */
export interface Station {
  readonly kind: 'token' | 'nonterminal';
  readonly name: string;
  readonly definition?: Location;
}

export type Track =
  | Station
  /** Without parts, the empty track. */
  | { readonly kind: 'sequence'; readonly parts: readonly Track[] }
  | { readonly kind: 'choice'; readonly parts: readonly Track[] }
  | { readonly kind: 'optional'; readonly part: Track }
  /** One or more times, with the separator in between. */
  | { readonly kind: 'loop'; readonly part: Track; readonly separator?: Track };

export interface Railroad {
  readonly name: string;
  readonly track: Track;
  /** The rules that mention this one. */
  readonly usedBy: readonly Station[];
}

/** The rule at the position, or else the nearest before it. A parameterised rule has a diagram for each use. */
export const RAILROAD: Request<DocumentParams & { readonly position: Position }, readonly Railroad[]> = {
  method: 'espalier/railroad',
};
