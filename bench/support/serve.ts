import { needs } from '../../test/support/needs';
import type { Figure, Measured, Section } from './section';

/** Runs a section in this process, and hands its figures to the parent. */
export async function serve(section: Section): Promise<void> {
  let isSkipped = false;
  needs({ skip: () => (isSkipped = true) }, ...(section.needs ?? []));
  const figures: Figure[] = [];
  if (!isSkipped) for await (const figure of section.measure()) figures.push(figure);
  const measured: Measured = { title: section.title, method: section.method, figures };
  process.send?.(measured, () => process.exit());
}
