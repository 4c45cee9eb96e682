import { create } from 'zustand';
import { persist } from 'zustand/middleware';
import { Format, type DisplayUnit } from './format';

export type Theme = 'light' | 'dark';

interface Preferences {
  theme: Theme;
  /** Null until the user chooses one. */
  unit: DisplayUnit | null;
}

export const usePreferences = create<Preferences>()(
  persist(
    (): Preferences => ({
      theme: matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light',
      unit: null,
    }),
    { name: 'minzone-preferences', version: 1 },
  ),
);

const FORMATS: Record<DisplayUnit, Format> = { mm: new Format('mm'), in: new Format('in') };

/** The unit that the open drawing is in. Lengths are shown in it, unless the user has chosen one. */
export const useDrawingUnit = create<DisplayUnit>(() => 'mm');

/** For code outside a component. */
export const shownUnit = (): DisplayUnit => usePreferences.getState().unit ?? useDrawingUnit.getState();

export function useFormat(): Format {
  const drawingUnit = useDrawingUnit();
  return FORMATS[usePreferences((preferences) => preferences.unit) ?? drawingUnit];
}
