import { usePreferences, type Theme } from '../shell/preferences';

/** The colours of the 3D view that are not deviations. `stage` is the style sheet's, on which the view is drawn. */
const PALETTES = {
  light: {
    stage: '#eceff2',
    surface: '#c3c9d1',
    edge: '#39424f',
    points: '#aab3be',
    selection: '#1b55b8',
    allowed: '#128a7d',
    measured: '#7a45c2',
    datum: '#96660f',
    ghost: '#566273',
    contact: '#11161d',
  },
  dark: {
    stage: '#101317',
    surface: '#7b8592',
    edge: '#1b2027',
    points: '#98a2af',
    selection: '#5fa2ff',
    allowed: '#3fc9b8',
    measured: '#bb93f5',
    datum: '#dcb463',
    ghost: '#a5b0c0',
    contact: '#ffffff',
  },
} satisfies Record<Theme, Record<string, string>>;

export type Palette = (typeof PALETTES)[Theme];

export function usePalette(): Palette {
  return PALETTES[usePreferences((preferences) => preferences.theme)];
}
