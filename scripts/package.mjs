import { ROOT } from './support/project.mjs';
import { packVsix } from './support/vsix.mjs';

console.log(`Install it with: code --install-extension ${packVsix(ROOT)}`);
