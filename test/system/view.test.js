import { chromium } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { viewRecording } from '../../src/tools/index.js';
import { keyboard, mouse, tablet, twoSlotPad, withQuirks, withUdev } from '../support/devices.js';
import { Recorder } from '../support/recorder.js';
import { file } from '../support/rig.js';

async function open(recorder, options) {
  // Chromium's sandbox does not start as root.
  const browser = await chromium.launch({
    executablePath: '/usr/bin/chromium',
    chromiumSandbox: process.getuid() !== 0,
  });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1480, height: 1200 } });
  const [errors, requests] = [[], []];
  page
    .on('pageerror', (error) => errors.push(error))
    .on('request', (request) => requests.push(request.url()));
  await page.goto(`file://${file('page.html', viewRecording(file('session.yml', recorder.text), options))}`);
  await page.locator('#scrubber:enabled').waitFor();
  return { page, errors, requests };
}

/** Moves the scrubber, and returns the text that is then drawn on the canvases. */
const drawnAt = (page, time) =>
  page.getByLabel('Time', { exact: true }).evaluate((scrubber, value) => {
    const { prototype } = CanvasRenderingContext2D;
    const [{ fillText }, texts] = [prototype, []];
    prototype.fillText = function (text, x, y) {
      texts.push(text);
      fillText.call(this, text, x, y);
    };
    Object.assign(scrubber, { value }).dispatchEvent(new Event('input'));
    prototype.fillText = fillText;
    return texts;
  }, time);

const wordsOf = async (locator) => (await locator.textContent()).trim().split(/\s+/).join(' ');

const hasColour = (canvas, rgb) =>
  canvas.evaluate((element, wanted) => {
    const { data } = element.getContext('2d').getImageData(0, 0, element.width, element.height);
    return data.some(
      (_, at) => at % 4 === 0 && wanted.every((value, channel) => data[at + channel] === value),
    );
  }, rgb);

test('the page shows paths, palms and events, and its scrubber goes back in time', async () => {
  const recorder = new Recorder();
  const pad = recorder.add(
    withQuirks(
      { ...twoSlotPad, name: 'Laptop Touchpad' },
      'AttrPressureRange=30:25',
      'AttrPalmPressureThreshold=130',
    ),
    { tap: true },
  );
  const pen = recorder.add(tablet);
  pad.rest(100).down([20, 40]);
  for (let step = 0; step < 24; step++) {
    pad.move(2, -3 * Math.cos(step / 4), 30).change(0, { pressure: 55 + 15 * Math.sin(step / 3) });
  }
  pad
    .up()
    .rest(300)
    .tap([50, 20])
    .rest(400)
    .down([80, 45, { pressure: 170 }])
    .move(8, 6)
    .up()
    .rest(200)
    .down([35, 12], [48, 12])
    .move(0, 25, 300)
    .up();
  pen.enter(30, 80).move(20, -10);
  for (let step = 0; step < 30; step++) {
    pen.press(0.2 + 0.6 * Math.sin(step / 10)).move(4, 7 * Math.sin(step / 3), 20);
  }
  pen.press(0).move(10, -20).leave();
  const { page, errors, requests } = await open(recorder);

  const outline = page.getByRole('img', { name: /Laptop Touchpad/ }).first();
  const PALM = [0xcc, 0x2f, 0x4a];
  expect(await hasColour(outline, PALM)).toBe(true);
  if (process.env.VIEW_PICTURE) await page.screenshot({ path: process.env.VIEW_PICTURE });
  await page.getByLabel('Time', { exact: true }).fill('500');
  await expect.poll(() => page.locator('.now').textContent()).toMatch(/POINTER_MOTION/);
  expect([await hasColour(outline, PALM), errors, requests.length]).toEqual([false, [], 1]);
});

test('a five-minute recording stays usable, names are escaped, and letter keys are hidden', async () => {
  const recorder = new Recorder();
  const name = '</script><img src=x onerror="document.title=1">';
  const [pointer, pad, keys] = [mouse, { ...twoSlotPad, name }, keyboard].map((spec) => recorder.add(spec));
  for (let round = 0; round < 60; round++) {
    pointer.move(2, 1, 1500, 1).move(-2, -1, 1500, 1);
    pad.down([20, 20]).move(50, 20, 1900).up();
    keys.click('KEY_Q');
  }
  const { page, errors } = await open(recorder);
  await page.getByLabel('Time', { exact: true }).fill('149100');
  await expect.poll(() => page.locator('.now').textContent()).toMatch(/149\.\d+/);
  expect(await page.getByRole('heading', { name }).count()).toBeGreaterThan(0);
  expect([errors, await page.locator('img').count(), (await page.content()).includes('KEY_Q')]).toEqual([
    [],
    0,
    false,
  ]);
  expect(await page.locator('*').count()).toBeLessThan(200);
});

