import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { convertFile } from '@meshloom/formats';
import { CaseFolder } from '@meshloom/phasta-io/node';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { launchChromium } from '../../../tools/test/chromium.js';
import { scratchFolder } from '../../../tools/test/folders.ts';
import { mixedBox } from '../../../tools/test/mixed-box.ts';
import { describeWith } from '../../../tools/test/requirements.ts';
import { makeRunFolder, readCase, writeRestarts, writeSettings } from '../../../tools/test/run-folder.ts';
import { CHANNEL_SPJ, makeCase, scratchFile, tetStl, twoTets, view } from './pages.ts';

describeWith('chromium', 'the page in Chromium', () => {
  let browser, page;
  const [faults, requests] = [[], []];
  beforeAll(async () => {
    browser = await launchChromium();
    const permissions = ['clipboard-read', 'clipboard-write'];
    page = await browser.newPage({ viewport: { width: 1100, height: 560 }, offline: true, permissions });
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    page.on('request', (request) => requests.push(request.url()));
  }, 120_000);
  afterAll(() => browser.close());
  afterEach(() => {
    expect(faults.splice(0)).toEqual([]);
    expect(requests.splice(0).filter((url) => !/^(data:,|file:.*\/page\.html)$/.test(url))).toEqual([]);
  });

  const settle = () => page.waitForSelector('body[data-state=ready]', { timeout: 60_000 });
  async function open(path, options = {}) {
    await page.goto(pathToFileURL((await view(path, options)).file).href);
    await settle();
  }
  async function press(selector) {
    await page.click(selector);
    await settle();
  }
  async function colourBy(label) {
    await page.selectOption('#colouring', { label });
    await settle();
  }
  const idsInPicture = async () => (await page.locator('#label-layer span').allTextContents()).sort();
  const centreOf = async (selector) => {
    const { x, y, width, height } = await page.locator(selector).first().boundingBox();
    return [x + width / 2, y + height / 2];
  };
  async function clickAt([x, y]) {
    await page.mouse.click(x, y);
    await settle();
  }
  const fact = (term) => page.locator(`#card dt:text-is("${term}") + dd`).textContent();
  /** Red, green and blue, as a screenshot has them. */
  async function colourAt([x, y]) {
    const png = await page.screenshot({ clip: { x, y, width: 1, height: 1 } });
    return page.evaluate(
      async (bytes) => {
        const context = new OffscreenCanvas(1, 1).getContext('2d');
        context.drawImage(await createImageBitmap(new Blob([Uint8Array.from(bytes)])), 0, 0);
        return [...context.getImageData(0, 0, 1, 1).data.slice(0, 3)];
      },
      [...png],
    );
  }

  it('tells a clicked face, copies its line, hides it, and orbits', async () => {
    await open(join(makeRunFolder({ spj: CHANNEL_SPJ }), 'mesh/'));
    expect(await idsInPicture()).toEqual(['1', '3', '6']);
    const inflow = await centreOf('#label-layer span:text-is("1")');
    await clickAt(inflow);
    expect(await page.textContent('#card h2')).toBe('face 1');
    expect([await fact('area'), await fact('normal'), await fact('point')]).toEqual([
      '2',
      '-1, 0, 0',
      expect.stringMatching(/^0, /),
    ]);
    expect(await page.locator('#card pre').allTextContents()).toEqual(['velocity (30, 0, 0)', 'comp3: 1 2 30 1 0 0']);
    await page.selectOption('#spj select', 'Inflow at speed 1');
    await page.click('#spj button');
    await page.waitForSelector('#spj button:text-is("Copied")');
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe('comp3: 1 2 1 1 0 0');

    await page.keyboard.press('Escape');
    await colourBy('Condition');
    expect(await page.locator('#legend .name').allTextContents()).toContain('velocity (0, 0, 0)face 3, face 4');
    await colourBy('Model face');
    await press('[aria-label="Show face 6"]');
    expect(await idsInPicture()).toEqual(expect.arrayContaining(['2', '4']));
    expect(await idsInPicture()).not.toContain('6');
    await press('text=Show 1 hidden');
    await page.mouse.move(...inflow);
    await page.mouse.down();
    await page.mouse.move(inflow[0] + 280, inflow[1]);
    await page.mouse.up();
    await settle();
    expect(await idsInPicture()).toEqual(['2', '4', '6']);
  });

  it('colours a cut through a case by a field, and pulls its parts apart', async () => {
    const { path } = await makeCase({ parts: 2, mesh: mixedBox({ kind: 'hexes', divisions: [6, 1, 3] }) });
    writeRestarts(path, readCase(path), 0, { solution: ([x]) => [100 + x, 0, 0, 0, 300] });
    await open(path);
    await page.uncheck('#edges');
    await colourBy('pressure');
    await press('#views [value="2"]');
    const middle = await centreOf('canvas');
    const [low, high] = [await colourAt([middle[0] - 280, middle[1]]), await colourAt([middle[0] + 280, middle[1]])];
    // The ramp runs from violet to yellow.
    expect([low[2] > low[1], high[1] > high[2] + 100]).toEqual([true, true]);

    await press('#views [value="0"]');
    await press('#clip [value="0"]');
    await clickAt([middle[0] - 100, middle[1] + 20]);
    const [x] = (await fact('point')).split(', ').map(Number);
    expect([x, Number(await fact('pressure'))]).toEqual([1.5, 101.5]);

    await page.keyboard.press('Escape');
    await press('#clip [value="off"]');
    await press('#views [value="2"]');
    await colourBy('Part');
    expect(await idsInPicture()).toEqual(['part 1', 'part 2']);
    await page.fill('#spread', '100');
    await settle();
    await clickAt(middle);
    expect(await page.isVisible('#card')).toBe(false);
  });

  it('pins a problem where it is, and goes there', async () => {
    const { path } = await makeCase({ parts: 1, mesh: mixedBox({ kind: 'hexes', divisions: [3, 1, 1] }) });
    const files = CaseFolder.open(path);
    const geombc = files.readGeombc(0);
    const hexes = geombc.interior[0].vertices;
    const last = [0, 8, 16].find((start) =>
      hexes.subarray(start, start + 8).some((vertex) => geombc.coordinates[3 * vertex] === 3),
    );
    hexes.set([...hexes.slice(last + 4, last + 8), ...hexes.slice(last, last + 4)], last);
    files.writeGeombc(geombc);
    await open(path);
    expect(await page.locator('#problems li').allTextContents()).toEqual(['1an interior hex is inverted or flat']);
    await press('#views [value="2"]');
    const pin = await centreOf('#marker-layer .pin');
    await clickAt([pin[0], pin[1] + 30]);
    expect(parseFloat(await fact('point'))).toBeCloseTo(2.5, 1);
    await colourBy('Cell quality');
    expect(await page.locator('#legend .row:has-text("Lowest")').textContent()).toMatch(/^Lowest-/);
    await press('#problems li button');
    expect(await centreOf('#marker-layer .pin')).toEqual(
      (await centreOf('canvas')).map((value) => expect.closeTo(value, 0)),
    );
  });

  it('pins the rim of a hole in a model', async () => {
    await open(scratchFile('open.stl', tetStl({ 'mat:steel': ['021', '013', '032'] })));
    expect(await page.locator('#problems li').first().textContent()).toContain('volume 1 has 3 open edges');
    expect(await page.locator('#marker-layer .pin[title*="open edges"]').count()).toBe(3);
    await page.uncheck('#problems input');
    expect(await page.isVisible('#marker-layer')).toBe(false);
  });

  it('shows the volume inside a cut through a DAGMC model', async () => {
    const path = join(scratchFolder(), 'tet.h5m');
    convertFile(scratchFile('tet.stl', tetStl({ 'mat:steel': ['021', '013', '123', '032'] })), path);
    await open(path);
    expect(await page.textContent('#legend .name')).toBe('steelvolume 1');
    await colourBy('Volume');
    await press('#clip [value="0"]');
    await clickAt(await centreOf('#label-layer span'));
    expect([await page.textContent('#card h2'), await fact('volume')]).toEqual(['volume 1', '0.166667']);
  });

  it('keeps names from files as text', async () => {
    const name = "</script><img src=x onerror=alert(1)><!-- $& 'é'";
    const folder = makeRunFolder({ spj: `heat flux: 7 2 0 # ${name}\n<b>bold</b>: 7 2 0\n` });
    const file = '<i>a&amp;b.MSH';
    writeFileSync(join(folder, file), twoTets(name));
    writeSettings(folder, { meshFileName: file, modelFileName: undefined });
    await open(join(folder, file));
    await press('#legend .name:has-text("face 7")');
    expect([await page.title(), await page.textContent('h1')]).toEqual([file, file]);
    expect(await page.textContent('#card h2')).toBe(`face 7 · ${name}`);
    expect(await page.locator('#card pre').last().textContent()).toBe(`heat flux: 7 2 0 # ${name}`);
    expect(await page.textContent('#notes')).toContain('<b>bold</b>');
    expect(await page.locator('img, i, #notes b').count()).toBe(0);
  });
});
