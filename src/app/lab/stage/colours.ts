import { usePreferences } from '../../shell/preferences';
import { usePalette, type Palette } from '../../viewport/palette';

const OWN = {
  light: { beam: '#e0342c', housing: '#f7f8fa' },
  dark: { beam: '#ff6a5e', housing: '#39424f' },
};

export type Colours = Palette & {
  beam: string;
  housing: string;
  /** By setup. */
  setups: string[];
};

export function useColours(): Colours {
  const palette = usePalette();
  const own = OWN[usePreferences(({ theme }) => theme)];
  return { ...palette, ...own, setups: [palette.allowed, palette.measured] };
}
