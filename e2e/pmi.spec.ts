import { expect, test } from './fixtures';
import { samplePath } from './parts';

test("a STEP file's own tolerances show at once, and with a scan give the report", async ({
  workbench,
  page,
}) => {
  const callouts = page.getByRole('group', { name: 'Callouts' });
  const failures = workbench.rows.filter({ hasText: 'Fail' }).getByRole('img');

  await workbench.drop(samplePath('flange.step'));
  await expect(workbench.rows).toHaveCount(13);
  await expect(callouts.getByRole('img')).toHaveCount(13);

  await workbench.drop(samplePath('flange.ply'));
  await expect(page.getByRole('status', { name: "The part's verdict" })).toContainText(
    '2 of 13 characteristics fail',
  );
  await expect(workbench.rows.filter({ hasText: 'Pass' })).toHaveCount(11);
  await expect(failures.first()).toHaveAccessibleName(/^Position/);
  await expect(failures.last()).toHaveAccessibleName(/^Total runout/);

  await test.step('the filters narrow the table and the callouts alike', async () => {
    await workbench.button('2 fail').click();
    await expect(workbench.rows).toHaveCount(2);
    await expect(callouts.getByRole('img')).toHaveCount(2);
    await workbench.button('2 fail').click();
    await workbench.choose('Filter by datum', 'Datum B');
    await expect(workbench.rows.getByRole('img', { name: / B/ })).not.toHaveCount(0);
    await expect(workbench.rows.filter({ hasNot: page.getByRole('img', { name: / B/ }) })).toHaveCount(0);
    await workbench.choose('Filter by datum', 'All datums');
  });

  await test.step('N steps to the bolt circle, which passes once datum C may shift', async () => {
    await page.keyboard.press('n');
    await workbench.choose("Tertiary datum's modifier", 'MMC');
    await expect(workbench.fact('Datum shift')).toBeVisible();
    await expect(failures).toHaveCount(1);
    await page.keyboard.press('Escape');
  });

  await test.step('without the scan, a callout still shows its zone', async () => {
    await workbench.button('Close flange.ply').click();
    await callouts.getByRole('button', { name: /^Total runout/ }).click();
    await expect(page.getByRole('group', { name: 'Tolerance zone' })).toHaveText(/^AllowedDatumMagnify/);
    await expect(workbench.section('Result')).toContainText('There is no scan');
  });
});
