import { Bookmark, Check, Download, X } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { centreOf } from '../../../engine/geometry/bounds';
import type { Vec3 } from '../../../engine/math/vec3';
import { sectionDxf, sectionSvg } from '../../../engine/report/review/section-files';
import { fittingMagnification } from '../../../engine/report/review/section-fit';
import { axisOf } from '../../../engine/report/review/wording';
import type { Cut } from '../../../engine/review/review';
import { useDisplay } from '../../inspect/display';
import { useInspection } from '../../inspect/store';
import { leaveTool } from '../../inspect/tool';
import { saveFile } from '../../shell/files';
import { useFormat } from '../../shell/preferences';
import { Button, IconButton, Segmented } from '../../ui/button';
import { isPositive, LengthInput, NumberInput } from '../../ui/fields';
import { keepView } from '../named-views';
import { fileNameFor } from '../picture';
import { useReview } from '../review-edits';
import { boundsIn, changeCut, planeThrough, slidePlane, spanAlong, useCut } from './cut';
import { SectionPlot } from './section-plot';

const AXES: Vec3[] = [[1, 0, 0], [0, 1, 0], [0, 0, 1]]; // prettier-ignore

/** The 2D view of a section, with its controls. It stands in place of the details and the results. */
export function SectionPane({ cut }: { cut: Cut }): ReactNode {
  const { section, isBehind } = useCut();
  const { nominal, scan } = useInspection(({ scene }) => scene);
  const { views } = useReview();
  const format = useFormat();
  const fitting = useMemo(() => (section ? fittingMagnification(section) : 1), [section]);
  const magnification = cut.magnification ?? fitting;
  const isKept = views.some(
    ({ subject }) => JSON.stringify(subject) === JSON.stringify({ shows: 'section', ...cut }),
  );
  const files = {
    SVG: () => sectionSvg(section!, magnification, format),
    DXF: () => sectionDxf(section!, magnification),
  };
  return (
    <section className="section-pane" aria-label="Section" aria-busy={isBehind}>
      <header className="details-heading row">
        <h2 className="grow">Section</h2>
        {nominal && (
          <Button look="quiet" icon={isKept ? Check : Bookmark} disabled={isKept} onClick={keepView}>
            {isKept ? 'Kept for the report' : 'Keep for the report'}
          </Button>
        )}
        {Object.entries(files).map(([name, write]) => (
          <Button
            key={name}
            look="quiet"
            icon={Download}
            title={`Save the section as ${name}`}
            disabled={!section || isBehind}
            onClick={() => saveFile(fileNameFor(`section.${name.toLowerCase()}`), write())}
          >
            {name}
          </Button>
        ))}
        <IconButton icon={X} label="Close the section" shortcut="Escape" onClick={leaveTool} />
      </header>
      <div className="details-block stack">
        <PlaneControls cut={cut} />
        {scan && (
          <div className="row">
            <span className="muted">Slice of the scan</span>
            <LengthInput
              label="Slice of the scan"
              value={cut.band}
              placeholder={`Auto ${section ? format.rough(section.band) : ''}`}
              accepts={isPositive}
              onChange={(band) => changeCut({ band })}
              onClear={() => changeCut({ band: undefined })}
            />
            {nominal && (
              <>
                <span className="muted grow number">Magnify the comb</span>
                <NumberInput
                  label="Magnify the comb"
                  unit="×"
                  value={cut.magnification}
                  placeholder={`Auto ${fitting}`}
                  accepts={isPositive}
                  onChange={(magnification) => changeCut({ magnification })}
                  onClear={() => changeCut({ magnification: undefined })}
                />
              </>
            )}
          </div>
        )}
      </div>
      <SectionPlot key={String(cut.plane.normal)} section={section} magnification={magnification} />
    </section>
  );
}

function PlaneControls({ cut: { plane } }: { cut: Cut }): ReactNode {
  const scene = useInspection((inspection) => inspection.scene);
  const takesFace = useCut((cutting) => cutting.takesFace);
  const [least, most] = spanAlong(boundsIn(scene), plane.normal);
  const turnTo = (normal: Vec3): void => {
    useCut.setState({ takesFace: false });
    changeCut({ plane: planeThrough(centreOf(boundsIn(scene)), normal) });
  };
  return (
    <div className="row">
      <span className="muted unbroken">Square to</span>
      <Segmented
        label="Square to"
        value={takesFace ? -1 : axisOf(plane)}
        options={AXES.map((_, axis) => [axis, 'XYZ'[axis]])}
        onChange={(axis) => turnTo(AXES[axis])}
      />
      <Button
        look="quiet"
        title="Face the 3D view as it is now"
        onClick={() => turnTo(useDisplay.getState().rig!.framing.toEye)}
      >
        View
      </Button>
      {scene.nominal && (
        <Button
          look="quiet"
          title="Then click a flat face, or a round one to cut across its axis"
          aria-pressed={takesFace}
          onClick={() => useCut.setState({ takesFace: !takesFace })}
        >
          {takesFace ? 'Click a face' : 'Face'}
        </Button>
      )}
      <input
        type="range"
        className="grow"
        aria-label="Move the plane"
        min={least}
        max={most}
        step={(most - least) / 200 || 1}
        value={plane.offset}
        onChange={({ target }) => slidePlane(target.valueAsNumber)}
      />
      <LengthInput
        label="Position of the plane"
        value={plane.offset}
        onChange={(offset) => changeCut({ plane: { ...plane, offset } })}
      />
    </div>
  );
}
