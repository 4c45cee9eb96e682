import korean from '@fontsource/nanum-gothic/files/nanum-gothic-korean-400-normal.woff?url';
import arabic from '@fontsource/noto-sans-arabic/files/noto-sans-arabic-arabic-400-normal.woff?url';
import hebrew from '@fontsource/noto-sans-hebrew/files/noto-sans-hebrew-hebrew-400-normal.woff?url';
import chinese from '@fontsource/noto-sans-sc/files/noto-sans-sc-chinese-simplified-400-normal.woff?url';
import thai from '@fontsource/noto-sans-thai/files/noto-sans-thai-thai-400-normal.woff?url';
import cyrillic from '@fontsource/noto-sans/files/noto-sans-cyrillic-400-normal.woff?url';
import moreCyrillic from '@fontsource/noto-sans/files/noto-sans-cyrillic-ext-400-normal.woff?url';
import devanagari from '@fontsource/noto-sans/files/noto-sans-devanagari-400-normal.woff?url';
import greek from '@fontsource/noto-sans/files/noto-sans-greek-400-normal.woff?url';
import latin from '@fontsource/noto-sans/files/noto-sans-latin-400-normal.woff?url';
import bold from '@fontsource/noto-sans/files/noto-sans-latin-600-normal.woff?url';
import moreLatin from '@fontsource/noto-sans/files/noto-sans-latin-ext-400-normal.woff?url';
import vietnamese from '@fontsource/noto-sans/files/noto-sans-vietnamese-400-normal.woff?url';
import unifont from '@fontsource/unifont/files/unifont-latin-400-normal.woff?url';
import { InputError } from '../../engine/errors';
import type { FontLoader, FontName } from '../../engine/report/document/fonts';

const ADDRESSES: Record<FontName, string> = {
  'noto-sans-latin-400-normal': latin,
  'noto-sans-latin-600-normal': bold,
  'noto-sans-latin-ext-400-normal': moreLatin,
  'noto-sans-vietnamese-400-normal': vietnamese,
  'noto-sans-greek-400-normal': greek,
  'noto-sans-cyrillic-400-normal': cyrillic,
  'noto-sans-cyrillic-ext-400-normal': moreCyrillic,
  'noto-sans-arabic-arabic-400-normal': arabic,
  'noto-sans-hebrew-hebrew-400-normal': hebrew,
  'noto-sans-devanagari-400-normal': devanagari,
  'noto-sans-thai-thai-400-normal': thai,
  'noto-sans-sc-chinese-simplified-400-normal': chinese,
  'nanum-gothic-korean-400-normal': korean,
  'unifont-latin-400-normal': unifont,
};

export const loadFont: FontLoader = async (name) => {
  const response = await fetch(ADDRESSES[name]).catch(() => null);
  if (!response?.ok)
    throw new InputError('A font for the report could not be loaded. Check the connection, and try again.');
  return new Uint8Array(await response.arrayBuffer());
};
