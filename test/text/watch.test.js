import { once } from 'node:events';
import { mkdirSync, renameSync, symlinkSync, watch, writeFileSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { isConfigName } from '../../src/config/config-files.js';
import { watchPaths } from '../../src/text/watch.js';
import { folder } from '../support/rig.js';

/** Watches paths within a new folder, with fake timers. */
function watching(...names) {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  const directory = folder({ 'a.conf': '' });
  const [changed, failed] = [vi.fn(), vi.fn()];
  const stop = watchPaths(
    names.map((name) => `${directory}/${name}`),
    isConfigName,
    changed,
    failed,
  );
  onTestFinished(() => {
    stop();
    vi.useRealTimers();
  });

  /** Resolves once the kernel has notified all watchers. */
  async function save(name) {
    const referenceWatcher = watch(directory);
    writeFileSync(`${directory}/${name}`, 'x');
    await once(referenceWatcher, 'change');
    await nextTurn();
    referenceWatcher.close();
  }
  return { directory, changed, failed, stop, save };
}

test.each([
  ['a.conf', 'a.conf', 1],
  ['a.conf', 'b.conf', 0],
  ['.', 'b.conf', 1],
  ['.', 'b.conf.swp', 0],
])('watching %s, saving %s makes %i changes', async (watched, saved, count) => {
  const { changed, save } = watching(watched);
  await save(saved);
  vi.runAllTimers();
  expect(changed).toHaveBeenCalledTimes(count);
});

test('saves count as one change until none has happened for 100 ms', async () => {
  const { changed, save } = watching('a.conf');
  for (let step = 0; step < 2; step++) {
    await save('a.conf');
    vi.advanceTimersByTime(99);
  }
  expect(changed).not.toHaveBeenCalled();
  vi.advanceTimersByTime(1);
  expect(changed).toHaveBeenCalledOnce();
});

test('no change is reported after stopping, not even a pending one', async () => {
  const { changed, save, stop } = watching('a.conf');
  await save('a.conf');
  stop();
  await save('a.conf');
  vi.runAllTimers();
  expect(changed).not.toHaveBeenCalled();
});

test('a path that cannot be watched does not affect the others', async () => {
  const { directory, changed, failed, save } = watching('loop', 'a.conf');
  symlinkSync('loop', `${directory}/loop`);
  for (let step = 0; step < 2; step++) {
    await save('a.conf');
    vi.runAllTimers();
  }
  expect([failed.mock.calls[0][0].code, changed.mock.calls.length]).toEqual(['ELOOP', 2]);
});

test('a path below a file, as when HOME is /dev/null, is no error', () => {
  expect(watching('a.conf/.config/evseat').failed).not.toHaveBeenCalled();
});

test('it keeps no process alive', () => {
  const watchers = () => process.getActiveResourcesInfo().filter((kind) => kind === 'FSEventWrap').length;
  const before = watchers();
  watching('.');
  expect(watchers()).toBe(before);
});

test.each([
  ['a linked file', { 'etc/a.conf': '../dotfiles/evseat/a.conf' }, 'dotfiles/evseat/a.conf'],
  ['the folder of a linked file', { 'etc/a.conf': '../dotfiles/evseat/a.conf' }, 'dotfiles/evseat'],
  ['a linked folder', { etc: 'dotfiles/evseat' }, 'dotfiles/evseat'],
  ['a link in the middle', { 'etc/a.conf': '../current/a.conf', current: 'dotfiles/evseat' }, 'current'],
])('changes are still noticed after %s was temporarily missing', async (_, links, away) => {
  const root = folder({ 'dotfiles/evseat/a.conf': '' });
  if (!links.etc) mkdirSync(`${root}/etc`);
  for (const [link, target] of Object.entries(links)) symlinkSync(target, `${root}/${link}`);
  const [changed, failed] = [vi.fn(), vi.fn()];
  onTestFinished(watchPaths([`${root}/etc`], isConfigName, changed, failed));
  for (const step of [
    () => renameSync(`${root}/${away}`, `${root}/elsewhere`),
    () => renameSync(`${root}/elsewhere`, `${root}/${away}`),
    () => writeFileSync(`${root}/dotfiles/evseat/a.conf`, 'x'),
  ]) {
    changed.mockClear();
    step();
    await vi.waitFor(() => expect(changed).toHaveBeenCalled(), { timeout: 10_000 });
  }
  expect(failed).not.toHaveBeenCalled();
});
