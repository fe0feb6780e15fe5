/** A fixture of several parts. Each `==== title` line opens one, and the text before the first has the title ''. */
export function sectionsOf(text) {
  const [opening, ...rest] = text.split(/^==== (.+)\n/m);
  return [['', opening], ...rest.flatMap((title, i) => (i % 2 === 0 ? [[title, rest[i + 1]]] : []))];
}
