const CONSEQUENCES = {
  unmeshed: 'could not be drawn whole, so some of the scan may not find its face there.',
  approximate: 'could only be approximated, so deviations there may be out by more than 0.0001 mm.',
  overlay: 'would hide the solid’s own surface, and so will be drawn in outline and not measured to.',
  unsettled: 'may be inside out, since the surface is open. If so, deviations there have the wrong sign.',
};

/** The faces with each kind of fault. */
export type Faults = Record<keyof typeof CONSEQUENCES, number[]>;

const MAX_NAMED = 8;

export function describeFaults(faults: Faults, faceCount: number, lost: number): string[] {
  const warnings = Object.entries(CONSEQUENCES).flatMap(([kind, consequence]) => {
    const faces = faults[kind as keyof Faults];
    const more = faces.length > MAX_NAMED ? ` and ${faces.length - MAX_NAMED} more` : '';
    const named = `${faces.length === 1 ? 'Face' : 'Faces'} ${faces.slice(0, MAX_NAMED).join(', ')}${more}`;
    return faces.length ? `${faces.length === faceCount ? 'The model' : named} ${consequence}` : [];
  });
  if (lost) {
    const count = lost === 1 ? 'One face of the file is' : `${lost} faces of the file are`;
    warnings.unshift(`${count} unbounded, unreadable or in no shape, and left out.`);
  }
  return warnings;
}
