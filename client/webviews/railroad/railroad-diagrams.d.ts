/** The part of the package that we use. It ships no types. */
declare module 'railroad-diagrams' {
  /** After `format`, a description of an SVG element. */
  export interface Figure {
    readonly tagName: string;
    readonly attrs: Record<string, string | number>;
    readonly children: string | readonly Figure[];
  }

  export const Diagram: {
    new (items: Figure[]): Figure & { format(padding: number): Figure };
    INTERNAL_ALIGNMENT: 'left' | 'center';
  };
  export const Sequence: new (items: Figure[]) => Figure;
  export const Choice: new (normal: number, items: Figure[]) => Figure;
  export const OneOrMore: new (item: Figure, separator?: Figure) => Figure;
  export const Terminal: new (text: string) => Figure;
  export const NonTerminal: new (text: string) => Figure;
  export const Skip: new () => Figure;
  export function Optional(item: Figure): Figure;
}
