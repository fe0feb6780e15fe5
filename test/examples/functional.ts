/** The session of "Interactive Parser Synthesis by Example", §2, and then the rules that make a program of its lines. */

export const SAMPLE = `sample \`\`\`
1 + 2 ;
3 * 4 - 5 ;
12 + x + 19 ;
\`\`\`
`;

/** `select` is the first such text in the file. `‸` narrows it to the part between two marks. */
export const SESSION = [
  { select: '1 + ‸2‸', label: 'expr' },
  { select: '+ ‸x‸', label: 'expr' },
  { select: '1 + 2', label: 'expr' },
  { select: '12 + x', choose: '[12 + x] + 19', restriction: '"+" is left-associative' },
  { select: '3 * 4', label: 'expr' },
  { select: '3 * 4 - 5', label: 'expr' },
  { select: '3 * 4', choose: '[3 * 4] - 5', restriction: '"*" binds tighter than "-"' },

  { append: 'fun square x = x * x ;\nfun area w h = w * h ;' },
  { select: 'fun', reject: 'ID' },
  { select: 'square', reject: 'expr' },
  { select: 'square ‸x‸', reject: 'expr' },
  { select: 'area', reject: 'expr' },
  { select: 'area ‸w‸', reject: 'expr' },
  { select: 'area w ‸h‸', reject: 'expr' },
  { select: 'fun square x = x * x ;', label: 'fundef' },
  { select: 'fun area w h = w * h ;', label: 'fundef' },

  { append: 'y * area x y + y - z ;' },
  { select: 'y * area', reject: 'expr' },
  { select: 'y + y - z', reject: 'expr' },
  { select: 'y + y', reject: 'expr' },
  { select: 'area x y', label: 'call' },
  { select: 'area x y', label: 'expr' },
  {
    select: 'y * area',
    choose: '[[y * [area x y]] + y] - z',
    restriction: '(call: expr expr expr) binds tighter than "*"',
  },

  { append: 'f a b c d ;' },
  { select: 'f a b c d', choose: '[f a b] c d', restriction: 'is left-associative' },
  { select: '1 + 2 ;', label: 'statement' },
  { select: 'fun square x = x * x ;', label: 'statement' },
  { select: '1 + 2 ;', label: 'program' },
  { select: '1 + 2 ;\n3 * 4 - 5 ;', label: 'program' },
];

/** The offsets of a step's selection. */
export function extentOf(text, select) {
  const [before, inner = before] = select.split('‸');
  const start = text.indexOf(select.replaceAll('‸', '')) + (select.includes('‸') ? before.length : 0);
  return { start, end: start + inner.length };
}

/** What the grown grammar must do with text that the session never showed it. */
export const UNSEEN = `accept fun f a b c d = a * b + c ; f 1 2 ;
accept-grouped [[1 - 2] + [3 * [f x y]]] - 4 ;
reject fun = 1 ;
reject fun f 1 = 1 ;
reject 1 + ;
`;
