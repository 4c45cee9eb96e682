import type { ReactNode } from 'react';
import { pointOn, polygonOf, type Curve } from '../../../engine/vision/curve';
import { chainsOf, elementsOf, type Model } from '../../../engine/vision/model/model';
import type { Point } from '../../../engine/vision/plane';
import { pathThrough } from '../overlay';
import type { Window } from '../stage/pan-zoom';

export const curvePath = (curve: Curve, toScreen: Window['toScreen']): string =>
  pathThrough([...polygonOf([curve], 0.02), pointOn(curve, 1)].map(toScreen));

export function Grid({
  window: { toScreen, size, zoom },
  step,
}: {
  window: Window;
  step: number;
}): ReactNode {
  const [x, y] = toScreen([0, 0]);
  const side = 5 * step * zoom;
  return (
    <g className="grid">
      <pattern id="sketch-grid" x={x} y={y} width={side} height={side} patternUnits="userSpaceOnUse">
        <path d={`M0 ${side}V0H${side}`} />
      </pattern>
      <rect width="100%" height="100%" fill="url(#sketch-grid)" />
      <path className="axes" d={`M0 ${y}H${size[0]}M${x} 0V${size[1]}`} />
    </g>
  );
}

interface ShapesProps {
  model: Model;
  selected: string[];
  /** What the constraints leave free. */
  loose: string[];
  toScreen(point: Point): Point;
}

export function Body({ model, toScreen }: Pick<ShapesProps, 'model' | 'toScreen'>): ReactNode {
  return (
    <path
      className="material"
      d={chainsOf(model)
        .map((chain) => `${pathThrough(polygonOf(chain, 0.02).map(toScreen))}Z`)
        .join('')}
    />
  );
}

/** The elements and nodes, each of which can be clicked. The selected ones show their names. */
export function Shapes({ model, selected, loose, toScreen }: ShapesProps): ReactNode {
  const curves = chainsOf(model).flat();
  const elements = elementsOf(model);
  const centres = new Set(elements.flatMap((element) => (element.type === 'line' ? [] : [element.centre])));
  const nameAt = (id: string, [x, y]: Point, wanted: boolean): ReactNode =>
    wanted && (
      <text x={x + 7} y={y - 7}>
        {id}
      </text>
    );
  return (
    <>
      {elements.map(({ id }, k) => (
        <g
          key={id}
          className="element"
          data-shape={id}
          data-loose={loose.includes(id)}
          aria-current={selected.includes(id)}
        >
          <title>{id}</title>
          <path className="reach" d={curvePath(curves[k], toScreen)} />
          <path d={curvePath(curves[k], toScreen)} />
          {nameAt(id, toScreen(pointOn(curves[k], 0.5)), selected.includes(id))}
        </g>
      ))}
      {Object.entries(model.nodes).map(([id, place]) => {
        const [x, y] = toScreen(place);
        return (
          <g
            key={id}
            className="node"
            data-shape={id}
            data-loose={loose.includes(id)}
            aria-current={selected.includes(id)}
          >
            <title>{id}</title>
            <circle className="reach" cx={x} cy={y} r={8} />
            {centres.has(id) ? (
              <path d={`M${x - 5} ${y}h10M${x} ${y - 5}v10`} />
            ) : (
              <circle cx={x} cy={y} r={3} />
            )}
            {nameAt(id, [x, y], selected.includes(id) || (loose.includes(id) && loose.length < 25))}
          </g>
        );
      })}
    </>
  );
}
