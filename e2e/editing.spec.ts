import { displayPart } from '../src/app/display/display-part';
import { distance, type Vec3 } from '../src/engine/math/vec3';
import { blockPart } from '../test/parts';
import { expect, test } from './fixtures';
import { plyOf, posed, scanOf, stlOf } from './parts';
import { numberIn } from './workbench';

const HOLES = [[18, 14], [62, 14], [30, 36]]; // prettier-ignore
const plate = (shift: number) =>
  blockPart(
    [80, 50, 20],
    HOLES.map(([x, y]) => ({ x: x + shift, y, radius: 6 })),
  );

test('patterns, composite frames, targets, lines and settings are edited by clicking', async ({
  workbench,
  page,
  file,
}) => {
  // All holes are 0.1 too far along x. The right side has a flat-topped swelling, 0.15 high, in its middle.
  const fault = (point: Vec3, normal: Vec3) =>
    normal[0] > 0.999 ? 0.15 * Math.min(1, Math.max(0, (9 - distance(point, [80, 25, 10])) / 5)) : 0;
  const display = displayPart(plate(0));
  const click = async (...places: Vec3[]) => {
    for (const place of places) await workbench.clickAt(place, display);
  };
  await workbench.drop(
    file('plate.stl', stlOf(plate(0))),
    file('scan.ply', plyOf(posed(scanOf(plate(0.1), { count: 16_000, fault }), 4))),
  );
  await workbench.choose('Filter', 'None');

  await test.step('a suggested plan has the holes as a pattern, and can be cleared', async () => {
    await workbench.button('Suggest a plan').click();
    await expect(
      workbench.rows.filter({ hasText: '3×' }).getByRole('img', { name: /^Position.* A B C/ }),
    ).toBeVisible();
    await workbench.fromMenu('Change', 'Clear the plan');
    await expect(workbench.rows).toHaveCount(0);
    await page.keyboard.press('c');
  });

  await test.step('the pattern is held against a datum that rests on the swelling', async () => {
    for (const [letter, place] of Object.entries({
      A: [55, 35, 20],
      B: [40, 0, 10],
      C: [80, 8, 10],
    } as const)) {
      await click(place);
      await workbench.button(`Datum ${letter}`, workbench.details).click();
    }
    await click([18 - 0.53 * 6, 14 + 0.848 * 6, 17]);
    await workbench.button('Select the pattern of 3').click();
    await expect(workbench.details.getByRole('heading', { name: '3 faces' })).toBeVisible();
    await workbench.button('Position').click();
    await expect(workbench.row('1')).toContainText(/3×.*0\.1000/);
    await expect(page.getByRole('img', { name: /^Bull's-eye plot/ })).toHaveCount(3);
  });

  await test.step('a lower row sees that the holes are right among themselves', async () => {
    await workbench.button(/^Modifiers/).click();
    await workbench.button('Add a composite row').click();
    await expect(workbench.row('1.2')).toContainText(/0\.0000.*Pass/);
  });

  await test.step('a target beside the swelling moves the datum by its height', async () => {
    await workbench.button('Datum C', workbench.sidebar).click();
    await workbench.button('Points', workbench.details).click();
    await click([40, 0, 10]);
    await expect(page.getByText('That face is not of this feature')).toBeVisible();
    await click([80, 7, 10]);
    await workbench.button('Use 1 point').click();
    await expect(workbench.row('1').first()).toContainText(/0\.2000.*Fail/);
    await workbench.type('Letter', 'A');
    await expect(workbench.details.getByRole('alert')).toContainText('There is a datum A already');
    await workbench.type('Letter', 'z');
    await expect(workbench.row('1').first().getByRole('img')).toHaveAccessibleName('Position ⌀0.1 A B Z');
  });

  await test.step('a straightness sees the swelling, but not on a line beside it', async () => {
    await click([80, 8, 10]);
    await workbench.button('Straightness').click();
    await expect(workbench.row('3')).toContainText('Fail');
    await workbench.button(/^Modifiers/).click();
    await workbench.choose('Applies to', 'A line on it');
    await click([80, 7, 2], [80, 7, 18]);
    await workbench.button('Use 2 points').click();
    await expect(workbench.row('3')).toContainText(/0\.0000.*Pass/);
  });

  await test.step("the scanner's accuracy leaves it undecided, unless the value alone is to decide", async () => {
    await page.keyboard.press('Escape');
    await workbench.type('Scanner accuracy', '0.2');
    await expect(workbench.row('3')).toContainText('Undecided');
    await workbench.choose('Decision rule', 'Value alone');
    await expect(workbench.row('3')).toContainText('Pass');
  });

  await test.step('aligned 3-2-1 beside the swelling, the front reads zero', async () => {
    await workbench.fromMenu('Align', '3-2-1 or reference points…');
    await click([6, 40, 20], [72, 42, 20], [42, 6, 20], [10, 0, 10], [70, 0, 10], [80, 7, 10]);
    await workbench.button('Use 6 points').click();
    await expect(workbench.fact('Method')).toHaveText('6 reference points');
    await click([40, 0, 10]);
    await expect(workbench.section('Deviation')).toContainText('Coverage');
    expect(await numberIn(workbench.fact('RMS', workbench.details))).toBeLessThan(0.0002);
  });
});
