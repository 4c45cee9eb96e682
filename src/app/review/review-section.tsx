import { Bookmark, Eraser, Eye, MapPin, Slice, UnfoldVertical, X, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { keyOf } from '../inspect/keys';
import { useInspection } from '../inspect/store';
import { useTool } from '../inspect/tool';
import { Button, IconButton } from '../ui/button';
import { TextInput } from '../ui/fields';
import { Section } from '../ui/section';
import { REVIEW_COMMANDS, type ReviewCommand } from './commands';
import { showView } from './named-views';
import { PinList } from './pins/pin-list';
import { removeView, renameView, useReview } from './review-edits';
import './review.css';
import { useWallMap } from './walls/wall-map';

const BUTTONS: [ReviewCommand, LucideIcon, text: string, title: string][] = [
  ['section', Slice, 'Section', 'Cut the part and the scan with a plane'],
  ['walls', UnfoldVertical, 'Wall thickness', 'Paint the part by the thickness of its walls'],
  ['pin', MapPin, 'Labels and notes', 'Pin a deviation, a thickness or a note to the part'],
  ['keepView', Bookmark, 'Keep this view', 'Name this view, and put it in the report'],
  ['erase', Eraser, 'Erase points', 'Lasso a fixture or strays, and leave them out'],
];

/** The review tools, and what has been made with them. */
export function ReviewSection(): ReactNode {
  const scene = useInspection((inspection) => inspection.scene);
  const tool = useTool((state) => state.tool?.name);
  const showsWalls = useWallMap(({ map }) => map !== null);
  const { pins, views } = useReview();
  return (
    <Section title="Review" note={pins.length + views.length > 0 ? 'goes into the report' : undefined}>
      <div className="offer">
        {BUTTONS.map(([name, icon, text, title]) => (
          <Button
            key={name}
            icon={icon}
            title={`${title} (${keyOf(name)})`}
            disabled={!REVIEW_COMMANDS[name].isPossible(scene)}
            aria-pressed={name === 'keepView' ? undefined : name === 'walls' ? showsWalls : tool === name}
            onClick={REVIEW_COMMANDS[name].run}
          >
            {text}
          </Button>
        ))}
      </div>
      {scene.nominal && views.length > 0 && (
        <ul className="review-list" aria-label="Named views">
          {views.map((view) => (
            <li key={view.id} className="row">
              <IconButton icon={Eye} label={`Show ${view.name}`} onClick={() => showView(view)} />
              <TextInput
                label={`Name of ${view.name}`}
                value={view.name}
                onCommit={(name) => name !== '' && renameView(view, name)}
              />
              <IconButton icon={X} label={`Delete ${view.name}`} onClick={() => removeView(view)} />
            </li>
          ))}
        </ul>
      )}
      <PinList />
    </Section>
  );
}
