import { useEffect, useRef, type ReactNode } from 'react';
import { FACE_TYPE_NAMES } from '../../engine/rebuild/face-types';
import { remarkOn, sizesOf } from '../../engine/rebuild/face-words';
import type { FaceReport } from '../../engine/rebuild/result';
import { VerdictMark } from '../inspect/results/verdict';
import { useFormat } from '../shell/preferences';
import { select, useDisplay, useRebuild } from './store';

export function FaceState({ face }: { face: FaceReport }): ReactNode {
  const verdict = face.meetsTolerance === null ? 'not-measured' : face.meetsTolerance ? 'pass' : 'undecided';
  return <VerdictMark verdict={verdict}>{remarkOn(face) || 'Fitted'}</VerdictMark>;
}

export function FaceTable({ faces }: { faces: FaceReport[] }): ReactNode {
  const format = useFormat();
  const selected = useDisplay((display) => display.selected);
  const types = useRebuild(({ work }) => work.types);
  const current = useRef<HTMLTableRowElement>(null);
  useEffect(() => void current.current?.scrollIntoView({ block: 'nearest' }), [selected]);
  return (
    <section className="results rebuild-faces" aria-label="Faces">
      <div className="results-scroller" tabIndex={0}>
        <table className="table results-table" aria-label="Faces">
          <thead>
            <tr>
              <th>Face</th>
              <th>Size</th>
              <th className="number">Points</th>
              <th className="number">RMS, {format.unit}</th>
              <th className="number" title="Without the farthest 0.5% of the points">
                Max, {format.unit}
              </th>
              <th className="number">Iterations</th>
              <th>State</th>
            </tr>
          </thead>
          <tbody>
            {faces.map((face) => (
              <tr
                key={face.id}
                ref={face.id === selected ? current : undefined}
                aria-current={face.id === selected}
                onClick={() => select(face.id)}
              >
                <th scope="row">
                  <span className="face-id">{face.id}</span> {FACE_TYPE_NAMES[face.type]}
                  {types?.[face.id] && <span className="muted">chosen</span>}
                </th>
                <td>{sizesOf(face, (size) => format.length(size))}</td>
                <td className="number">{format.count(face.points)}</td>
                <td className="number value">{format.length(face.rms)}</td>
                <td className="number">{format.length(face.max)}</td>
                <td className="number">{face.iterations}</td>
                <td>
                  <FaceState face={face} />
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </section>
  );
}
