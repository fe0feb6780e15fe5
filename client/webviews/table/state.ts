import type { Link, Neighbourhood, Sheet, SheetQuery, StateDetail, StateList, TableFilter } from '../../../shared/table';

export interface Table {
  readonly uri: string;
  /** Grows whenever the grammar has been analysed anew. */
  readonly revision: number;
  /** A state to show. `serial` tells a new wish from the last one. */
  readonly wanted?: { readonly state: number; readonly serial: number };
}

export interface TableCalls {
  states(filter: TableFilter): Promise<StateList>;
  state(state: number): Promise<(StateDetail & { readonly around: Neighbourhood }) | null>;
  sheet(query: SheetQuery): Promise<Sheet>;
  /** Follows a link that leads out of the view. */
  follow(link: Exclude<Link, { state: number }>): Promise<void>;
}
