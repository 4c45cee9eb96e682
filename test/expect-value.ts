import { expect } from 'vitest';
import type { CharacteristicResult } from '../src/engine/tolerance/result';

/** Where it fails, it shows the reason for a value that is missing. */
export function expectValue({ value, reason }: CharacteristicResult, expected: number, within = 2e-5) {
  expect(value, reason).not.toBeNull();
  expect(Math.abs(value! - expected), `${value} for ${expected}`).toBeLessThan(within);
}
