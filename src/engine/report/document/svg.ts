import { element, tag, type Markup } from '../markup';
import { css } from '../picture/colour-scale';
import type { Drawing, Mark, Paint } from './drawing';

const cssOf = (paint?: Paint): string =>
  !paint ? 'none' : typeof paint === 'string' ? `var(--${paint})` : css(paint);

/** The page must define the inks as CSS variables. Without `isFluid`, it is shown at its size in points. */
export function svgOf({ label, width, height, marks }: Drawing, isFluid = true): Markup {
  const size = !isFluid && { width: `${width}pt`, height: `${height}pt` };
  const attributes = {
    viewBox: `0 0 ${width} ${height}`,
    role: 'img',
    'aria-label': label,
    overflow: 'visible',
    ...size,
  };
  return element('svg', attributes, marks.map(markOf));
}

function markOf(mark: Mark): Markup {
  if ('png' in mark) {
    const { png, ...box } = mark;
    return element('image', { ...box, href: `data:image/png;base64,${base64Of(png)}` });
  }
  if ('text' in mark) {
    const { text, x, y, size, ink = 'text', anchor, bold } = mark;
    const font = { 'font-size': size, 'font-weight': bold && 600, 'text-anchor': anchor };
    return element('text', { x: x.toFixed(2), y: y.toFixed(2), fill: cssOf(ink), ...font }, text);
  }
  const { path, stroke, fill, width, dashed, hint } = mark;
  const line = { stroke: cssOf(stroke), 'stroke-width': width, 'stroke-dasharray': dashed && '2.5 1.5' };
  return element('path', { d: path, fill: cssOf(fill), ...line }, hint && tag('title', hint));
}

export function base64Of(bytes: Uint8Array): string {
  let binary = '';
  for (let at = 0; at < bytes.length; at += 0x2000)
    binary += String.fromCharCode(...bytes.subarray(at, at + 0x2000));
  return btoa(binary);
}
