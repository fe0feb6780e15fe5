/** Hovers in a `.restrict` file: what a name stands for, and one tree that a line removes. */
import type { Work } from '../../grammar/work';
import { sentenceText } from '../../repair/wording';
import { rulesFor } from '../../restrict/generate';
import { spell } from '../../restrict/labels';
import type { Analysis } from '../analysis';
import { codeBlock, paragraphs, type HoverPart } from '../markdown';
import { touches, type TextFile } from '../text';
import { drawnTree, treesInText } from '../trees';
import { abridged } from '../../grammar/words';
import { referenceAt } from './editing';
import { idleness, lineEffects } from './problems';

const MOST_PRODUCTIONS = 12;

export function nameHover({ reading: { grammar } }: Analysis, file: TextFile, offset: number): HoverPart | undefined {
  const reference = referenceAt(rulesFor(grammar, file.text), offset);
  if (!reference) return undefined;
  const { start, end, productions, definition } = reference;
  const spelled = abridged(
    productions.map((production) => spell(grammar, production)),
    MOST_PRODUCTIONS,
    '\n',
  );
  return { start, end, markdown: codeBlock(spelled || file.text.slice(definition?.start, definition?.end)) };
}

export function lineHover(analysis: Analysis, offset: number, work: Work): HoverPart | undefined {
  const generation = analysis.generation(work);
  const line = generation?.rules.lines.find((candidate) => touches(candidate, offset));
  const effect = line && generation && lineEffects(generation, work).get(line);
  if (!effect) return undefined;
  const { start, end } = line;
  if (effect.kind !== 'removes') return { start, end, markdown: idleness(line, effect) };
  const { grammar } = generation.rules;
  const picture = treesInText([
    {
      caption: line.kind === 'require' ? 'Removes this tree:' : 'Removes each tree that holds this one:',
      tree: drawnTree(grammar, effect.tree),
    },
  ]);
  const loss =
    effect.lost &&
    paragraphs(
      'It removes sentences too, such as:',
      codeBlock(sentenceText(grammar, effect.lost).replace(/^`|`$/g, '')),
    );
  return { start, end, markdown: paragraphs(codeBlock(picture), loss) };
}
