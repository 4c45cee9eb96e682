import { useEffect } from 'react';
import { boundsOf, centreOf, diagonalOf, type Bounds } from '../../../engine/geometry/bounds';
import { add, subtract, type Vec3 } from '../../../engine/math/vec3';
import { cornersOfBox } from '../../display/outermost';
import type { CameraRig } from '../../viewport/camera-rig';
import { useDisplay } from '../display';
import { useEvaluation } from '../evaluation';
import { useRevealed, useSelection } from '../selection';
import { useInspection } from '../store';

/** As shares of the part's diagonal: the room left about a feature, and the size from which the whole part is shown. */
const SURROUND = 0.05;
const WHOLE_FROM = 0.6;

/** The corners of a box about the faces and some of their surroundings; undefined where that is most of the part. */
export function closeUp(faces: Bounds[], part: Bounds): Vec3[] | undefined {
  const box = boundsOf(faces.flatMap(({ min, max }) => [...min, ...max]));
  const size = diagonalOf(part);
  if (faces.length === 0 || !(diagonalOf(box) < WHOLE_FROM * size)) return undefined;
  const half = add(subtract(box.max, centreOf(box)), [SURROUND * size, SURROUND * size, SURROUND * size]);
  return cornersOfBox({ min: subtract(centreOf(box), half), max: add(centreOf(box), half) });
}

/** Closes in on a revealed characteristic, and backs off when nothing is selected, unless the user has moved the view. */
export function useFollowing(rig: CameraRig): void {
  useEffect(() => {
    let framed: Vec3[] | undefined;
    const stops = [
      useRevealed.subscribe((wanted) => {
        const { selection } = useSelection.getState();
        const { nominal } = useInspection.getState().scene;
        if (selection?.kind !== 'characteristic' || !nominal) return;
        if (!wanted.faces && !useDisplay.getState().followsSelection) return;
        const faces =
          wanted.faces ?? useEvaluation.getState().outline.characteristics.get(selection.id)?.faces ?? [];
        framed = closeUp(
          faces.map((face) => nominal.faces[face].bounds),
          nominal.display.bounds,
        );
        rig.fit(framed);
      }),
      useSelection.subscribe(({ selection }) => {
        if (selection === null && framed && rig.isFittedTo(framed)) rig.fit();
      }),
    ];
    return () => stops.forEach((stop) => stop());
  }, [rig]);
}
