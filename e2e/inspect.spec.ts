import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { displayPart } from '../src/app/display/display-part';
import { distance, type Vec3 } from '../src/engine/math/vec3';
import { expect, test } from './fixtures';
import { plyOf, posed, samplePart, samplePath, scanOf } from './parts';
import { numberIn } from './workbench';

test('a scan and a STEP file are inspected by dropping and clicking', async ({
  workbench,
  page,
  file,
  host,
}) => {
  const part = samplePart('bracket');
  const display = displayPart(part);
  // A flat-topped swelling within the top of the base plate: that face's flatness is exactly its height.
  const swelling: Vec3 = [44, 42, 12];
  const fault = (point: Vec3, normal: Vec3) =>
    normal[2] > 0.999 ? 0.15 * Math.min(1, Math.max(0, (12 - distance(point, swelling)) / 7)) : 0;
  const scan = file('bracket scan.ply', plyOf(posed(scanOf(part, { count: 20_000, fault }), 5)));

  await test.step('each file is enough by itself, and together they are measured', async () => {
    await expect(page).toHaveURL(/#\/inspect$/);
    await workbench.drop(scan);
    await expect(workbench.section('Scan')).toContainText('bracket scan.ply');
    await expect(page.getByRole('application', { name: '3D view' })).toBeVisible();
    await workbench.drop(samplePath('bracket.step'));
    await expect(workbench.fact('Method')).toHaveText('Automatic best fit');
    expect(await numberIn(workbench.fact('Highest'))).toBeCloseTo(0.15, 1);
    await workbench.choose('Filter', 'None');
  });

  await test.step('the swelling is painted red, and hovering reads it', async () => {
    await workbench.type('Upper end of the scale', '0.16');
    const place = await workbench.placeOf(swelling, display);
    await expect
      .poll(async () => {
        const [red, green, blue] = await workbench.colourAt(...place);
        return red > 150 && green < 110 && blue < 90;
      })
      .toBe(true);
    await page.mouse.move(...place);
    await expect(page.getByRole('tooltip')).toContainText(/Plane \d+\+0\.1[45]\d\d mm/);
  });

  await test.step('a face is given a flatness', async () => {
    await workbench.clickAt(swelling, display);
    await expect(workbench.button('Flatness')).toBeVisible();
    await expect(workbench.button('Cylindricity')).toHaveCount(0);
    await workbench.button('Flatness').click();
    await expect(workbench.rows).toContainText(['Fail']);
    await expect(workbench.section('Result')).toContainText('0.1500');
    await expect(page.getByRole('group', { name: 'Tolerance zone' })).toContainText(
      /Allowed.*Measured.*Contact/,
    );
    await expect(workbench.fact('Least squares')).toHaveText(/0\.1\d+/);
  });

  await test.step('a wider tolerance passes, and can be undone and redone', async () => {
    await workbench.type('Tolerance', '0,3');
    await expect(workbench.rows).toContainText(['Pass']);
    await page.keyboard.press('Control+z');
    await expect(workbench.rows).toContainText(['Fail']);
    await page.keyboard.press('Control+y');
    await expect(workbench.rows).toContainText(['Pass']);
  });

  await test.step('inches are shown, and millimetres saved', async () => {
    await workbench.button('inch').click();
    await expect(workbench.rows).toContainText([/0\.01181.*0\.00591/]);
    const [{ characteristics }] = JSON.parse(await workbench.saved('Result as JSON')).parts;
    expect(characteristics).toMatchObject([
      { type: 'flatness', verdict: 'pass', value: expect.closeTo(0.15, 4) },
    ]);
    expect(await workbench.saved('Result as CSV')).toMatch(/flatness.*pass/);
  });

  await test.step('the saved plan opens on the model, which comes from the cache', async () => {
    const plan = file('saved.json', await workbench.saved('Plan'));
    host.requests.length = 0;
    await page.reload();
    await expect(workbench.rows).toHaveCount(1);
    await workbench.button('Close all').click();
    await expect(workbench.section('Samples')).toBeVisible();
    await workbench.drop(plan, samplePath('bracket.step'));
    await page
      .getByRole('group', { name: 'Callouts' })
      .getByRole('button', { name: /Flatness/ })
      .click();
    await expect(workbench.rows).toHaveAttribute('aria-current', 'true');
    await expect(page.getByRole('group', { name: 'Tolerance zone' })).toContainText('Allowed');
    expect(host.requests.filter((path) => /wasm|cad\.worker/.test(path))).toEqual([]);
  });
});

test.describe('on a host without cross-origin isolation', () => {
  test.use({ isolated: false });

  test('the first screen is light, and a sample opens finished, without the CAD kernel', async ({
    workbench,
    page,
    host,
  }) => {
    const cards = workbench.section('Samples').getByRole('button');
    await expect(cards).toHaveCount(JSON.parse(readFileSync(samplePath('index.json'), 'utf8')).length);
    expect(await page.evaluate(() => crossOriginIsolated)).toBe(false);
    const scripts = host.requests.filter((path) => path.endsWith('.js'));
    const bodies = await Promise.all(
      scripts.map(async (path) => (await page.request.get(new URL(path, host.address).href)).body()),
    );
    expect(gzipSync(Buffer.concat(bodies)).length).toBeLessThan(500_000);

    await cards.filter({ hasText: 'bracket' }).click();
    const { characteristics } = JSON.parse(readFileSync(samplePath('bracket.plan.json'), 'utf8'));
    await expect(workbench.rows).toHaveText(characteristics.map(() => /Pass|Fail|Undecided/));
    await expect(page.getByRole('status', { name: "The part's verdict" })).toContainText('Fail');
    expect(host.requests.filter((path) => path.endsWith('.wasm'))).toEqual([]);

    const selected = workbench.rows.and(page.locator('[aria-current="true"]'));
    const failures = await workbench.rows
      .filter({ hasNotText: 'Pass' })
      .getByRole('rowheader')
      .allInnerTexts();
    for (const id of [...failures, failures[0]]) {
      await page.keyboard.press('n');
      await expect(selected.getByRole('rowheader')).toHaveText(id);
    }

    await workbench.choose('Filter by type', 'Position');
    await expect(workbench.rows).toHaveCount(
      characteristics.filter(({ type }: { type: string }) => type === 'position').length,
    );
    await expect(
      page.getByRole('group', { name: 'Callouts' }).getByRole('button', { name: /Flatness/ }),
    ).toHaveCount(0);
  });
});
