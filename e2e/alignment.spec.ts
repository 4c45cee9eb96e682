import { displayCloud } from '../src/app/display/display-cloud';
import { displayPart } from '../src/app/display/display-part';
import { FILL } from '../src/app/inspect/hand-alignment/pairs';
import { fromRows, invert, move } from '../src/engine/math/rigid';
import { distance, type Vec3 } from '../src/engine/math/vec3';
import { blockPart } from '../test/parts';
import { expect, test } from './fixtures';
import { plyOf, posed, scanOf, stlOf } from './parts';

test('point pairs choose the pose of a symmetric part', async ({ workbench, file }) => {
  const part = blockPart([80, 50, 20]);
  const points = posed(scanOf(part, { count: 8000 }), 7);
  const pose = async () =>
    fromRows(JSON.parse(await workbench.saved('Result as JSON')).parts[0].alignment.scanToCad);
  await workbench.drop(file('block.stl', stlOf(part)), file('scan.ply', plyOf(points)));
  await expect(workbench.section('Alignment')).toContainText('symmetric');
  const automatic = await pose();

  // Three places on the top, each paired with the one that half a turn takes it to.
  const places: Vec3[] = [[10, 10, 20], [70, 12, 20], [30, 40, 20]]; // prettier-ignore
  const halfTurned = ([x, y, z]: Vec3): Vec3 => [80 - x, 50 - y, z];
  const inScan = (place: Vec3) => move(invert(automatic), place);
  const cloud = displayCloud(Float64Array.from(points.flat()));
  await workbench.fromMenu('Align', 'By point pairs…');
  for (const [i, place] of places.entries()) {
    await workbench.page.getByText(`Click point ${i + 1} on the scan`).waitFor();
    await workbench.clickAt(inScan(place), cloud, {
      view: 'The scan',
      fill: FILL,
      turned: automatic.rotation,
    });
    await workbench.page.getByText(`Click point ${i + 1} on the nominal`).waitFor();
    await workbench.clickAt(halfTurned(place), displayPart(part), { view: 'The nominal', fill: FILL });
  }
  await workbench.button('Align by 3 pairs').click();
  await expect(workbench.fact('Method')).toHaveText('3 point pairs, then best fit');
  const byHand = await pose();
  for (const place of places)
    expect(distance(move(byHand, inScan(place)), halfTurned(place))).toBeLessThan(1e-3);

  await workbench.clickAt([40, 25, 20], displayPart(part));
  await workbench.fromMenu('Align', 'Best fit on the selected faces');
  await expect(workbench.fact('Method')).toHaveText('Best fit on 1 face');
  await expect(workbench.section('Alignment')).toContainText('does not fix a pose');

  await workbench.fromMenu('Align', 'Automatic best fit');
  await expect(workbench.fact('Method')).toHaveText('Automatic best fit');
});
