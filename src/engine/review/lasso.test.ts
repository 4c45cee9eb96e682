import { PerspectiveCamera, Vector3 } from 'three';
import { expect, it } from 'vitest';
import { seededRandom } from '../math/random';
import { forPointsInLasso } from './lasso';
import type { Spot } from './section-plane';

it('a lasso takes what a camera shows inside a concave loop, at any depth, and nothing behind the eye', () => {
  const camera = new PerspectiveCamera(60, 1.5);
  camera.position.set(3, -4, 5);
  camera.lookAt(0, 0, 0);
  camera.updateMatrixWorld();
  const random = seededRandom(1);
  const points = Array.from({ length: 5000 }, () =>
    new Vector3(random(), random(), random()).subScalar(0.5).multiplyScalar(30),
  );
  const shapeOfU: Spot[] = [[-0.8, -0.8], [0.8, -0.8], [0.8, 0.8], [0.3, 0.8], [0.3, 0], [-0.3, 0], [-0.3, 0.8], [-0.8, 0.8]]; // prettier-ignore
  const expected = [...points.keys()].filter((i) => {
    const { x, y } = points[i].clone().project(camera);
    const isAhead = points[i].clone().applyMatrix4(camera.matrixWorldInverse).z < 0;
    return isAhead && Math.max(Math.abs(x), Math.abs(y)) < 0.8 && !(Math.abs(x) < 0.3 && y > 0);
  });

  const taken: number[] = [];
  const toClip = camera.projectionMatrix.clone().multiply(camera.matrixWorldInverse).elements;
  forPointsInLasso(
    points.flatMap((point) => point.toArray()),
    toClip,
    shapeOfU,
    (point) => taken.push(point),
  );
  expect(expected.length).toBeGreaterThan(300);
  expect(taken).toEqual(expected);
});
