import { readFileSync } from 'node:fs';
import { expect, test } from './fixtures';
import { plyOf, samplePart, samplePath, scanOf } from './parts';

test.use({ serviceWorkers: 'allow' });

// The fixture fails any test in which a page, a worker or the service worker asks another host for anything.
test('after one visit all works with the host gone, and nothing but its own files was asked for', async ({
  workbench,
  page,
  host,
  file,
}) => {
  await expect(page.locator('[data-offline="true"]')).toBeAttached();
  const listing = await (await fetch(`${host.address}service-worker.js`)).text();
  const { files } = JSON.parse(/^const SITE = (.*);/.exec(listing)![1]);
  const own = ['', 'service-worker.js', ...files].map((file) => new URL(file, host.address).pathname);
  expect(host.requests.filter((path) => !own.includes(path))).toEqual([]);
  await expect(page.locator('meta[http-equiv="Content-Security-Policy"]')).toHaveAttribute(
    'content',
    /^default-src 'self'[^*]*$/,
  );

  host.close();
  await page.reload();
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
  for (const link of await page.getByRole('navigation', { name: 'Workspaces' }).getByRole('link').all()) {
    await link.click();
    await expect(page.locator('main:not([aria-busy="true"])')).toBeVisible();
  }

  // Neither the CAD kernel nor the PDF's fonts had been used while the host was there.
  await page.getByRole('link', { name: 'Inspect' }).click();
  await workbench.drop(
    samplePath('shaft.step'),
    file('scan.ply', plyOf(scanOf(samplePart('shaft'), { count: 3000 }))),
  );
  await workbench.button('Report').click();
  await workbench.type('Operator', 'محمد');
  const [download] = await Promise.all([page.waitForEvent('download'), workbench.button('PDF').click()]);
  expect(readFileSync(await download.path(), 'latin1')).toContain('NotoSansArabic');
  await expect(workbench.problem).toHaveCount(0);
});
