import type { Location } from 'vscode-languageserver-types';
import type { Railroad } from '../../../shared/railroad';

export interface Railroads {
  readonly diagrams: readonly Railroad[];
}

export interface RailroadCalls {
  jump(location: Location): Promise<void>;
}
