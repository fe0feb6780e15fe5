/** Puts a hover together from the parts that are ready in time. */
import type { CancellationToken, Hover, HoverParams, Range } from 'vscode-languageserver';
import type { Request } from '../../../shared/protocol';
import { unlessRefused } from '../service/problem';
import { kindOf } from '../service/project';
import { offsetAt, rangeOf } from '../service/text';
import type { Dispatcher } from './dispatcher';
import { handle, type Handler, type HoverProvider } from './feature';
import { FEATURES } from './features';

interface Section {
  /** Its provider's place among all. */
  readonly rank: number;
  readonly markdown: string;
  readonly range: Range;
  readonly length: number;
}

const PROVIDERS = FEATURES.flatMap(({ hovers = [] }) => hovers);
const QUICK: Request<HoverParams, Section[]> = { method: 'quickHover' };
const DEEP: Request<HoverParams, Section[]> = { method: 'deepHover' };
/** How long a hover waits for the worker while that is analysing, and otherwise. */
const PATIENCE_MS = { busy: 20, free: 1500 };

function sectionsHandler(request: Request<HoverParams, Section[]>, lane: HoverProvider['lane']): Handler {
  return handle(request, { lane }, (context, { position }) => {
    const { file } = context;
    return PROVIDERS.flatMap((provider, rank) => {
      const serves = provider.lane === lane && provider.documents.includes(kindOf(file.path));
      const part = serves ? unlessRefused(() => provider.provide(context, offsetAt(file, position))) : undefined;
      return part
        ? [{ rank, markdown: part.markdown, range: rangeOf({ ...part, file }), length: part.end - part.start }]
        : [];
    });
  });
}

export const HOVER_HANDLERS = [sectionsHandler(QUICK, 'main'), sectionsHandler(DEEP, 'analysis')];

export async function hover(
  dispatcher: Dispatcher,
  params: HoverParams,
  token: CancellationToken,
): Promise<Hover | null> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<'late'>((resolve) => {
    timer = setTimeout(resolve, PATIENCE_MS[dispatcher.analysisQueue.isBusy ? 'busy' : 'free'], 'late');
  });
  // Where an edit overtakes the worker, the rest of the hover still holds.
  const deepSections = dispatcher.request<Section[]>(DEEP.method, params, { token }).catch(() => null);
  const quick = await dispatcher.request<Section[]>(QUICK.method, params);
  const deep = await Promise.race([deepSections, late]).finally(() => clearTimeout(timer));
  const sections = [...(quick ?? []), ...(Array.isArray(deep) ? deep : [])].sort((a, b) => a.rank - b.rank);
  if (sections.length === 0) return null;
  const value =
    sections.map(({ markdown }) => markdown).join('\n\n---\n\n') +
    (deep === 'late' ? '\n\n*The tables are still being built.*' : '');
  return { contents: { kind: 'markdown', value }, range: sections.toSorted((a, b) => a.length - b.length)[0].range };
}
