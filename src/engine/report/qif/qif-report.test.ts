import { spawnSync } from 'node:child_process';
import { parse, simplify, type TNode } from 'txml/txml';
import { describe, expect, it } from 'vitest';
import { hasReference, referencePath } from '../../../../test/reference';
import { AWKWARD, canRun, judged, partOf, reportOf, UNREAD, written } from '../../../../test/report';
import { CHARACTERISTIC_TYPES, definitionOf } from '../../plan/characteristic-types';
import { emptyPlan, type Characteristic } from '../../plan/plan';

const VERDICTS = ['pass', 'fail', 'undecided', 'not-measured'] as const;

/** Each type plain, and with each group of modifiers. */
const VARIANTS: Partial<Characteristic>[] = [
  {},
  {
    datums: ['A-B', { datum: AWKWARD, material: 'LMC' }],
    zone: 'diameter',
    direction: [0, 3, 4],
    unequal: 0.02,
    tangentPlane: true,
  },
  {
    datums: ['A'],
    zone: 'sphere',
    material: 'MMC',
    maxTolerance: 0.3,
    projected: 10,
    offset: -1e-7,
    upper: undefined,
  },
  { per: { length: 25 }, lower: undefined, upper: undefined },
  { tolerance: undefined, lower: undefined, unsupported: 'No face.' },
];

const characteristics = [...Object.keys(CHARACTERISTIC_TYPES), AWKWARD].flatMap((type) =>
  VARIANTS.map((variant, i): Characteristic => {
    const isSize = definitionOf(type)?.family === 'size';
    const limits = isSize ? { nominal: 20, lower: -0.1, upper: 0.2 } : { tolerance: 0.1 };
    return {
      id: `${type} ${i}`,
      type,
      feature: AWKWARD,
      ...limits,
      ...variant,
      ...(!isSize && { lower: undefined, upper: undefined }),
    };
  }),
);
const results = characteristics.map(({ id, type, tolerance, nominal, lower, upper }, i) => {
  const numbers =
    i % 4 === 3
      ? { value: null, uncertainty: null, reason: AWKWARD }
      : { bonus: 0.01, min: -1e-9, max: 0.03 };
  return judged(id, type, { tolerance, nominal, lower, upper, verdict: VERDICTS[i % 4], ...numbers });
});
const plan = { ...emptyPlan('ASME'), characteristics };

it('ties each measurement to its item, limits and datums', async () => {
  const [diameter, position] = ['diameter 0', 'position 2'].map((id) =>
    results.find((result) => result.id === id)!,
  );
  const parts = [
    partOf(
      'a.ply',
      [{ ...diameter, value: 20.05, uncertainty: 0.004, verdict: 'undecided' }, position],
      'SN 1',
    ),
  ];
  const text = (await written(reportOf(plan, parts), 'qif')).toString();
  const { QIFDocument: qif } = simplify(parse(text) as TNode[]);
  expect(text).toContain('<Value combinedUncertainty="0.002">20.05<');
  const {
    CharacteristicItems: items,
    CharacteristicNominals: nominals,
    CharacteristicDefinitions: definitions,
  } = qif.Characteristics;
  const measured =
    qif.Results.MeasurementResultsSet.MeasurementResults.MeasuredCharacteristics.CharacteristicMeasurements;
  expect(measured.DiameterCharacteristicMeasurement).toMatchObject({
    Status: { CharacteristicStatusEnum: 'INDETERMINATE' },
    CharacteristicItemId: items.DiameterCharacteristicItem._attributes.id,
    Value: '20.05',
  });
  expect(nominals.DiameterCharacteristicNominal.TargetValue).toBe('20');
  expect(definitions.DiameterCharacteristicDefinition.Tolerance).toEqual({
    MaxValue: '0.2',
    MinValue: '-0.1',
    DefinedAsLimit: 'false',
  });
  expect(definitions.PositionCharacteristicDefinition).toMatchObject({
    ToleranceValue: '0.1',
    MaterialCondition: 'MAXIMUM',
    DatumReferenceFrameId: qif.DatumReferenceFrames.DatumReferenceFrame._attributes.id,
  });
  expect(qif.Results.ActualComponentSets.ActualComponentSet.ActualComponent.SerialNumber).toBe('SN 1');
});

describe.skipIf(!hasReference || !canRun('xmllint'))('by the QIF 3.0 schemas, xmllint finds valid', () => {
  it.each([
    [
      'every type, in a series',
      reportOf(plan, [partOf(AWKWARD, results, AWKWARD), UNREAD, partOf('b.ply', results)], {
        operator: AWKWARD,
        reportNumber: AWKWARD,
        partNumber: '1',
      }),
    ],
    ['deviations alone', reportOf(null, [partOf('a.ply', [])])],
  ])('%s', async (_, report) => {
    const { stderr } = spawnSync(
      'xmllint',
      ['--nonet', '--noout', '--schema', referencePath('qif/xsd/QIFApplications/QIFDocument.xsd'), '-'],
      {
        input: await written(report, 'qif'),
        env: { ...process.env, XML_CATALOG_FILES: referencePath('qif/xsd/catalog.xml') },
      },
    );
    expect(stderr.toString()).toBe('- validates\n');
  });
});
