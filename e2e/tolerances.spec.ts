import { displayPart } from '../src/app/display/display-part';
import type { Vec3 } from '../src/engine/math/vec3';
import { expect, test } from './fixtures';
import { block, HOLE, plyOf, posed, scanOf, stlOf } from './parts';
import { numberIn } from './workbench';

test('datums A, B, C and a position at MMC are built by clicking', async ({ workbench, page, file }) => {
  // The hole is 0.1 off its place, which is a position of 0.2. It is also 0.16 over size, which is 0.26 of bonus.
  const made = block({ x: HOLE.x + 0.06, y: HOLE.y - 0.08, radius: HOLE.radius + 0.08 });
  const display = displayPart(block());
  const holeWall: Vec3 = [HOLE.x - 0.53 * HOLE.radius, HOLE.y + 0.848 * HOLE.radius, 16];
  await workbench.drop(file('block.stl', stlOf(block())), file('scan.ply', plyOf(posed(scanOf(made), 3))));
  await expect(workbench.fact('Method')).toBeVisible();

  const datums = { A: [45, 15, 20], B: [40, 0, 10], C: [80, 25, 10] } as const;
  for (const [letter, place] of Object.entries(datums)) {
    await workbench.clickAt(place, display);
    await workbench.button(`Datum ${letter}`, workbench.details).click();
    await expect(workbench.button(`Datum ${letter}`, workbench.sidebar)).toBeVisible();
  }
  await page.keyboard.press('c');

  await workbench.clickAt(holeWall, display);
  await workbench.button('Diameter').click();
  await workbench.type('Upper deviation', '0.2');
  await expect(workbench.row('1')).toContainText(/16\.1600.*Pass/);

  await workbench.clickAt(holeWall, display);
  await workbench.button('Position').click();
  await expect(workbench.row('2').getByRole('img')).toHaveAccessibleName('Position ⌀0.1 A B C');
  await expect(workbench.row('2')).toContainText(/0\.2000.*Fail/);

  await workbench.choose('Material modifier', 'MMC');
  await expect(workbench.row('2').getByRole('img')).toHaveAccessibleName('Position ⌀0.1 Ⓜ A B C');
  await expect(workbench.row('2')).toContainText(/0\.2000.*0\.2600.*Pass/);
  await expect(workbench.fact('Probability of conformance')).toHaveText('> 99.9%');
  await expect(page.getByRole('img', { name: "Bull's-eye plot" })).toBeVisible();
  await expect(page.getByRole('group', { name: 'Tolerance zone' })).toContainText('Datum');

  await test.step('nonsense is refused with the reason', async () => {
    await workbench.choose('Zone', 'Sphere');
    await expect(workbench.details.getByRole('alert')).toContainText('A spherical zone needs a sphere');
    await expect(workbench.row('2').getByRole('img')).toHaveAccessibleName('Position ⌀0.1 Ⓜ A B C');
  });

  await test.step('aligned to the datums, their faces read zero and the value stays', async () => {
    await workbench.fromMenu('Align', 'To datum frame A | B | C');
    await expect(workbench.fact('Method')).toHaveText('Datum frame A | B | C');
    await expect(workbench.row('2')).toContainText(/0\.2000.*Pass/);
    await workbench.clickAt(datums.B, display);
    await expect(workbench.section('Deviation')).toContainText('Coverage');
    expect(await numberIn(workbench.fact('RMS', workbench.details))).toBeLessThan(0.0002);
  });

  await test.step('two faces give a distance', async () => {
    await page.keyboard.down('Shift');
    await workbench.clickAt(holeWall, display);
    await page.keyboard.up('Shift');
    await workbench.button('Distance').click();
    await expect(workbench.row('3')).toContainText('17.9200');
  });
});
