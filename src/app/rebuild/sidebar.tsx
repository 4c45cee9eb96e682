import { Box, Grip, X, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { centreOf } from '../../engine/geometry/bounds';
import type { SectionPlane } from '../../engine/rebuild/section';
import { UNIT_NAMES, type LengthUnit } from '../../engine/units';
import { useFormat } from '../shell/preferences';
import { Button, IconButton } from '../ui/button';
import { CheckField, Field, isPositive, LengthInput, SelectField } from '../ui/fields';
import { Caution, Cautions, Facts, Section } from '../ui/section';
import { chooseAndOpen } from './actions';
import { edit, useDisplay, useRebuild, type Scene } from './store';

const UNITS = Object.entries(UNIT_NAMES) as [LengthUnit, string][];

function OpenFile({
  role,
  icon: Icon,
  missing,
}: {
  role: 'scan' | 'nominal';
  icon: LucideIcon;
  missing: string;
}): ReactNode {
  const input = useRebuild(({ work }) => work[role]);
  if (!input)
    return (
      <button type="button" className="missing" onClick={chooseAndOpen}>
        {missing}
      </button>
    );
  return (
    <>
      <div className="file-name row">
        <Icon />
        <span className="grow clipped" title={input.name}>
          {input.name}
        </span>
        <IconButton
          icon={X}
          label={`Close the ${role}`}
          onClick={() => edit(`closing the ${role}`, { [role]: null })}
        />
      </div>
      {(input.kind === 'cloud' || input.kind === 'mesh') && (
        <SelectField<LengthUnit | undefined>
          label={role === 'scan' ? 'Scan unit' : 'Mesh unit'}
          value={input.options.units}
          options={[[undefined, 'Automatic'], ...UNITS]}
          onChange={(units) =>
            edit('changing the unit', { [role]: { ...input, options: { ...input.options, units } } })
          }
        />
      )}
    </>
  );
}

export function Sidebar(): ReactNode {
  const { work, scene } = useRebuild();
  const format = useFormat();
  const report = scene?.built?.report;
  const forced = Object.keys(work.types ?? {}).length;
  return (
    <aside className="sidebar" aria-label="Files and settings">
      <Section title="Scan">
        <OpenFile role="scan" icon={Grip} missing="Open a scan to rebuild from" />
        {report && <Facts rows={[['Noise, σ', format.lengthWithUnit(report.noise)]]} />}
      </Section>
      <Section title="Nominal">
        <OpenFile
          role="nominal"
          icon={Box}
          missing="None: the faces are found in the scan. Open a CAD model"
        />
        <Cautions texts={scene?.given.warnings ?? []} />
      </Section>
      <Section title="Fit">
        <Field label="Tolerance">
          <LengthInput
            label="Tolerance"
            value={work.tolerance}
            placeholder={report && work.tolerance === undefined ? format.specified(report.tolerance) : 'Auto'}
            accepts={isPositive}
            onChange={(tolerance) => edit('changing the tolerance', { tolerance })}
            onClear={() => edit('changing the tolerance', { tolerance: undefined })}
          />
        </Field>
        <p className="muted">
          A face stays a plane, cylinder or other primitive while its points lie this near. Otherwise it
          becomes a B-spline.
        </p>
        <CheckField
          label="Snap parallel, square and coaxial"
          checked={work.snap ?? false}
          onChange={(snap) => edit('snapping', { snap })}
        />
        {forced > 0 && (
          <Button onClick={() => edit('clearing the chosen types', { types: undefined })}>
            Clear {forced} chosen {forced > 1 ? 'types' : 'type'}
          </Button>
        )}
      </Section>
      {scene?.built && <SectionPanel scene={scene} />}
    </aside>
  );
}

function SectionPanel({ scene: { work, given, section } }: { scene: Scene }): ReactNode {
  const format = useFormat();
  const plane = work.section;
  const chosen = useDisplay((display) => display.curve);
  const across = (axis: SectionPlane['axis'] | undefined): void =>
    edit('changing the section', {
      section: axis === undefined ? undefined : { axis, at: Number(centreOf(given.bounds)[axis].toFixed(1)) },
    });
  return (
    <Section title="Section">
      <SelectField<SectionPlane['axis'] | undefined>
        label="Across"
        value={plane?.axis}
        options={[
          [undefined, 'None'],
          [0, 'X'],
          [1, 'Y'],
          [2, 'Z'],
        ]}
        onChange={across}
      />
      {!plane && <p className="muted">Fits B-spline curves to the scan's points in a plane.</p>}
      {plane && (
        <Field label="At">
          <LengthInput
            label="At"
            value={plane.at}
            onChange={(at) => edit('moving the section', { section: { ...plane, at } })}
          />
        </Field>
      )}
      {section?.curves.length === 0 && (
        <Caution>The plane meets too few points of the scan. Move it.</Caution>
      )}
      {section && section.curves.length > 0 && (
        <table className="table section-curves" aria-label="Section curves">
          <thead>
            <tr>
              <th>Curve</th>
              <th className="number">Points</th>
              <th className="number" title="Control points">
                Controls
              </th>
              <th className="number">RMS</th>
            </tr>
          </thead>
          <tbody>
            {section.curves.map(({ points, controls, rms, closed }, i) => (
              <tr key={i} aria-current={i === chosen}>
                <th scope="row">
                  <button
                    type="button"
                    title="Show its points and control points"
                    onClick={() => useDisplay.setState({ curve: i === chosen ? null : i })}
                  >
                    {i + 1} <span className="muted">{closed && 'closed'}</span>
                  </button>
                </th>
                <td className="number">{format.count(points)}</td>
                <td className="number">{controls.length}</td>
                <td className="number">{format.length(rms)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </Section>
  );
}
