import { InputError } from '../errors';
import type { Report } from './report';

export interface ReportFormat {
  /** Of the file's name, without the dot. */
  ending: string;
  title: string;
  /** What it needs beyond the result: see `Report`. */
  needs?: 'maps' | 'scan';
  /** Gives the file in pieces. A writer is loaded only when it is called. */
  write(report: Report): Promise<Iterable<string | Uint8Array>>;
}

// prettier-ignore
export const REPORT_FORMATS: readonly ReportFormat[] = [
  { ending: 'pdf', title: 'PDF', needs: 'maps', write: async (report) => (await import('./pdf/pdf-report')).pdfReport(report) },
  { ending: 'html', title: 'HTML', needs: 'maps', write: async (report) => [await (await import('./html-report')).htmlReport(report)] },
  { ending: 'xlsx', title: 'XLSX (Form 3)', write: async (report) => [(await import('./xlsx/xlsx-report')).xlsxReport(report)] },
  { ending: 'qif', title: 'QIF', write: async (report) => [(await import('./qif/qif-report')).qifReport(report)] },
  { ending: 'csv', title: 'CSV', write: async ({ result }) => [(await import('./csv-report')).csvReport(result)] },
  { ending: 'json', title: 'JSON', write: async ({ result }) => [`${JSON.stringify(result, null, 2)}\n`] },
  { ending: 'ply', title: 'Cloud as PLY', needs: 'scan', write: async ({ scan }) => (await import('./points-ply')).pointsPly(scan!) },
];

export function reportFormatOf(fileName: string): ReportFormat {
  const name = fileName.toLowerCase().replace(/\.htm$/, '.html');
  const format = REPORT_FORMATS.find(({ ending }) => name.endsWith(`.${ending}`));
  if (format) return format;
  const endings = REPORT_FORMATS.map(({ ending }) => `.${ending}`).join(', ');
  throw new InputError(
    `${fileName} is no kind of report that can be written. End its name in one of ${endings}.`,
  );
}
