import type { ReactNode } from 'react';
import { AlignmentSection } from './panels/alignment';
import { NominalSection, ScanSection } from './panels/inputs';
import { DatumsSection, FacesSection } from './panels/tree';

export function Sidebar(): ReactNode {
  return (
    <aside className="sidebar" aria-label="Steps and features">
      <NominalSection />
      <ScanSection />
      <AlignmentSection />
      <DatumsSection />
      <FacesSection />
    </aside>
  );
}
