import { Moon, Sun } from 'lucide-react';
import { useEffect, useLayoutEffect, type ReactNode } from 'react';
import { IconButton, Segmented } from '../ui/button';
import type { DisplayUnit } from './format';
import { Help } from './help';
import logo from './logo.svg';
import { NoticeBoard } from './notice-board';
import { usePreferences } from './preferences';
import './shell.css';
import { useWorkspace, WORKSPACES } from './workspaces';

export function Shell(): ReactNode {
  const { name, Body, Commands } = useWorkspace();
  const { theme, unit } = usePreferences();
  const otherTheme = theme === 'dark' ? 'light' : 'dark';
  useLayoutEffect(() => document.documentElement.setAttribute('data-theme', theme), [theme]);
  useEffect(() => {
    if (!location.hash.startsWith(`#/${name}`)) history.replaceState(null, '', `#/${name}`);
  });
  return (
    <div className="shell">
      <header className="top-bar">
        <h1>
          <img src={logo} alt="" width={20} height={20} />
          Minzone
        </h1>
        <nav aria-label="Workspaces">
          {WORKSPACES.map((each) => (
            <a key={each.name} href={`#/${each.name}`} aria-current={each.name === name ? 'page' : undefined}>
              {each.title}
            </a>
          ))}
        </nav>
        <div className="row grow">
          <Commands />
        </div>
        <Segmented<DisplayUnit>
          label="Show lengths in"
          value={unit}
          options={[
            ['mm', 'mm'],
            ['in', 'inch'],
          ]}
          onChange={(chosen) => usePreferences.setState({ unit: chosen })}
        />
        <hr />
        <IconButton
          icon={theme === 'dark' ? Sun : Moon}
          label={`Use the ${otherTheme} theme`}
          onClick={() => usePreferences.setState({ theme: otherTheme })}
        />
        <Help />
      </header>
      <Body />
      <NoticeBoard />
    </div>
  );
}
