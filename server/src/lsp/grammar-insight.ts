/** What the editor tells about a grammar beyond its mistakes: hovers, and the conflicts that precedence resolves. */
import { conflictHover, resolutionHover } from '../service/hover/conflict';
import { Links } from '../service/hover/links';
import { precedenceHover } from '../service/hover/precedence';
import { productionHover } from '../service/hover/production';
import { symbolHover } from '../service/hover/symbol';
import { resolutionProblems } from '../service/resolutions';
import type { Context, Feature, HoverProvider } from './feature';

function linksFor({ file, clientCommands }: Context): Links {
  return new Links(file.uri, clientCommands);
}

function onGrammar(lane: HoverProvider['lane'], provide: HoverProvider['provide']): HoverProvider {
  return { documents: ['grammar'], lane, provide };
}

export const grammarInsight: Feature = {
  hovers: [
    onGrammar('analysis', (context, offset) =>
      conflictHover(context.analysis, offset, linksFor(context), context.work),
    ),
    onGrammar('analysis', ({ analysis, work }, offset) => resolutionHover(analysis, offset, work)),
    onGrammar('main', (context, offset) => symbolHover(context.analysis.reading, offset, linksFor(context))),
    onGrammar('analysis', ({ analysis, work }, offset) => precedenceHover(analysis, offset, work)),
    onGrammar('analysis', (context, offset) =>
      productionHover(context.analysis, offset, linksFor(context), context.work),
    ),
  ],
  diagnostics: (analysis, work) =>
    analysis.project.settings['conflicts.showResolved'] ? resolutionProblems(analysis, work) : [],
};
