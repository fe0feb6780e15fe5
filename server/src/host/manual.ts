import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

/** The manual is installed beside the folder of the bundles, so its links need no network and match the version. */
export function manualUrl(page: string): string {
  return `${pathToFileURL(join(__dirname, '..', 'docs')).href}/${page}`;
}
