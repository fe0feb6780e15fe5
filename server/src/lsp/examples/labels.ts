/** Labels for any editor: in hovers, and as semantic tokens where the client does not colour them itself. */
import { requireSheet, selectionIn } from '../../service/examples/sheet';
import { code, paragraphs } from '../../service/markdown';
import { handle, type HoverProvider } from '../feature';
import { encodeTokens, SEMANTIC_TOKENS } from '../semantic-tokens';

/** Those that most themes give a colour of their own. */
const PALETTE = ['function', 'string', 'number', 'type', 'keyword', 'macro', 'regexp', 'enumMember'] as const;

export const LABEL_TOKENS = handle(
  SEMANTIC_TOKENS,
  { lane: 'analysis', documents: ['examples'] },
  ({ analysis, file, work, clientCommands }) => {
    const sheet = requireSheet(analysis, work);
    const labels = (clientCommands ? [] : sheet.inline).flatMap((example) =>
      sheet.labels(example).map(({ name, start, end }) => ({ name, place: sheet.place(example, [start, end]) })),
    );
    const names = [...new Set(labels.map(({ name }) => name))].sort();
    return encodeTokens(
      file,
      labels.map(({ name, place: { start, end } }) => ({
        start,
        end,
        type: PALETTE[names.indexOf(name) % PALETTE.length],
      })),
    );
  },
);

export const LABEL_HOVER: HoverProvider = {
  documents: ['examples'],
  lane: 'analysis',
  provide({ analysis, work }, offset) {
    const sheet = requireSheet(analysis, work);
    const cursor = { start: offset, end: offset };
    if (!sheet.caseAt(cursor)) return undefined;
    const {
      example,
      tokens: [at, end],
    } = selectionIn(sheet, cursor);
    if (at === end) return undefined;
    const { name, symbol } = example.tokens[at];
    const label = sheet
      .labels(example)
      .find((candidate) => candidate.start <= at && at < candidate.end && candidate.rules.length > 0);
    const token = `Token ${code(name)}${symbol < 0 ? ', which the grammar does not have' : ''}`;
    const place = sheet.place(example, label ? [label.start, label.end] : [at, end]);
    return { markdown: paragraphs(label && `Labelled ${code(label.name)}`, token), start: place.start, end: place.end };
  },
};
