import type { ReactNode } from 'react';
import { apart, type Point } from '../../../engine/vision/plane';
import { PLATE } from '../scenes/parts';
import { circlePath, closedPath, type Projection } from './drawing';

interface PlateProps {
  project: Projection;
  outline?: Point[];
  holes?: Point[];
  holeSize?: number;
}

/** The lessons' plate from above: as it is drawn, or with its corners and holes elsewhere. */
export function Plate(props: PlateProps): ReactNode {
  const { project, outline = PLATE.outline, holes = PLATE.holes, holeSize = PLATE.holeSize } = props;
  const radius = apart(project([0, 0]), project([holeSize / 2, 0]));
  const bores = holes.map((hole) => circlePath(project(hole), radius));
  return <path className="material" d={closedPath(outline.map(project)) + bores.join('')} />;
}
