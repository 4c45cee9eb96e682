import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { relate } from '../../engine/fit/relation';
import { SHAPE_TYPES, SHAPES } from '../../engine/fit/shapes';
import { parameterUncertainty } from '../../engine/fit/uncertainty';
import { DEGREE } from '../../engine/units';
import { Heading } from '../inspect/panels/heading';
import { FormValues } from '../inspect/panels/outcome';
import { Overview } from '../inspect/panels/overview';
import { FormPlotView } from '../plots/form-plot-view';
import type { Format } from '../shell/format';
import { useShortcuts } from '../shell/keys';
import { useFormat } from '../shell/preferences';
import { IconButton } from '../ui/button';
import { SelectField } from '../ui/fields';
import { Caution, Facts, Section, type Fact } from '../ui/section';
import type { ShapeReport } from './measuring';
import {
  capitalised,
  changeType,
  nameOf,
  removeShape,
  typeOptions,
  useReport,
  useSelectedShapes,
  type MeasuredShape,
} from './shapes';

export function ShapesPanel(): ReactNode {
  const [first, second] = useSelectedShapes();
  if (second) return <RelationPanel first={first} second={second} />;
  return first ? <ShapePanel shape={first} /> : <Overview />;
}

function ShapePanel({ shape }: { shape: MeasuredShape }): ReactNode {
  const format = useFormat();
  const report = useReport(shape);
  useShortcuts({ remove: () => removeShape(shape) });
  return (
    <div aria-busy={report === undefined}>
      <Heading
        title={nameOf(shape, report)}
        subtitle={`${format.count(shape.indices.length)} points, unfiltered`}
      >
        <IconButton
          icon={Trash2}
          label="Delete the shape"
          shortcut="Delete"
          onClick={() => removeShape(shape)}
        />
      </Heading>
      <div className="details-block stack">
        <SelectField
          label="Shape"
          value={shape.type}
          options={typeOptions(SHAPE_TYPES)}
          onChange={(type) => changeType(shape, type)}
        />
        {(typeof report === 'string' ? [report] : (report?.warnings ?? [])).map((warning) => (
          <Caution key={warning}>{warning}</Caution>
        ))}
      </div>
      {typeof report === 'object' && (
        <>
          <Section title="Least squares" note="± 95%, from scatter alone">
            <Facts rows={parametersOf(report, format)} />
          </Section>
          <Section title={capitalised(SHAPES[report.shape.type].formName)} note={format.unit}>
            <FormValues form={report.form} />
            <FormPlotView plot={report.plot} />
            <p className="muted shape-note">{noteOn(report)}</p>
          </Section>
        </>
      )}
    </div>
  );
}

function noteOn({ shape, isProjected }: ShapeReport): string {
  const unfiltered = 'Noise counts as form here, and only the tinted points count.';
  if (isProjected) {
    const view =
      shape.type === 'line' ? 'The strip is seen from its side' : 'The band is seen along its axis';
    return `${view}: the narrower it is, the nearer to one section. ${unfiltered}`;
  }
  if (shape.type === 'line') return unfiltered;
  return `Positive is ${shape.type === 'plane' ? 'along the normal' : 'outwards, also in a hole'}. ${unfiltered}`;
}

function lengthWithin(format: Format, value: number, uncertainty?: number): ReactNode {
  return (
    <>
      {format.length(value)}{' '}
      <span className="muted">
        ± {format.length(uncertainty)} {format.unit}
      </span>
    </>
  );
}

function angleWithin(format: Format, radians: number, uncertainty = NaN): ReactNode {
  return (
    <>
      {format.angle(radians / DEGREE)} <span className="muted">± {format.angle(uncertainty / DEGREE)}</span>
    </>
  );
}

function parametersOf(report: ShapeReport, format: Format): (Fact | false)[] {
  const { shape } = report;
  const spread = parameterUncertainty(report);
  const [radius, second] = [spread?.radius ?? NaN, spread?.second ?? NaN];
  const isCentred = ['circle', 'sphere', 'torus'].includes(shape.type) && !report.isProjected;
  return [
    'radius' in shape && [
      shape.type === 'cone' ? 'Middle diameter' : 'Diameter',
      lengthWithin(format, 2 * shape.radius, 2 * radius),
    ],
    shape.type === 'cone' && ['Apex angle', angleWithin(format, 2 * shape.halfAngle, 2 * second)],
    shape.type === 'torus' && ['Tube radius', lengthWithin(format, shape.minorRadius, second)],
    // A middle only says where the points happen to lie, so it is uncertain across the shape alone.
    ...['x', 'y', 'z'].map((axis, i): Fact =>
      isCentred
        ? [`Centre ${axis}`, lengthWithin(format, shape.point[i], spread?.point[i])]
        : [`Middle ${axis}`, format.lengthWithUnit(shape.point[i])],
    ),
    !isCentred &&
      spread !== null && [
        shape.type === 'plane' ? 'Plane located to' : 'Axis located to',
        `± ${format.lengthWithUnit(Math.hypot(...spread.point))}`,
      ],
    'direction' in shape && [
      shape.type === 'plane' ? 'Normal' : 'Axis',
      <>
        {format.direction(shape.direction)}{' '}
        <span className="muted unbroken">± {format.angle(spread && spread.direction / DEGREE)}</span>
      </>,
    ],
    ['RMS distance', format.lengthWithUnit(report.rms)],
  ];
}

function RelationPanel({ first, second }: { first: MeasuredShape; second: MeasuredShape }): ReactNode {
  const format = useFormat();
  const [one, other] = [useReport(first), useReport(second)];
  const relation = typeof one === 'object' && typeof other === 'object' ? relate(one, other) : null;
  const { distance, angle } = relation ?? {};
  const cautions = [one, other].flatMap((report) =>
    typeof report === 'string' ? report : (report?.warnings ?? []),
  );
  return (
    <div aria-busy={!one || !other}>
      <Heading
        title={`${nameOf(first, one)} and ${nameOf(second, other)}`}
        subtitle="Least squares; ± 95%, from scatter alone"
      />
      {cautions.length > 0 && (
        <div className="details-block stack">
          {[...new Set(cautions)].map((caution) => (
            <Caution key={caution}>{caution}</Caution>
          ))}
        </div>
      )}
      {relation && (
        <Section title="Distance">
          {distance && (
            <p className="reading">{lengthWithin(format, distance.value, distance.uncertainty)}</p>
          )}
          <p className="muted">{distance ? capitalised(distance.meaning) : 'None: they meet'}.</p>
        </Section>
      )}
      {angle && (
        <Section title="Angle">
          <p className="reading">{angleWithin(format, angle.value, angle.uncertainty)}</p>
          <p className="muted">
            {capitalised(angle.meaning)}. Its supplement is {format.angle(180 - angle.value / DEGREE)}.
          </p>
        </Section>
      )}
    </div>
  );
}
