import { InputError } from '../errors';
import type { Result } from '../inspect/result';
import { csvReport } from './csv-report';

export interface ReportFormat {
  /** Of the file's name, without the dot. */
  ending: string;
  title: string;
  mediaType: string;
  write(result: Result): string;
}

export const REPORT_FORMATS: readonly ReportFormat[] = [
  {
    ending: 'json',
    title: 'JSON',
    mediaType: 'application/json',
    write: (result) => `${JSON.stringify(result, null, 2)}\n`,
  },
  { ending: 'csv', title: 'CSV', mediaType: 'text/csv', write: csvReport },
];

export function reportFormatOf(fileName: string): ReportFormat {
  const format = REPORT_FORMATS.find(({ ending }) => fileName.toLowerCase().endsWith(`.${ending}`));
  if (format) return format;
  const endings = REPORT_FORMATS.map(({ ending }) => `.${ending}`).join(' or ');
  throw new InputError(`${fileName} is no kind of report that can be written. End its name in ${endings}.`);
}
