import type { ReactNode } from 'react';
import { create } from 'zustand';
import { forPointsInLasso } from '../../../engine/review/lasso';
import type { Spot } from '../../../engine/review/section-plane';
import { useDisplay } from '../../inspect/display';
import { useInspection } from '../../inspect/store';
import { leaveTool, useTool } from '../../inspect/tool';
import { useFormat } from '../../shell/preferences';
import { Button, Segmented } from '../../ui/button';
import { showWalls } from '../walls/wall-map';
import { erasePoints } from './erase-edits';

/** The loop under way, in pixels, and whether it adds points to the choice or spares them. */
const useLasso = create<{ loop: Spot[]; adds: boolean }>(() => ({ loop: [], adds: true }));

/** The choice is what the view tints. `change` gets a 1 for each chosen point, and alters them. */
function choose(change: (isChosen: Uint8Array) => void): void {
  const { positions, hidden } = useInspection.getState().scene.scan!.display;
  const isChosen = new Uint8Array(positions.length / 3);
  useDisplay.getState().highlighted?.forEach((point) => (isChosen[point] = 1));
  change(isChosen);
  const all = new Uint32Array(isChosen.length).map((_, point) => point);
  useDisplay.setState({ highlighted: all.filter((point) => isChosen[point] && !hidden?.[point]) });
}

function closeLoop(loop: Spot[], adds: boolean): void {
  const { camera, width, height } = useDisplay.getState().rig!;
  const toClip = camera.projectionMatrix.clone().multiply(camera.matrixWorldInverse).elements;
  const inClip = loop.map(([x, y]): Spot => [(2 * x) / width - 1, 1 - (2 * y) / height]);
  const { positions } = useInspection.getState().scene.scan!.display;
  choose((isChosen) =>
    forPointsInLasso(positions, toClip, inClip, (point) => (isChosen[point] = adds ? 1 : 0)),
  );
}

export function startErasing(): void {
  showWalls(null);
  const forget = (): void => useDisplay.setState({ highlighted: null });
  const stop = useInspection.subscribe(({ scene }, before) => scene !== before.scene && forget());
  useTool.setState({
    tool: {
      name: 'erase',
      hint: <Hint />,
      onDrag(_, phase, at) {
        const loop = [...(phase === 'start' ? [] : useLasso.getState().loop), at];
        useLasso.setState({ loop: phase === 'end' ? [] : loop });
        if (phase === 'end') closeLoop(loop, useLasso.getState().adds);
      },
      close() {
        stop();
        forget();
        useLasso.setState({ loop: [], adds: true });
      },
    },
  });
}

function Hint(): ReactNode {
  const format = useFormat();
  const adds = useLasso((lasso) => lasso.adds);
  const chosen = useDisplay(({ highlighted }) => highlighted) ?? new Uint32Array();
  const paint = useInspection(({ scene }) => scene.scan?.display.paint);
  const ofPart = paint ? chosen.filter((point) => paint.faces[point] >= 0).length : 0;
  return (
    <div className="stack">
      <p>
        {ofPart > 0
          ? `${format.count(ofPart)} of the chosen points lie on the part's faces. The lasso reaches right through.`
          : 'Drag a loop round the points to erase. The right button orbits.'}
      </p>
      <div className="row">
        <Segmented
          label="The lasso"
          value={adds}
          options={[
            [true, 'Choose'],
            [false, 'Spare'],
          ]}
          onChange={(adds) => useLasso.setState({ adds })}
        />
        <Button onClick={() => choose((all) => all.forEach((was, point) => (all[point] = 1 - was)))}>
          Invert
        </Button>
        {paint && paint.strays.length > 0 && (
          <Button
            title="Choose every point that is not of the part"
            onClick={() => choose((all) => paint.strays.forEach((point) => (all[point] = 1)))}
          >
            All strays
          </Button>
        )}
        <span className="grow" />
        <Button
          look="primary"
          disabled={chosen.length === 0}
          onClick={() => void erasePoints(chosen).then((done) => done && leaveTool())}
        >
          Erase {format.count(chosen.length)} {chosen.length === 1 ? 'point' : 'points'}
        </Button>
      </div>
    </div>
  );
}

/** It belongs in the viewport's overlay. */
export function LassoLine(): ReactNode {
  const loop = useLasso((lasso) => lasso.loop);
  return (
    <svg className="lasso" aria-hidden>
      <polygon points={loop.join(' ')} />
    </svg>
  );
}
