import { Download, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../ui/button';
import { History } from '../ui/history';
import { Menu } from '../ui/menu';
import { closePart } from './actions';
import { useMethod } from './display';
import { saveFaults, saveScan, saveSensor, saveViewpoints } from './files';
import { useResult } from './results';
import { redo, undo, useLab } from './store';

export function LabCommands(): ReactNode {
  const { made, past, future } = useLab();
  const method = useMethod();
  const program = useResult('program');
  const noViewpoints = program?.kind !== 'laser';
  return (
    <>
      {made.nominal && (
        <>
          <Menu
            label="Save"
            icon={Download}
            items={[
              {
                text: 'Viewpoints as JSON',
                disabled: noViewpoints,
                run: () => saveViewpoints(method, 'json'),
              },
              { text: 'Viewpoints as CSV', disabled: noViewpoints, run: () => saveViewpoints(method, 'csv') },
              { text: 'Scan as PLY', disabled: !program, run: () => saveScan(method) },
              { text: 'Faults', disabled: made.faults.length === 0, run: saveFaults },
              { text: 'Sensor profile', run: () => saveSensor(method) },
            ]}
          />
          <Button look="quiet" icon={X} onClick={closePart}>
            Close part
          </Button>
        </>
      )}
      <History past={past} future={future} undo={undo} redo={redo} />
    </>
  );
}
