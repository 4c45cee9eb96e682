import { useLayoutEffect, useRef, useState, type ReactNode } from 'react';
import { svgOf } from '../../engine/report/document/svg';
import { trendDrawing } from '../../engine/report/series/trend';
import type { CharacteristicResult } from '../../engine/tolerance/result';
import { useFormat } from '../shell/preferences';

/** A drawing's text of 7 points is then as large as the page's. */
const PIXELS_PER_POINT = 1.6;
const HEIGHT = 140;

/** The report's own chart. Its markup escapes all text. */
export function TrendChart({ results }: { results: (CharacteristicResult | undefined)[] }): ReactNode {
  const format = useFormat();
  const box = useRef<HTMLDivElement>(null);
  const [pixels, setPixels] = useState(900);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setPixels(contentRect.width));
    observer.observe(box.current!);
    return () => observer.disconnect();
  }, []);
  const drawing = trendDrawing(results, format, { width: pixels / PIXELS_PER_POINT, height: HEIGHT });
  return (
    <div
      ref={box}
      style={{ height: HEIGHT * PIXELS_PER_POINT }}
      dangerouslySetInnerHTML={{ __html: svgOf(drawing).source }}
    />
  );
}
