/** Where a `.restrict` file speaks of the grammar's symbols, for a rename. */
import { parseRestrictions } from './parser';
import type { Expression, Extent } from './tree';

function tokensIn(expression: Expression): readonly Extent[] {
  switch (expression.kind) {
    case 'begins':
      return expression.tokens;
    case 'name':
      return expression.children?.flatMap(tokensIn) ?? [];
    case 'not':
      return tokensIn(expression.operand);
    case 'union':
    case 'intersection':
      return expression.operands.flatMap(tokensIn);
    case 'sequence':
      return [expression.first, expression.second].flatMap(tokensIn);
    case 'star':
      return tokensIn(expression.body);
    default:
      return [];
  }
}

/** The productions of labels, and the tokens of levels and patterns. */
export function symbolMentions(text: string): Extent[] {
  const { statements } = parseRestrictions(text);
  const defined = new Set(statements.flatMap((statement) => ('name' in statement ? statement.name.text : [])));
  const isToken = (operator: Expression): boolean =>
    operator.kind === 'name' && !operator.children && !defined.has(operator.name.text);
  return statements.flatMap((statement): readonly Extent[] => {
    if (statement.kind === 'label') return statement.productions;
    if (statement.kind === 'level')
      return statement.operators.flatMap((operator) => (isToken(operator) ? operator : tokensIn(operator)));
    return 'body' in statement ? tokensIn(statement.body) : [];
  });
}
