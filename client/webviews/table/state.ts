import type {
  Membership,
  Neighbourhood,
  Reason,
  Sheet,
  SheetKind,
  SheetQuery,
  StateDetail,
  StateList,
  TableFilter,
} from '../../../shared/table';

export type Tab = 'states' | SheetKind;

/** What the user is looking at. */
export interface Place {
  readonly tab: Tab;
  readonly filter: TableFilter;
  /** Until the user chooses, the first state with a conflict is shown. */
  readonly state?: number;
  /** What the tab of sets explains. */
  readonly why?: Membership;
}

export interface Table {
  readonly uri: string;
  /** Grows whenever the grammar has been analysed anew. */
  readonly revision: number;
  /** Where a link in a hover leads, as of which revision. */
  readonly wanted?: { readonly place: Place; readonly revision: number };
}

export interface TableCalls {
  states(filter: TableFilter): Promise<StateList>;
  state(state: number): Promise<(StateDetail & { readonly around: Neighbourhood }) | null>;
  sheet(query: SheetQuery): Promise<Sheet>;
  why(membership: Membership): Promise<readonly Reason[]>;
  jumpToRule(rule: number): Promise<void>;
}
