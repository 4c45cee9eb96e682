import type { ReactNode } from 'react';
import type { Verdict } from '../../../engine/tolerance/result';
import type { CalibrationView } from '../../../engine/vision/calibration/calibrate';
import { pixelMapOf, type Camera } from '../../../engine/vision/calibration/camera';
import type { Model } from '../../../engine/vision/model/model';
import { mover, plus } from '../../../engine/vision/plane';
import { useFormat } from '../../shell/preferences';
import { dotsAt, pathThrough, type Outcome, type PartView } from '../overlay';
import { measured, signOf } from '../quantities';
import { Dimensions } from '../sketch/dimensions';
import { useView, type Stage } from '../view';
import type { Window } from './pan-zoom';

/** How many times larger than life a mark's miss is drawn. */
export const MISS_SCALE = 30;

export function Marks({ marks: { pixels, misses } }: { marks: CalibrationView }): ReactNode {
  return (
    <>
      <path className="dots large" d={dotsAt(pixels)} />
      <path
        className="cut-off"
        d={pixels.map((pixel, k) => pathThrough([pixel, plus(pixel, misses[k], MISS_SCALE)])).join('')}
      />
    </>
  );
}

/** What a stage of the pipeline found, in pixels. */
export function Findings({
  outcome,
  stage,
  shown,
}: {
  outcome: Outcome;
  stage: Stage;
  shown?: PartView;
}): ReactNode {
  const selection = useView((view) => view.selection);
  if (stage === 'photo' || stage === 'threshold') return null;
  const { traces, edges, parts } = outcome;
  return (
    <>
      <path className="cut-off" d={traces.cutOff} />
      {stage === 'contours' && <path className="line" d={traces.whole} />}
      {stage === 'contours' && <path className="dust" d={traces.dust} />}
      {stage === 'edges' && <path className="dots" d={edges} />}
      {stage !== 'contours' &&
        stage !== 'edges' &&
        parts.map((part, index) => (
          <g key={index} data-part={index} className={stage === 'elements' ? undefined : 'plain'}>
            {part.contours.flatMap((elements, contour) =>
              elements.map(({ curve, path }, k) => (
                <g
                  key={`${contour} ${k}`}
                  data-found={`${contour} ${k}`}
                  aria-current={
                    part === shown &&
                    selection?.kind === 'found' &&
                    selection.contour === contour &&
                    selection.index === k
                  }
                >
                  <path className="reach" d={path} />
                  <path className={curve.type === 'line' ? 'line' : 'round'} d={path} />
                </g>
              )),
            )}
            {stage === 'elements' && (
              <path
                className="dots large nodes"
                d={dotsAt(part.contours.flat().flatMap(({ start }) => (start ? [start] : [])))}
              />
            )}
            {stage === 'material' && <path className="most" d={part.most} />}
            {stage === 'material' && <path className="least" d={part.least} />}
          </g>
        ))}
    </>
  );
}

const MARKS: Record<Verdict, string> = { pass: '✓', fail: '✕', undecided: '?', 'not-measured': '' };

interface ActualsProps {
  model: Model;
  part: PartView;
  camera: Camera;
  window: Window;
}

/** The drawing's dimensions on the part, with their measured values. */
export function Actuals({
  model,
  part: { check, modelToPlane, pixel },
  camera,
  window,
}: ActualsProps): ReactNode {
  const format = useFormat();
  if (!check || !modelToPlane) return null;
  const [toPlane, toPixel] = [mover(modelToPlane), pixelMapOf(camera)];
  const callouts = new Map(
    check.parameters.map(({ id, type, value, verdict }) => [
      model.constraints.find((each) => each.id === id)!,
      { text: `${signOf(type)}${measured(format, type, value)} ${MARKS[verdict]}`, verdict },
    ]),
  );
  return (
    <Dimensions
      model={model}
      callouts={callouts}
      pixel={pixel / window.zoom}
      toScreen={(point) => window.toScreen(toPixel(toPlane(point)))}
    />
  );
}
