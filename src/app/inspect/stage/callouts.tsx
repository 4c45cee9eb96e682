import { useLayoutEffect, useRef, useState, type ReactNode } from 'react';
import type { SurfacePoint } from '../../../engine/plan/face-point';
import type { Verdict } from '../../../engine/tolerance/result';
import type { DisplayPart } from '../../display/display-part';
import { useFormat } from '../../shell/preferences';
import type { CameraRig } from '../../viewport/camera-rig';
import { useMovingRig } from '../../viewport/context';
import { isInPlainSight } from '../../viewport/picking';
import { useEvaluation } from '../evaluation';
import { ControlFrame } from '../frame/control-frame';
import { datumLettersOf, useShownCharacteristics } from '../results/filter';
import { quantity } from '../results/quantities';
import { VerdictMark, VERDICTS } from '../results/verdict';
import { select, useSelection, type Selection } from '../selection';
import { useInspection } from '../store';
import { capacityOf, layOut, type Column } from './callout-layout';

const PITCH = 26;
/** Pixels left free for the tool bar, the view cube and the legend, and between the part and its labels. */
const CLEAR = { topLeft: 60, topRight: 106, bottom: 82, side: 8, part: 28 };
/** Where there is no room for all, those lowest here are shown. */
const URGENCY: Record<Verdict | 'datum' | 'selected', number> = {
  selected: 0,
  fail: 1,
  undecided: 2,
  datum: 3,
  pass: 4,
  'not-measured': 5,
};

interface Label {
  selects: Selection;
  anchors: SurfacePoint[];
  urgency: number;
  /** Whether it is the selection, or one of the selection's datums. */
  inFocus: boolean;
  content: ReactNode;
}

function useLabels(): Label[] {
  const plan = useInspection(({ work }) => work.plan);
  const { outline, results } = useEvaluation();
  const { selection } = useSelection();
  const shown = useShownCharacteristics();
  const format = useFormat();
  const selected = shown.find(({ id }) => selection?.kind === 'characteristic' && id === selection.id);
  const focusedLetters =
    selection?.kind === 'datum' ? [selection.letter] : selected ? datumLettersOf(plan, selected) : [];
  const isFiltered = shown.length < plan.characteristics.length;
  const usedLetters = [...focusedLetters, ...shown.flatMap((each) => datumLettersOf(plan, each))];

  const labels: Label[] = [];
  for (const characteristic of shown) {
    const { id } = characteristic;
    const [anchors, result] = [outline.characteristics.get(id)?.anchors, results.get(id)];
    const inFocus = characteristic === selected;
    const content = (
      <>
        <ControlFrame characteristic={characteristic} />
        {result?.value != null && (
          <VerdictMark verdict={result.verdict}>
            <span className={inFocus ? 'number' : 'for-readers'}>
              {inFocus ? quantity(format, result, result.value) : VERDICTS[result.verdict].text}
            </span>
          </VerdictMark>
        )}
      </>
    );
    const urgency = URGENCY[inFocus ? 'selected' : (result?.verdict ?? 'not-measured')];
    if (anchors) labels.push({ selects: { kind: 'characteristic', id }, anchors, urgency, inFocus, content });
  }
  for (const [letter, { anchors }] of outline.datums) {
    if (isFiltered && !usedLetters.includes(letter)) continue;
    const inFocus = focusedLetters.includes(letter);
    const content = <span className="datum-box">{letter}</span>;
    labels.push({
      selects: { kind: 'datum', letter },
      anchors,
      urgency: URGENCY[inFocus ? 'selected' : 'datum'],
      inFocus,
      content,
    });
  }
  return labels;
}

/** Beside the part, but never so far out that a label of this width is cut off. */
function columnsBeside(rig: CameraRig, { outermost }: DisplayPart, widest: number): [Column, Column] {
  const xs = outermost.map((point) => rig.project(point).x);
  const within = (inset: number): number =>
    Math.min(Math.max(inset - CLEAR.part, widest + CLEAR.side), 0.42 * rig.width);
  const bottom = rig.height - CLEAR.bottom;
  return [
    { side: 'left', x: within(Math.min(...xs)), top: CLEAR.topLeft, bottom },
    { side: 'right', x: rig.width - within(rig.width - Math.max(...xs)), top: CLEAR.topRight, bottom },
  ];
}

/** The plan's frames and datums, with leaders to their features. A dashed leader ends behind the part. */
export function Callouts({ part }: { part: DisplayPart }): ReactNode {
  const rig = useMovingRig();
  const labels = useLabels();
  const layer = useRef<HTMLDivElement>(null);
  const [widest, setWidest] = useState(0);
  useLayoutEffect(() => {
    const widths = [...layer.current!.querySelectorAll<HTMLElement>('.callout')].map(
      (label) => label.offsetWidth,
    );
    setWidest(Math.max(0, ...widths));
  }, [labels]);

  const columns = columnsBeside(rig, part, widest);
  const inSight = labels
    .map((label) => {
      const seen = label.anchors.find((anchor) => isInPlainSight(rig, part, anchor));
      return { ...label, hidden: !seen, ...rig.project((seen ?? label.anchors[0]).point) };
    })
    .filter((label) => label.inSight);
  const room = capacityOf(columns[0], PITCH) + capacityOf(columns[1], PITCH);
  const kept = new Set(inSight.toSorted((a, b) => a.urgency - b.urgency).slice(0, room));
  const placed = inSight.filter((label) => kept.has(label));
  const berths = layOut(placed, columns, PITCH);
  const hasFocus = placed.some(({ inFocus }) => inFocus);
  const classOf = ({ inFocus }: Label): string => (inFocus ? 'in-focus' : hasFocus ? 'out-of-focus' : '');

  return (
    <div ref={layer} className="callouts" role="group" aria-label="Callouts">
      <svg aria-hidden>
        {placed.map((label, i) => (
          <g key={i} className={`${classOf(label)}${label.hidden ? ' hidden' : ''}`}>
            <path d={`M${berths[i].x} ${berths[i].y}L${label.x} ${label.y}`} />
            {label.selects.kind === 'datum' ? (
              <path className="end" d={`M${label.x} ${label.y - 4}l4 7h-8z`} />
            ) : (
              <circle className="end" cx={label.x} cy={label.y} r={2} />
            )}
          </g>
        ))}
      </svg>
      {placed.map((label, i) => (
        <button
          key={JSON.stringify(label.selects)}
          type="button"
          tabIndex={-1}
          className={`callout ${berths[i].side} ${classOf(label)}`}
          style={{ left: Math.round(berths[i].x), top: Math.round(berths[i].y) }}
          onClick={() => select(label.selects)}
        >
          {label.content}
        </button>
      ))}
      {placed.length < inSight.length && (
        <p className="callouts-left-out muted">
          {placed.length} of {inSight.length} callouts fit. Filter the results, or zoom in.
        </p>
      )}
    </div>
  );
}
