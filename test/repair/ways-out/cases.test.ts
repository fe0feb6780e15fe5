import { join } from 'node:path';
import { transcriptsIn } from '../../support/transcripts';

describe('the ways out that the command shows', () => transcriptsIn(join(__dirname, 'cases')));
