import { create } from 'zustand';
import { persist } from 'zustand/middleware';
import { Format, type DisplayUnit } from './format';

export type Theme = 'light' | 'dark';

interface Preferences {
  theme: Theme;
  unit: DisplayUnit;
}

export const usePreferences = create<Preferences>()(
  persist(
    (): Preferences => ({
      theme: matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light',
      unit: 'mm',
    }),
    { name: 'minzone-preferences', version: 1 },
  ),
);

const FORMATS: Record<DisplayUnit, Format> = { mm: new Format('mm'), in: new Format('in') };

export function useFormat(): Format {
  return FORMATS[usePreferences((preferences) => preferences.unit)];
}
