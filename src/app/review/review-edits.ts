import type { Vec3 } from '../../engine/math/vec3';
import {
  NO_REVIEW,
  pinName,
  type NamedView,
  type Pin,
  type PinKind,
  type Review,
} from '../../engine/review/review';
import { engine } from '../inspect/engine';
import { edit, useInspection } from '../inspect/store';

export const useReview = (): Review => useInspection(({ work }) => work.review ?? NO_REVIEW);

const nextId = (entries: { id: number }[]): number => 1 + Math.max(0, ...entries.map(({ id }) => id));

function editReview(label: string, change: (review: Review) => Partial<Review>): void {
  void edit(label, ({ review = NO_REVIEW }) => ({ review: { ...review, ...change(review) } }));
}

/** Gives the new pin's id, if it was added. */
export async function addPin(kind: PinKind, face: number, near: Vec3): Promise<number | undefined> {
  let id: number | undefined;
  await edit(`pinning a ${kind}`, async ({ setup, review = NO_REVIEW }) => {
    const at = await engine.snapToFace(setup, face, near);
    id = nextId(review.pins);
    return { review: { ...review, pins: [...review.pins, { id, kind, at }] } };
  });
  return id;
}

export function annotatePin(pin: Pin, text: string): void {
  editReview(`changing the note of ${pinName(pin)}`, ({ pins }) => ({
    pins: pins.map((each) => (each.id === pin.id ? { ...each, text: text || undefined } : each)),
  }));
}

export function removePin(pin: Pin): void {
  editReview(`deleting ${pinName(pin)}`, ({ pins }) => ({ pins: pins.filter(({ id }) => id !== pin.id) }));
}

export function addView(stem: string, view: Pick<NamedView, 'camera' | 'subject'>): void {
  editReview('keeping a view', ({ views }) => ({
    views: [...views, { ...view, id: nextId(views), name: `${stem} ${nextId(views)}` }],
  }));
}

export function renameView(view: NamedView, name: string): void {
  editReview(`renaming ${view.name}`, ({ views }) => ({
    views: views.map((each) => (each.id === view.id ? { ...each, name } : each)),
  }));
}

export function removeView(view: NamedView): void {
  editReview(`deleting ${view.name}`, ({ views }) => ({ views: views.filter(({ id }) => id !== view.id) }));
}
