import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { importedPackages, licenceTexts } from '../scripts/licences.js';

const read = (name: string) => readFileSync(new URL(`../${name}`, import.meta.url), 'utf8');

it('gives notice of every package that the product imports', () => {
  const notices = read('THIRD-PARTY-NOTICES.md');
  expect(importedPackages().filter((name: string) => !notices.includes(`\`${name}\``))).toEqual([]);
  expect(licenceTexts()).toMatch(/SIL OPEN FONT LICENSE[^]*GNU LESSER GENERAL PUBLIC LICENSE/i);
});

it('locks packages without naming a registry', () => {
  expect(read('package-lock.json')).not.toContain('"resolved"');
});
