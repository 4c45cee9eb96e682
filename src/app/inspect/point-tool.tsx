import type { ReactNode } from 'react';
import { create } from 'zustand';
import type { Vec3 } from '../../engine/math/vec3';
import { showProblem } from '../shell/notices';
import { Button } from '../ui/button';
import { engine } from './engine';
import { useInspection } from './store';
import { leaveTool, useTool } from './tool';

/** The points that the tool has gathered so far. */
export const usePickedPoints = create<{ points: Vec3[] }>(() => ({ points: [] }));

interface PointRequest {
  name: string;
  prompt: string;
  least: number;
  /** Clicks on other faces do not count. */
  faces?: number[];
  /** The tool stays open if this gives false. */
  use(points: Vec3[]): Promise<boolean> | void;
}

/** Starts a tool that gathers points on the part's exact surface. */
export function pickPoints(request: PointRequest): void {
  leaveTool();
  useTool.setState({
    tool: {
      name: request.name,
      hint: <Hint {...request} />,
      onClick(pick) {
        if (!pick || pick.face < 0 || request.faces?.includes(pick.face) === false) return;
        engine
          .snapToFace(useInspection.getState().work.setup, pick.face, pick.position)
          .then(
            (point) => usePickedPoints.setState(({ points }) => ({ points: [...points, point] })),
            showProblem,
          );
      },
      close: () => usePickedPoints.setState({ points: [] }),
    },
  });
}

function Hint({ prompt, least, use: apply }: PointRequest): ReactNode {
  const { points } = usePickedPoints();
  const finish = async (): Promise<void> => {
    if ((await apply(points)) !== false) leaveTool();
  };
  return (
    <>
      <span>{prompt}</span>
      <Button
        disabled={points.length === 0}
        onClick={() => usePickedPoints.setState({ points: points.slice(0, -1) })}
      >
        Take back
      </Button>
      <Button look="primary" disabled={points.length < least} onClick={() => void finish()}>
        Use {points.length} {points.length === 1 ? 'point' : 'points'}
      </Button>
    </>
  );
}
