// A drawing with one callout of each main kind, on the PMI fixture's block.
import type { Drawing } from './pmi-fixture';

export const modifiers = (...keywords: string[]) =>
  `GEOMETRIC_TOLERANCE_WITH_MODIFIERS((${keywords.map((each) => `.${each}.`)}))`;
export const MMR = 'MAXIMUM_MATERIAL_REQUIREMENT';

export function drawPlate(d: Drawing): void {
  d.standard('ASME Y14.5-2009');
  const [a, b, c] = [d.datumOn('A', 'base'), d.datumOn('B', 'front'), d.datumOn('C', 'left')];
  const [holes, frame] = [d.on('hole1', 'hole2'), d.frame(a, b, c)];
  d.tolerance('FLATNESS', d.measure(0.05), d.on('top'));
  const rows = [
    d.tolerance('POSITION', d.measure(0.5), holes, [frame, modifiers(MMR)]),
    d.tolerance('POSITION', d.measure(0.1), holes, [d.frame(a)]),
  ];
  d.add(`GEOMETRIC_TOLERANCE_RELATIONSHIP('composite','',${rows})`);
  for (const each of [...rows, d.tolerance('POSITION', d.measure(0.3), d.on('hole3'), [frame])])
    d.zone(each, 'cylindrical or circular');
  d.tolerance('POSITION', d.measure(0.2), d.on('slotLeft', 'slotRight'), [frame]);
  d.tolerance('STRAIGHTNESS', d.measure(0.02), d.aspect([d.polyline([5, 0, 8], [75, 0, 8])]));
  const pad = d.datum('D', [d.target('circle', '1', d.axes([45, 25, 20]), { diameter: 8 })]);
  d.tolerance('PARALLELISM', d.measure(0.4), d.on('floor'), [d.frame(pad)]);
  d.size(holes, 'diameter', 10, "LIMITS_AND_FITS('JS','hole','9','')");
  d.location(d.on('hole1'), d.on('hole3'), 50);
}
