import { displayCloud } from '../src/app/display/display-cloud';
import { displayPart } from '../src/app/display/display-part';
import type { Vec3 } from '../src/engine/math/vec3';
import { expect, test } from './fixtures';
import { block, HOLE, plyOf, scanOf, stlOf } from './parts';
import { numberIn } from './workbench';

const TOP: Vec3 = [45, 15, 20];
const FRONT: Vec3 = [40, 0, 10];
const BORE: Vec3 = [HOLE.x - 0.53 * HOLE.radius, HOLE.y + 0.848 * HOLE.radius, 16];

/** A bump 0.03 high on the top, and three lobes of ±0.01 in the larger bore. */
function fault([x, y]: Vec3, normal: Vec3): number {
  if (normal[2] > 0.9) return 0.03 * Math.exp(-((x - 42) ** 2 + (y - 30) ** 2) / 60);
  const isInBore = normal[2] > -0.9 && Math.hypot(x - HOLE.x, y - HOLE.y) < HOLE.radius + 0.1;
  return isInBore ? 0.01 * Math.cos(3 * Math.atan2(y - HOLE.y, x - HOLE.x)) : 0;
}

const scan = (): Vec3[] => scanOf(block(), { count: 16_000, fault });

test('shapes are measured on a scan without any CAD', async ({ workbench, page, file }) => {
  const { details, sidebar } = workbench;
  const points = scan();
  const display = displayCloud(Float64Array.from(points.flat()));
  const pointCount = (): Promise<number> => numberIn(details.getByText(/points, unfiltered/));
  await workbench.drop(file('scan.ply', plyOf(points)));

  await test.step('a click grows a plane, with its flatness on a height map', async () => {
    await workbench.button('Grow').click();
    await workbench.clickAt(TOP, display);
    await expect(details.getByRole('heading', { name: 'Plane 1' })).toBeVisible();
    await expect(details.getByRole('img', { name: 'Height map' })).toBeVisible();
    expect(await numberIn(workbench.fact('Minimum zone'))).toBeCloseTo(0.03, 3);
    expect(await numberIn(workbench.fact('Least squares'))).toBeGreaterThan(0.03);
    expect(await numberIn(workbench.fact('4σ'))).toBeLessThan(0.03);
    await expect(details.locator('.plot-contact')).toHaveCount(4);
  });

  await test.step('a bore is a cylinder, unrolled; as a circle it has a polar plot', async () => {
    await workbench.clickAt(BORE, display);
    await expect(details.getByRole('img', { name: 'Unrolled map' })).toBeVisible();
    expect(await numberIn(workbench.fact('Diameter'))).toBeCloseTo(2 * HOLE.radius, 2);
    await expect(workbench.fact('Minimum zone')).toHaveText('0.0200');
    await workbench.choose('Shape', 'Circle');
    await expect(details.getByRole('img', { name: 'Polar plot' })).toBeVisible();
    await expect(workbench.fact('Minimum zone')).toHaveText(/^0\.020/);
    await page.keyboard.press('Control+z');
    await expect(details.getByRole('heading', { name: 'Cylinder 2' })).toBeVisible();
  });

  await test.step('two shapes give a distance and an angle', async () => {
    await workbench.clickAt(FRONT, display);
    await expect(details.getByRole('heading', { name: 'Plane 3' })).toBeVisible();
    await workbench.button('Distance and angle to Cylinder 2').click();
    await expect(workbench.section('Distance')).toContainText(/^Distance(18\.00|17\.99)/);
    await workbench.button('Plane 3', sidebar).click();
    await workbench.button('Distance and angle to Plane 1').click();
    await expect(workbench.section('Angle')).toContainText(/^Angle(90\.00|89\.99)/);
  });

  await test.step('the brush erases the bump, and undoing brings it back', async () => {
    await workbench.button('Plane 1', sidebar).click();
    await workbench.button('Brush').click();
    const whole = await pointCount();
    await page.getByRole('slider', { name: 'Brush size' }).press('End');
    await page.getByRole('group', { name: 'The brush' }).getByText('Erase').click();
    await page.mouse.move(...(await workbench.placeOf([38, 30, 20], display)));
    await page.mouse.down();
    await page.mouse.move(...(await workbench.placeOf([46, 30, 20], display)), { steps: 3 });
    await page.mouse.up();
    await expect.poll(pointCount).toBeLessThan(whole - 100);
    expect(await numberIn(workbench.fact('Minimum zone'))).toBeLessThan(0.02);
    await page.keyboard.press('Control+z');
    await expect.poll(pointCount).toBe(whole);
    expect(await numberIn(workbench.fact('Minimum zone'))).toBeCloseTo(0.03, 3);
  });

  await test.step('a shape that the points cannot fix is refused with the reason', async () => {
    await workbench.button('Plane 3', sidebar).click();
    await workbench.choose('Shape', 'Sphere');
    await expect(details).toContainText('lie in one plane, so they cannot fix a sphere');
    await workbench.button('Delete the shape').click();
    await expect(workbench.section('Shapes').getByRole('listitem')).toHaveCount(2);
  });
});

test('form tolerances on CAD faces show their plots', async ({ workbench, page, file }) => {
  const display = displayPart(block());
  await workbench.drop(file('block.stl', stlOf(block())), file('scan.ply', plyOf(scan())));
  await expect(workbench.fact('Method')).toBeVisible();
  const checks = [
    ['Flatness', TOP, 'Height map', 0.03],
    ['Cylindricity', BORE, 'Unrolled map', 0.02],
    ['Circularity', BORE, 'Polar plot', 0.02],
  ] as const;
  await page.keyboard.press('c');
  for (const [type, place, plot, planted] of checks) {
    await workbench.clickAt(place, display);
    await workbench.button(type, workbench.details).click();
    await expect(workbench.details.getByRole('img', { name: plot })).toBeVisible();
    expect(await numberIn(workbench.fact('Minimum zone'))).toBeCloseTo(planted, 2);
    expect(await workbench.details.locator('.plot-contact').count()).toBeGreaterThan(3);
  }
});
