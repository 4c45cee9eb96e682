export function digestOf(paths: string[]): string;
export const root: string;
