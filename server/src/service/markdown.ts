/** Markdown in which a user's text stays text. */
import type { Extent } from './text';

function longestRunOfBackticks(text: string): number {
  return (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);
}

/** Prose that may hold a user's words. */
export function plain(text: string): string {
  return text.replace(/[\\`*_[\]<>&|~#!$]|:(?=\/\/)/g, '\\$&');
}

export function code(text: string): string {
  const fence = '`'.repeat(longestRunOfBackticks(text) + 1);
  const padding = fence.length > 1 ? ' ' : '';
  return `${fence}${padding}${text.replace(/\s*[\r\n]\s*/g, ' ')}${padding}${fence}`;
}

export function codeBlock(text: string): string {
  const fence = '`'.repeat(Math.max(3, longestRunOfBackticks(text) + 1));
  return `${fence}text\n${text}\n${fence}`;
}

/** The cells are Markdown already. */
export function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replace(/\\?\|/g, '\\|')).join(' | ')} |`;
  return [line(header), line(header.map(() => ':--')), ...rows.map(line)].join('\n');
}

/** A link that runs one of the client's commands. The label is Markdown already. */
export function commandLink(label: string, command: string, argument: unknown): string {
  const query = encodeURIComponent(JSON.stringify([argument])).replace(
    /[()']/g,
    (mark) => `%${mark.charCodeAt(0).toString(16)}`,
  );
  return `[${label}](command:${command}?${query})`;
}

export function paragraphs(...parts: readonly (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('\n\n');
}

/** One section of a hover, about this extent of the document. */
export interface HoverPart extends Extent {
  readonly markdown: string;
}
