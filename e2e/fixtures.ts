import { test as base, expect } from '@playwright/test';
import { mkdirSync, writeFileSync } from 'node:fs';
import { startHost, type Host } from './host';
import { Workbench } from './workbench';

interface Fixtures {
  isolated: boolean;
  host: Host;
  workbench: Workbench;
  /** Writes a file for the test to drop, and gives its path. */
  file(name: string, content: string | Uint8Array): string;
}

export const test = base.extend<Fixtures>({
  isolated: [true, { option: true }],

  host: async ({ isolated }, use) => {
    const host = await startHost({ isolated });
    await use(host);
    host.close();
  },

  // Every test also proves that nothing threw, that no shader failed, and that nothing left the site.
  workbench: async ({ page, host }, use) => {
    const faults: string[] = [];
    page.on('pageerror', (error) => faults.push(String(error)));
    page.on('console', (message) => message.text().includes('Shader Error') && faults.push(message.text()));
    page.context().on('request', (request) => {
      if (
        !request
          .url()
          .replace(/^blob:/, '')
          .startsWith(new URL(host.address).origin)
      )
        faults.push(request.url());
    });
    await page.goto(host.address);
    await use(new Workbench(page));
    expect(faults).toEqual([]);
  },

  // Playwright reads a fixture's needs from this pattern, so it must be there though it is empty.
  // eslint-disable-next-line no-empty-pattern
  file: async ({}, use, { outputDir }) => {
    mkdirSync(outputDir, { recursive: true });
    await use((name, content) => {
      writeFileSync(`${outputDir}/${name}`, content);
      return `${outputDir}/${name}`;
    });
  },
});

export { expect };
