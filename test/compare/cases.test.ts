import { join } from 'node:path';
import { transcriptsIn } from '../support/transcripts';

describe('what espalier diff prints', () => transcriptsIn(join(__dirname, 'cases')));
