import { Pause, Play } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import type { Bounds } from '../../../engine/geometry/bounds';
import { SETUP_NAMES } from '../../../engine/sensors/rig';
import { useFormat } from '../../shell/preferences';
import { IconButton } from '../../ui/button';
import { play, usePlayback } from '../display';
import { keyOf, useShortcuts } from '../keys';
import type { ProgramView, TrialView } from '../worker/views';
import { Dots } from './dots';
import { Head } from './heads';
import { Probe } from './probe';

const SECONDS = 14;
/** Of the playing time, the share that every stop has equally; the rest goes by the points that each takes. */
const BY_STOP = 0.35;

interface Moment {
  stop: number;
  /** How far through the stop, from 0 to 1. */
  within: number;
  points: number;
}

function momentAt(ends: readonly number[], share: number): Moment {
  const shareAfter = (stop: number): number =>
    (BY_STOP * (stop + 1)) / ends.length + ((1 - BY_STOP) * (ends[stop] ?? 0)) / ends.at(-1)!;
  const stop = share < 1 ? ends.findIndex((_, i) => shareAfter(i) > share) : ends.length - 1;
  const within = share < 1 ? (share - shareAfter(stop - 1)) / (shareAfter(stop) - shareAfter(stop - 1)) : 1;
  const before = ends[stop - 1] ?? 0;
  return { stop, within, points: Math.round(before + within * (ends[stop] - before)) };
}

interface PlaybackProps {
  program: ProgramView;
  trial: TrialView;
}

/** The cloud so far, and the sensor where it is. */
export function PlaybackView({ program, trial, bounds }: PlaybackProps & { bounds: Bounds }): ReactNode {
  const { share } = usePlayback();
  const { stop, within, points } = momentAt(trial.ends, share);
  const marked = share < 1 ? (trial.ends[stop - 1] ?? 0) : points;
  const spacing = program.kind === 'laser' ? program.plan.spacing : undefined;
  return (
    <>
      <Dots positions={trial.positions} count={points} marked={marked} spacing={spacing} bounds={bounds} />
      {share < 1 && program.kind === 'laser' && (
        <Head sensor={program.plan.sensor} viewpoint={program.plan.viewpoints[stop]} share={within} />
      )}
      {share < 1 && program.kind === 'cmm' && (
        <Probe sensor={program.program.sensor} touch={program.program.touches[stop]} />
      )}
    </>
  );
}

export function PlaybackBar({ program, trial }: PlaybackProps): ReactNode {
  const { share, playing } = usePlayback();
  const format = useFormat();
  const { stop, points } = momentAt(trial.ends, share);
  const stops = program.kind === 'laser' ? program.plan.viewpoints : program.program.touches;
  const toggle = (): void => (playing ? usePlayback.setState({ playing: false }) : play());
  useShortcuts({ play: toggle });
  useEffect(() => {
    if (!playing) return;
    const start = performance.now() - 1000 * SECONDS * usePlayback.getState().share;
    let frame = requestAnimationFrame(function advance() {
      const played = Math.min(1, (performance.now() - start) / 1000 / SECONDS);
      usePlayback.setState({ share: played, playing: played < 1 });
      if (played < 1) frame = requestAnimationFrame(advance);
    });
    return () => cancelAnimationFrame(frame);
  }, [playing]);
  return (
    <div className="playback floating" role="group" aria-label="Playback">
      <IconButton
        icon={playing ? Pause : Play}
        label={playing ? 'Pause' : 'Play'}
        shortcut={keyOf('play')}
        onClick={toggle}
      />
      <input
        type="range"
        aria-label="Acquisition"
        min={0}
        max={1}
        step={0.001}
        value={share}
        onChange={({ target }) => usePlayback.setState({ share: target.valueAsNumber, playing: false })}
      />
      <span className="number">
        {program.kind === 'laser' ? 'Viewpoint' : 'Touch'} {stop + 1} of {stops.length}
      </span>
      <span className="muted">{SETUP_NAMES[stops[stop].setup]}</span>
      <span className="number">{format.count(points)} points</span>
    </div>
  );
}
