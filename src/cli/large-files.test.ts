import { appendFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { builtCommand } from '../../test/command';
import { e57Of, lasOf } from '../../test/scan-files';

const { path, run, write } = builtCommand();

// Far less than the files below would take as strings, or as an object for each point.
beforeEach(() => vi.stubEnv('NODE_OPTIONS', '--max-old-space-size=48'));
afterEach(() => vi.unstubAllEnvs());

function writeRows(name: string, row: string, millions: number) {
  const million = Buffer.from(row.repeat(1e6));
  for (let i = 0; i < millions; i++) appendFileSync(path(name), million);
  return name;
}

it('reads ten million points of text in a small heap', async () => {
  const { stdout } = await run('info', writeRows('large.xyz', '1.5 -2 3\n', 10), '--json');
  expect(JSON.parse(stdout)).toMatchObject({ points: 1e7, bounds: { max: [1.5, -2, 3] } });
});

it.each([
  ['text past the limit', () => writeRows('huge.xyz', '1 2 3\n', 51), /limit of 50 million points/],
  [
    'a count that the file cannot hold',
    () => write('a.las', lasOf([[1, 2, 3]]).fill(2, 107, 111)),
    /cut off/,
  ],
  [
    'an E57 file without its end',
    () => write('a.e57', e57Of([{ points: [[1, 2, 3]] }]).subarray(0, 99)),
    /cut off/,
  ],
  [
    'an archive of nothing but padding',
    () => write('a.gz', Buffer.concat(Array(40).fill(gzipSync(Buffer.alloc(1e7))))),
    /200 times its size/,
  ],
])('refuses %s in a small heap', async (_, make, message) => {
  expect(await run('info', make())).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});
