import type { ReactNode } from 'react';
import { Guard } from '../shell/guard';
import { useAddress, type Workspace } from '../shell/workspaces';
import { Contents } from './contents';
import { LEARN_KEYS } from './keys';
import './learn.css';
import { LessonPage } from './lesson-page';
import { LESSONS } from './lessons';

function Body(): ReactNode {
  const [, name] = useAddress();
  const lesson = LESSONS.find((each) => each.name === name);
  return (
    <Guard retryOn={name}>{lesson ? <LessonPage lesson={lesson} /> : <Contents missing={name} />}</Guard>
  );
}

export default {
  Body,
  keys: LEARN_KEYS,
  mouse: [['Move a point or a hole', 'Drag, or Tab to it and use the arrow keys']],
} satisfies Workspace;
