import { Archive, Check, CircleAlert, Ellipsis, Info, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { chooseFiles } from '../shell/files';
import { useShortcuts } from '../shell/keys';
import { Button, IconButton } from '../ui/button';
import { Menu } from '../ui/menu';
import { saveNow, useAutosave } from './autosave';
import { EarlierWork } from './earlier-work';
import { useWorksOffline } from './offline';
import { openAny, saveProject, startAfresh } from './project-file';
import './project.css';
import { showProblem } from '../shell/notices';

const STATUS = {
  saving: { Icon: Ellipsis, text: 'Saving in this browser' },
  saved: { Icon: Check, text: 'Saved in this browser' },
  failed: { Icon: CircleAlert, text: 'Not saved in this browser' },
};

function chooseProject(): void {
  chooseFiles(
    (files) => void openAny(files, ([{ name }]) => showProblem(`${name} is not a Minzone project.`)),
  );
}

export function ProjectMenu(): ReactNode {
  const { status, failure, hasOtherTab } = useAutosave();
  const worksOffline = useWorksOffline();
  const [showsEarlier, setShowsEarlier] = useState(false);
  const [dismissed, setDismissed] = useState<string | null>(null);
  const isEmpty = status === 'empty';
  const mark = isEmpty ? null : STATUS[status];
  useShortcuts({ saveProject: () => isEmpty || saveProject() });
  return (
    <>
      <span className="autosave" data-status={status} data-offline={worksOffline} title={mark?.text}>
        {mark && <mark.Icon role="img" aria-label={mark.text} />}
      </span>
      <Menu
        label="Project"
        icon={Archive}
        items={[
          { text: 'Save the project', disabled: isEmpty, run: saveProject },
          { text: 'Open a project…', run: chooseProject },
          { text: 'New project', disabled: isEmpty, run: startAfresh },
          { text: 'Earlier work…', run: () => setShowsEarlier(true) },
          ...(worksOffline ? [{ text: 'Ready to work offline', disabled: true, run: () => {} }] : []),
        ]}
      />
      {showsEarlier && <EarlierWork onClose={() => setShowsEarlier(false)} />}
      <div className="project-notes stack">
        {failure && failure !== dismissed && (
          <div className="floating row" role="alert">
            <CircleAlert />
            <div className="stack grow">
              <p>
                Your work is still open, but its latest state is not saved in this browser. {failure} Save it
                as a project, or make room.
              </p>
              <div className="row">
                <Button look="primary" onClick={saveProject}>
                  Save as a project
                </Button>
                <Button onClick={() => setShowsEarlier(true)}>Delete earlier work…</Button>
                <Button onClick={() => void saveNow()}>Try again</Button>
              </div>
            </div>
            <IconButton icon={X} label="Dismiss this note" onClick={() => setDismissed(failure)} />
          </div>
        )}
        {hasOtherTab && (
          <div className="floating row" role="status">
            <Info />
            <p className="grow">
              Minzone is open in another tab too. Each tab keeps its own work, and neither overwrites the
              other’s.
            </p>
            <IconButton
              icon={X}
              label="Dismiss this note"
              onClick={() => useAutosave.setState({ hasOtherTab: false })}
            />
          </div>
        )}
      </div>
    </>
  );
}
