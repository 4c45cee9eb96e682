import type { ReactNode } from 'react';
import type { Figure, FigureSolid } from '../../../engine/tolerance/figure';
import { trimmed } from '../../shell/format';
import { usePalette } from '../../viewport/palette';
import { useDisplay } from '../display';
import { MAX_MAGNIFICATION } from './figure-geometry';

const ROLES: [FigureSolid['role'], string][] = [
  ['allowed', 'Allowed'],
  ['measured', 'Measured'],
  ['datum', 'Datum'],
];

/** Says what the figure's colours mean, and sets its magnification. */
export function FigureKey({ figure, magnification }: { figure: Figure; magnification: number }): ReactNode {
  const palette = usePalette();
  const text = `×${trimmed(magnification, 1)}`;
  return (
    <div className="figure-key floating" role="group" aria-label="Tolerance zone">
      {ROLES.filter(([role]) => figure.solids.some((solid) => solid.role === role)).map(([role, name]) => (
        <span key={role} className="row">
          <span className="swatch" style={{ color: palette[role] }} />
          {name}
        </span>
      ))}
      {figure.contacts.base.length > 0 && (
        <span className="row">
          <span className="swatch dot" style={{ color: palette.contact }} />
          Contact
        </span>
      )}
      <label className="row">
        <span className="muted">Magnify</span>
        <input
          type="range"
          min={0}
          max={Math.log10(MAX_MAGNIFICATION)}
          step={0.05}
          value={Math.log10(magnification)}
          aria-valuetext={text}
          onChange={(event) =>
            useDisplay.setState({ magnification: Number((10 ** event.target.valueAsNumber).toPrecision(2)) })
          }
        />
        <span className="number">{text}</span>
      </label>
    </div>
  );
}
