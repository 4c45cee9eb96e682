import '@fontsource-variable/inter/wght.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import './styles/base.css';
import './styles/controls.css';
import { startAutosave } from './project/autosave';
import { prepareOffline } from './project/offline';
import { Shell } from './shell/shell';

startAutosave();
prepareOffline();

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <Shell />
  </StrictMode>,
);
