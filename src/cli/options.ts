import { InvalidArgumentError, Option, type Command } from 'commander';
import { MILLIMETRES_PER } from '../engine/units';

export function unitOption(flag: string, help: string): Option {
  return new Option(`${flag} <unit>`, help).choices(Object.keys(MILLIMETRES_PER));
}

/** A parser of numbers; `expected` completes "It must be …". */
export function numberThat(expected: string, holds: (value: number) => boolean): (text: string) => number {
  return (text) => {
    const value = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text.trim()) ? Number(text) : NaN;
    if (!Number.isFinite(value) || !holds(value)) throw new InvalidArgumentError(`It must be ${expected}.`);
    return value;
  };
}

export function wholeNumbers(text: string): number[] {
  if (!/^\d+( *, *\d+)*$/.test(text))
    throw new InvalidArgumentError('It must be whole numbers, as in 2,3,4.');
  return text.split(',').map(Number);
}

export const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function columns(text: string): number[] {
  const numbers = wholeNumbers(text);
  if (![2, 3].includes(numbers.length) || new Set(numbers).size < numbers.length || numbers.includes(0)) {
    throw new InvalidArgumentError('It must be the columns of x, y and z, counted from 1, as in 2,3,4.');
  }
  return numbers;
}

/** The options that settle how a text file of points is read. */
export function addTextOptions(command: Command): Command {
  return command
    .option('--columns <x,y,z>', "a text file's columns of coordinates, counted from 1", columns)
    .addOption(new Option('--decimal <mark>', "a text file's decimal mark").choices(['point', 'comma']));
}