test('the labels of thresholds that are close do not overlap, and stay on the chart', async () => {
  const recorder = new Recorder();
  for (const range of ['3:2', '129:128']) {
    const pad = recorder.add(withQuirks(twoSlotPad, `AttrPressureRange=${range}`));
    pad
      .down([30, 30, { pressure: 130 }])
      .move(20, 0)
      .up();
  }
  const { page } = await open(recorder);
  await page.evaluate(() => {
    const { fillText } = CanvasRenderingContext2D.prototype;
    window.labels = [];
    CanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
      const fits = y > 8 && y < this.canvas.height && x + this.measureText(text).width < this.canvas.width;
      if (/^(down|up|palm) /.test(text)) window.labels.push({ y, fits });
      fillText.call(this, text, x, y);
    };
  });
  await page.getByLabel('Time', { exact: true }).fill('400');
  await page.waitForFunction(() => window.labels.length >= 6);
  const labels = await page.evaluate(() => window.labels.slice(0, 6));
  const gaps = [0, 1, 3, 4].map((index) => Math.abs(labels[index].y - labels[index + 1].y));
  expect([labels.every(({ fits }) => fits), Math.min(...gaps) >= 12]).toEqual([true, true]);
});

test('a dead touchpad shows its ignored touches with their reasons, its zones and its quirks', async () => {
  const recorder = new Recorder();
  const pad = recorder.add(withQuirks(twoSlotPad, 'AttrPressureRange=80:70'));
  for (const pressure of [40, 55]) pad.rest(500).down([30, 30, { pressure }]).move(20, 0, 990).up();
  pad
    .rest(500)
    .down([2, 20, { pressure: 90 }])
    .move(0, 20, 1990)
    .up();
  const { page, errors } = await open(recorder);

  expect(await drawnAt(page, 0)).toEqual(
    expect.arrayContaining([
      expect.stringMatching(/^it is too light: its pressure is 40, and a touch needs 80/),
      expect.stringMatching(/^it was taken for a palm: it landed at the edge/),
      ...['left', 'middle', 'right'],
    ]),
  );
  const PALM_ZONE = [0xfb, 0xe3, 0xe7];
  expect(await hasColour(page.getByRole('img', { name: /Two-slot Pad/ }), PALM_ZONE)).toBe(true);
  expect(await page.locator('.device').textContent()).toMatch(/gave 0 events.*AttrPressureRange=80:70/s);

  const row = page.getByRole('button', { name: /ignored ×2.*too light/ });
  for (const [time, pressure] of [
    ['1.500', 40],
    ['3.000', 55],
    ['1.500', 40],
  ]) {
    await row.click();
    expect(await page.locator('#time').textContent()).toContain(`${time} of`);
    expect(await row.textContent()).toContain(`its pressure is ${pressure}`);
  }
  const { width } = await page.locator('#timeline').boundingBox();
  await page.locator('#timeline').hover({ position: { x: width - 50, y: 27 } });
  expect([await page.locator('#timeline').getAttribute('title'), errors]).toEqual([
    expect.stringMatching(/the option palmEdgeWidth$/),
    [],
  ]);
});

test("the kernel's frames follow the scrubber, also those of a device that is left out", async () => {
  const recorder = new Recorder();
  const pointer = recorder.add(withUdev(mouse, { LIBINPUT_IGNORE_DEVICE: '1' }));
  const keys = recorder.add({ ...keyboard, codes: [...keyboard.codes, 'MSC_SCAN'] });
  pointer.move(2 ** 31 - 1, 7).move(-(2 ** 31), -3);
  keys.turn({ MSC_SCAN: 458772, KEY_Q: 1 }).press('KEY_UP');
  const framesOf = async ({ page }) => {
    await page.getByLabel('Time', { exact: true }).fill('0');
    const frames = [];
    while (frames.length < 5) {
      await page.getByRole('button', { name: frames.length < 4 ? 'Next frame' : 'Previous frame' }).click();
      frames.push(await wordsOf(page.locator('#frames .current')));
    }
    return frames;
  };
  const hidden = await open(recorder);
  expect(await framesOf(hidden)).toEqual([
    '0.010 event0 REL_X 2147483647 REL_Y 7',
    '0.020 event0 REL_X -2147483648 REL_Y -3',
    '0.030 event1 MSC_SCAN *** KEY_*** 1',
    '0.060 event1 KEY_UP 1',
    '0.030 event1 MSC_SCAN *** KEY_*** 1',
  ]);
  expect(await hidden.page.locator('.left-out').textContent()).toMatch(/left out: a udev rule sets/);
  expect((await framesOf(await open(recorder, { showKeycodes: true })))[2]).toBe(
    '0.030 event1 MSC_SCAN 458772 KEY_Q 1',
  );
});

test('the zones are those at the time of the scrubber', async () => {
  const recorder = new Recorder();
  recorder.add(twoSlotPad).down([30, 30]).move(20, 0, 1000).up();
  recorder.actions.push({
    time: 500_000,
    do: 'configure',
    device: 0,
    options: { clickMethod: 'clickfinger' },
  });
  const { page } = await open(recorder);
  expect(await drawnAt(page, 499)).toContain('middle');
  expect(await drawnAt(page, 500)).not.toContain('middle');
});
