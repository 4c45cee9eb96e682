import { emptyPlan } from '../../plan/plan';
import type { CharacteristicResult, Verdict } from '../../tolerance/result';
import { COVERAGE_FACTOR } from '../../tolerance/uncertainty';
import { Format } from '../format';
import { decimal, element, Markup, tag, xmlDocument, type Child } from '../markup';
import type { FileRecord, RecordedPart, Report } from '../report';
import { resultsById } from '../series/capability';
import {
  asSpecified,
  baseName,
  featureInWords,
  frameInWords,
  partName,
  partProblem,
  remarksOn,
  ruleFacts,
  scanFacts,
  type Fact,
} from '../wording';
import { Datums } from './datums';
import { attributes, Ids, list, number, optional } from './elements';
import { kindOf, type Kind } from './kinds';

const STATUS: Record<Verdict, { characteristic: string; part: string }> = {
  pass: { characteristic: 'PASS', part: 'PASS' },
  fail: { characteristic: 'FAIL', part: 'FAIL' },
  undecided: { characteristic: 'INDETERMINATE', part: 'UNKNOWN' },
  'not-measured': { characteristic: 'NOT_ANALYZED', part: 'NOT_MEASURED' },
};

const MILLIMETRES = new Format('mm');

interface Item {
  id: number;
  kind: Kind;
  definition: Markup;
  nominal: Markup;
  item: Markup;
}

/** A QIF 3.0 Results document (ISO 23952), with one set of measurements for each part. */
export function qifReport(report: Report): string {
  const { parts, record } = report.result;
  const plan = report.plan ?? emptyPlan();
  const ids = new Ids();
  const standardId = ids.next();
  const datums = new Datums(plan, ids);
  const items = new Map(
    [...resultsById(parts)].map(([id, results]) => [id, itemOf(report, results.find(Boolean)!, datums, ids)]),
  );
  const all = (key: 'definition' | 'nominal' | 'item'): Markup[] =>
    [...items.values()].map((item) => item[key]);
  const inspected = parts.map((part) => inspectionOf(part, items, ids));
  const standard = [
    tag('Organization', tag('StandardsOrganizationEnum', plan.standard)),
    tag('Designator', plan.standard === 'ISO' ? '1101' : 'Y14.5'),
  ];
  const root = element(
    'QIFDocument',
    { xmlns: 'http://qifstandards.org/xsd/qif3', versionQIF: '3.0.0', idMax: ids.last },
    tag('QPId', randomUuid()),
    tag(
      'Header',
      tag('Application', tag('Name', record.program)),
      tag('Description', `Inspection of ${partName(report)}`),
    ),
    list('StandardsDefinitions', [element('Standard', { id: standardId }, standard)]),
    tag(
      'FileUnits',
      tag(
        'PrimaryUnits',
        unit('AngularUnit', 'radian', 'degree', Math.PI / 180),
        unit('LinearUnit', 'meter', 'mm', 0.001),
      ),
    ),
    datums.definitions(),
    items.size > 0 &&
      tag(
        'Characteristics',
        tag('FormalStandardId', standardId),
        list('CharacteristicDefinitions', all('definition')),
        list('CharacteristicNominals', all('nominal')),
        list('CharacteristicItems', all('item')),
      ),
    tag(
      'Results',
      list(
        'MeasurementResultsSet',
        inspected.map(({ results }) => results),
      ),
      list('ActualComponentSets', [
        list(
          'ActualComponentSet',
          inspected.map(({ component }) => component),
        ) as Markup,
      ]),
      traceabilityOf(report),
    ),
  );
  // Text has no bare angle brackets, so this breaks lines only between elements.
  return xmlDocument(
    new Markup(root.source.replace(/<(\w+)([^<>]*)><\/\1>/g, '<$1$2/>').replaceAll('><', '>\n<')),
  );
}

const unit = (name: string, si: string, own: string, factor: number): Markup =>
  tag(name, tag('SIUnitName', si), tag('UnitName', own), tag('UnitConversion', tag('Factor', factor)));

/** `crypto.randomUUID` is missing on a page that is served without HTTPS. */
function randomUuid(): string {
  const digits = Array.from(crypto.getRandomValues(new Uint8Array(30)), (byte) => (byte % 16).toString(16));
  return 'xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx'.replace(/x/g, () => digits.pop()!);
}

