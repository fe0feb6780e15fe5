/** One VS Code serves all the editor tests, and each test finds it as it was at the start. */
import { editor } from './editor';
import { lockMachine } from './lock';

before('wait for other runs', function () {
  this.timeout(0);
  return lockMachine();
});

before('start VS Code', function () {
  this.timeout(600_000);
  return editor.start();
});

afterEach('tidy up', async function () {
  if (this.currentTest.isFailed())
    console.log(`      see ${await editor.screenshot(`failed ${this.currentTest.title}`)}`);
  await editor.reset();
});

after('stop VS Code', () => editor.stop());
