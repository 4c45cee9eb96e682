import { Grid3x3, House, Scan } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { cornersOfBox } from '../display/outermost';
import { Legend } from '../inspect/stage/legend';
import { useFormat, usePreferences } from '../shell/preferences';
import { Button, IconButton, Segmented } from '../ui/button';
import { CameraRig } from '../viewport/camera-rig';
import { automaticRange } from '../viewport/colour-scale';
import { PLAIN_LOOK, type Look } from '../viewport/look';
import { usePalette } from '../viewport/palette';
import { Viewport } from '../viewport/viewport';
import { chooseAndOpen } from './actions';
import { keyOf, useShortcuts } from './keys';
import { ControlNets, Lines, SectionView } from './lines';
import { select, useDisplay, type Scene } from './store';

const OPEN_EDGE = { light: '#e0180c', dark: '#ff6b5e' };

/** The nominal, or the bare scan, beside the as-built model: one camera, and one colour scale. */
export function Stage({ scene: { given, built, section } }: { scene: Scene }): ReactNode {
  const [rig] = useState(() => new CameraRig(0.86));
  const { selected, paint, showsNet, range: chosenRange } = useDisplay();
  const { millimetresPerUnit } = useFormat();
  const { theme } = usePreferences();
  const palette = usePalette();
  const sample = (given.cloud?.paint ?? built?.cloud?.paint)?.sample;
  const range = useMemo(() => {
    const automatic = sample ? automaticRange(sample, millimetresPerUnit) : PLAIN_LOOK.range;
    // A narrower scale would show nothing but noise.
    const least = built?.report.tolerance ?? 0;
    return chosenRange ?? (automatic.upper < 2 * least ? { lower: -2 * least, upper: 2 * least } : automatic);
  }, [chosenRange, sample, millimetresPerUnit, built]);
  const givenFaces = useMemo(() => (selected === null || !given.part ? [] : [selected]), [selected, given]);
  const builtFaces = useMemo(
    () => built?.ids.flatMap((id, face) => (id === selected ? [face] : [])) ?? [],
    [selected, built],
  );
  const nets = useMemo(
    () =>
      built?.nets.flatMap((net, id) =>
        net && showsNet && (selected === null || id === selected) ? [net] : [],
      ) ?? [],
    [built, showsNet, selected],
  );
  const look: Look = { ...PLAIN_LOOK, paint, range, showStrays: false };

  const commands = {
    fit() {
      const box = selected === null ? undefined : built?.boxes[selected];
      rig.fit(box && cornersOfBox(box));
    },
    home: () => rig.home(),
    paint: () => useDisplay.setState({ paint: paint === 'face' ? 'deviation' : 'face' }),
    net: () => useDisplay.setState({ showsNet: !showsNet }),
  };
  useShortcuts(commands);

  return (
    <div className="rebuild-stage">
      <Viewport
        label={given.part ? 'Nominal' : 'Scan'}
        rig={rig}
        part={given.part}
        cloud={given.cloud}
        look={{ ...look, selectedFaces: givenFaces }}
        onClick={(pick) => select(built && given.part && pick && pick.face >= 0 ? pick.face : null)}
        overlay={<h2 className="view-title">{given.part ? 'Nominal' : 'Scan'}</h2>}
      />
      {built ? (
        <Viewport
          label="As built"
          rig={rig}
          part={built.part}
          cloud={built.cloud}
          look={{ ...look, selectedFaces: builtFaces, faded: section !== null }}
          onClick={(pick) => select(built.ids[pick?.face ?? -1] ?? null)}
          overlay={<h2 className="view-title">As built</h2>}
        >
          {nets.length > 0 && <ControlNets nets={nets} colour={palette.measured} />}
          {built.openPaths.length > 0 && (
            <Lines paths={built.openPaths} colour={OPEN_EDGE[theme]} behind={0.55} />
          )}
          {section && <SectionView section={section} />}
        </Viewport>
      ) : (
        <div className="rebuild-empty">
          <p className="muted">The as-built model will stand here.</p>
          <Button look="primary" onClick={chooseAndOpen}>
            Open a scan
          </Button>
        </div>
      )}
      <div className="tool-bar floating row" role="group" aria-label="View">
        {built && (
          <>
            <Segmented<typeof paint>
              label="Paint by"
              value={paint}
              options={[
                ['deviation', 'Deviation'],
                ['face', 'Faces'],
              ]}
              onChange={(chosen) => useDisplay.setState({ paint: chosen })}
            />
            <hr />
            <IconButton
              icon={Grid3x3}
              label="Show control nets"
              shortcut={keyOf('net')}
              aria-pressed={showsNet}
              disabled={!built.nets.some(Boolean)}
              onClick={commands.net}
            />
          </>
        )}
        <IconButton icon={Scan} label="Fit to the selection" shortcut={keyOf('fit')} onClick={commands.fit} />
        <IconButton icon={House} label="Home view" shortcut={keyOf('home')} onClick={commands.home} />
      </div>
      {sample && paint === 'deviation' && (
        <div className="stage-feet">
          <Legend
            sample={sample}
            range={range}
            isAutomatic={!chosenRange}
            onRange={(next) => useDisplay.setState({ range: next })}
          />
        </div>
      )}
    </div>
  );
}