const fileFacts = (files: FileRecord[] = []): Fact[] =>
  files.map(({ name, sha256 }) => [`SHA-256 of ${baseName(name)}`, sha256]);

function traceabilityOf(report: Report): Markup {
  const { reportNumber, operator, date, partNumber, files } = report.result.record;
  const numbered: Fact[] = partNumber ? [['Part number', partNumber]] : [];
  return tag(
    'InspectionTraceability',
    optional('ReportNumber', reportNumber),
    Boolean(operator) && tag('InspectionOperator', tag('Name', operator)),
    tag('ReportPreparationDate', `${date}T00:00:00`),
    attributes([
      ['Part', partName(report)],
      ...numbered,
      ...ruleFacts(report, MILLIMETRES),
      ...fileFacts(files),
    ]),
  );
}

function itemOf(report: Report, result: CharacteristicResult, datums: Datums, ids: Ids): Item {
  const specified = asSpecified(report, result);
  const kind = kindOf(specified);
  const frame = number('DatumReferenceFrameId', datums.frameIdOf(specified));
  const [definitionId, nominalId, id] = [ids.next(), ids.next(), ids.next()];
  const aspect = (name: string, id: number, ...children: Child[]): Markup =>
    element(`${kind.name}Characteristic${name}`, { id }, children);
  return {
    id,
    kind,
    definition: aspect(
      'Definition',
      definitionId,
      tag('Description', frameInWords(specified, MILLIMETRES)),
      kind.definition(specified, frame),
    ),
    nominal: aspect(
      'Nominal',
      nominalId,
      tag('CharacteristicDefinitionId', definitionId),
      kind.nominal?.(specified),
    ),
    item: aspect(
      'Item',
      id,
      optional('Description', featureInWords(specified)),
      tag('Name', result.id),
      tag('CharacteristicDesignator', tag('Designator', result.id)),
      tag('CharacteristicNominalId', nominalId),
    ),
  };
}

function inspectionOf(
  part: RecordedPart,
  items: Map<string, Item>,
  ids: Ids,
): { results: Markup; component: Markup } {
  const componentId = ids.next();
  const isUnchecked = part.verdict === 'pass' && part.characteristics.length === 0;
  const status = tag('InspectionStatusEnum', isUnchecked ? 'NOT_CALCULATED' : STATUS[part.verdict].part);
  const problem = partProblem(part);
  const remarks = [...(problem ? [problem] : []), ...('error' in part ? [] : part.warnings)];
  const measurements = part.characteristics.map((result) =>
    measurementOf(result, items.get(result.id)!, ids),
  );
  const results = element(
    'MeasurementResults',
    { id: ids.next() },
    attributes([
      ['Scan', baseName(part.scan)],
      ...scanFacts(part, MILLIMETRES),
      ...fileFacts(part.files),
      ...remarks.map((text): Fact => ['Warning', text]),
    ]),
    measurements.length > 0 &&
      tag('MeasuredCharacteristics', list('CharacteristicMeasurements', measurements)),
    tag('InspectionStatus', status),
    list('ActualComponentIds', [tag('Id', componentId)]),
  );
  return {
    results,
    component: element(
      'ActualComponent',
      { id: componentId },
      optional('SerialNumber', part.serial),
      tag('Status', status),
    ),
  };
}

function measurementOf(result: CharacteristicResult, { id, kind }: Item, ids: Ids): Markup {
  const { value, uncertainty, verdict, min, max, bonus, tolerance } = result;
  const extremes = kind.isProfile
    ? [number('WorstPositiveDeviation', max), number('WorstNegativeDeviation', min)]
    : tolerance === undefined && [number('MaxValue', max), number('MinValue', min)];
  return element(
    `${kind.name}CharacteristicMeasurement`,
    { id: ids.next() },
    attributes(bonus && !kind.hasBonus ? [['Bonus', decimal(bonus)]] : []),
    optional('Description', remarksOn(result, MILLIMETRES)),
    tag('Status', tag('CharacteristicStatusEnum', STATUS[verdict].characteristic)),
    tag('CharacteristicItemId', id),
    // QIF takes the standard uncertainty, not the expanded one.
    value !== null &&
      element('Value', { combinedUncertainty: decimal(uncertainty! / COVERAGE_FACTOR) }, decimal(value)),
    extremes,
    kind.hasBonus && number('Bonus', bonus),
  );
}
