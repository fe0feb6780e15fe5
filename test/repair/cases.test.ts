import { join } from 'node:path';
import { transcriptsIn } from '../support/transcripts';

describe('what a repair shows its user', () => transcriptsIn(join(__dirname, 'cases')));
