import { ChartLine, FileText } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { partsOf } from '../../engine/project/inspection';
import { useInspection } from '../inspect/store';
import { showSeries, useShowsSeries } from '../series/address';
import { Button } from '../ui/button';
import { ReportDialog } from './report-dialog';

export function ReportCommands(): ReactNode {
  const { work, scene } = useInspection();
  const showsSeries = useShowsSeries();
  const [isAsking, setAsking] = useState(false);
  const canReport = showsSeries ? partsOf(work).length > 0 : Boolean(scene.scan?.measurement);
  return (
    <>
      <Button
        look="quiet"
        icon={FileText}
        title="Write a report"
        disabled={!canReport}
        onClick={() => setAsking(true)}
      >
        Report
      </Button>
      <Button
        look="quiet"
        icon={ChartLine}
        title="Many parts against this plan"
        aria-pressed={showsSeries}
        disabled={!work.setup.nominal}
        onClick={() => showSeries(!showsSeries)}
      >
        Series
      </Button>
      {isAsking && (
        <ReportDialog subject={showsSeries ? 'series' : 'part'} onClose={() => setAsking(false)} />
      )}
    </>
  );
}
