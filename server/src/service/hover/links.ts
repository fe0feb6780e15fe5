/** Links from a hover to the fuller views, for a client that has them. */
import { CLIENT_COMMANDS } from '../../../../shared/protocol';
import { commandLink } from '../markdown';

export class Links {
  constructor(
    private readonly uri: string,
    readonly enabled: boolean,
  ) {}

  toSets(label: string, symbol: string, token?: string): string {
    return this.link(label, CLIENT_COMMANDS.showSets, { symbol, token });
  }

  toTable(label: string, state?: number): string {
    return this.link(label, CLIENT_COMMANDS.showTable, { state });
  }

  /** Nothing for a client without the dialogue. */
  toRepair(cause: number, version: number | null): string {
    return this.enabled
      ? commandLink('Repair…', CLIENT_COMMANDS.repair, {
          textDocument: { uri: this.uri, version: version ?? undefined },
          cause,
        })
      : '';
  }

  private link(label: string, command: string, argument: object): string {
    return this.enabled ? commandLink(label, command, { textDocument: { uri: this.uri }, ...argument }) : label;
  }
}
