import type { PmiSource } from '../../src/engine/cad/pmi/source';
import { definitionOf } from '../../src/engine/plan/characteristic-types';
import { referencesOf, type Characteristic, type Plan } from '../../src/engine/plan/plan';
import { requirementOf } from '../../src/engine/plan/requirement';
import { settingsInForce } from '../../src/engine/plan/settings';
import { PmiWriter, type Ref } from './pmi-writer';

const MATERIALS = { MMC: 'MAXIMUM_MATERIAL_REQUIREMENT', LMC: 'LEAST_MATERIAL_REQUIREMENT' };
const WRITTEN = [
  'id',
  'type',
  'feature',
  'to',
  'tolerance',
  'zone',
  'material',
  'datums',
  'composite',
  'allAround',
  'lower',
  'upper',
  'fit',
];

/** The STEP text with a sample's plan in it. It writes what the samples use, and refuses the rest. */
export function withPmi(step: string, source: PmiSource, plan: Plan): string {
  const writer = new PmiWriter(step, source);
  writer.standard(plan.standard === 'ASME' ? 'ASME Y14.5-2018' : 'ISO 1101');
  const feature = (name = ''): Ref => writer.feature(plan.features[name].at);
  const datums = new Map(
    Object.entries(plan.datums).map(([letter, name]) => {
      const faces = plan.features[name as string].at.map((point) => writer.face(point));
      return [letter, writer.datum(letter, [writer.aspect(faces, 'DATUM_FEATURE')])];
    }),
  );

  const writeDimension = (characteristic: Characteristic): Ref => {
    const { type, to, lower = 0, upper = 0, fit } = characteristic;
    const { modelled } = requirementOf(source.part, plan, characteristic, settingsInForce()).dimension!;
    const records = to
      ? `DIMENSIONAL_LOCATION('linear distance','',${feature(characteristic.feature)},${feature(to)})`
      : `DIMENSIONAL_SIZE(${feature(characteristic.feature)},'${type === 'width' ? 'thickness' : type}')`;
    const [, letters, grade] = /(\D+)(\d+)/.exec(fit ?? '') ?? [];
    const range = fit
      ? `LIMITS_AND_FITS('${letters}','${/[A-Z]/.test(letters) ? 'hole' : 'shaft'}','${grade}','')`
      : writer.range(lower, upper);
    return writer.dimension(records, [writer.measure(+modelled.toFixed(6), 'nominal value')], range);
  };
  const writeTolerance = (characteristic: Characteristic): Ref => {
    const { type, tolerance = 0, material, zone, allAround } = characteristic;
    const frame = referencesOf(characteristic).map((reference) =>
      writer.compartment(datums.get(reference.datum)!, reference.material && [MATERIALS[reference.material]]),
    );
    const faces = feature(characteristic.feature);
    const written = writer.tolerance(
      type === 'circularity' ? 'ROUNDNESS' : type.toUpperCase().replace('-', '_'),
      writer.measure(tolerance),
      allAround ? writer.group([faces], 'ALL_AROUND_SHAPE_ASPECT') : faces,
      [
        ...(frame.length > 0 ? [writer.system(frame)] : []),
        ...(material ? [`GEOMETRIC_TOLERANCE_WITH_MODIFIERS((.${MATERIALS[material]}.))`] : []),
      ],
    );
    if (zone) writer.zone(written, zone === 'sphere' ? 'spherical' : 'cylindrical or circular');
    return written;
  };

  const written = new Map<string, Ref>();
  for (const characteristic of plan.characteristics) {
    const { id, type, composite } = characteristic;
    const unknown = Object.keys(characteristic).find((field) => !WRITTEN.includes(field));
    if (unknown) throw new Error(`Characteristic ${id}: "${unknown}" cannot be written as PMI.`);
    written.set(
      id,
      (definitionOf(type)?.family === 'size' ? writeDimension : writeTolerance)(characteristic),
    );
    if (composite)
      writer.add(
        `GEOMETRIC_TOLERANCE_RELATIONSHIP('composite','',${written.get(composite)},${written.get(id)})`,
      );
  }
  return writer.text;
}
