import { referencesOf, type Characteristic, type Plan } from './plan';

/**
 * The callouts that share one fit with this one, itself among them, in the plan's order. They need the same datums, in the
 * same order and with the same modifiers. In ASME that is enough; in ISO, and for the lower rows of composite frames, they
 * must also name the same group.
 */
export function simultaneousWith(plan: Plan, characteristic: Characteristic): Characteristic[] {
  const groupOf = (each: Characteristic): string | undefined => {
    const { type, separate, composite, individually, simultaneous } = each;
    const datums = referencesOf(each).map(({ datum, material, boundary, orientationOnly }) => [
      datum,
      material,
      boundary,
      orientationOnly,
    ]);
    const isLower = composite !== undefined;
    const shares = simultaneous !== undefined || (plan.standard === 'ASME' && datums.length > 0 && !isLower);
    const isAlone = separate || individually || (type !== 'position' && type !== 'surface-profile');
    return shares && !isAlone ? JSON.stringify([simultaneous, isLower, datums]) : undefined;
  };
  const group = groupOf(characteristic);
  if (group === undefined) return [characteristic];
  const listed = plan.characteristics.map((each) => (each.id === characteristic.id ? characteristic : each));
  return (listed.includes(characteristic) ? listed : [...listed, characteristic]).filter(
    (each) => groupOf(each) === group,
  );
}
