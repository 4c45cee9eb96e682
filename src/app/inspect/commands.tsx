import { Download, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { REPORT_FORMATS } from '../../engine/report/reports';
import { saveFile, withoutEnding } from '../shell/files';

import { showProblem } from '../shell/notices';
import { Button } from '../ui/button';
import { History } from '../ui/history';
import { Menu } from '../ui/menu';
import { engine, isCancellation, runTask } from './engine';
import { useShortcuts } from './keys';
import { closeAll } from './setup-edits';
import { redo, undo, useInspection } from './store';
import { hasEntries, isEmpty, plansOnFile } from './work';

export function InspectCommands(): ReactNode {
  const { work, scene, past, future } = useInspection();
  const { setup, plan } = work;
  const save = (name: string, write: (task: number) => Promise<string>): void => {
    runTask(`Writing ${name}`, write).then(
      (text) => saveFile(name, text),
      (error: unknown) => isCancellation(error) || showProblem(error),
    );
  };
  const savePlan = (): void =>
    save(`${withoutEnding(setup.nominal?.name ?? 'part')}.plan.json`, () =>
      engine.writePlan(plan).finally(() => plansOnFile.add(plan)),
    );
  const saveResult = (ending: string): void =>
    save(`${withoutEnding(setup.views[0].name)}.result.${ending}`, (task) =>
      engine.writeResult(setup, plan, ending, task),
    );
  const unmeasured = !scene.scan?.measurement;
  useShortcuts({ savePlan: () => hasEntries(plan) && savePlan() });
  return (
    <>
      {!isEmpty(work) && (
        <>
          <Menu
            label="Save"
            icon={Download}
            items={[
              { text: 'Plan', disabled: !hasEntries(plan), run: savePlan },
              ...REPORT_FORMATS.map(({ title, ending }) => ({
                text: `Result as ${title}`,
                disabled: unmeasured,
                run: () => saveResult(ending),
              })),
            ]}
          />
          <Button look="quiet" icon={X} title="Close all files" onClick={closeAll}>
            Close all
          </Button>
        </>
      )}
      <History past={past} future={future} undo={undo} redo={redo} />
    </>
  );
}
