import { useThree } from '@react-three/fiber';
import { createContext, useContext, useEffect, useMemo, useSyncExternalStore } from 'react';
import { BufferAttribute, BufferGeometry, type TypedArray } from 'three';
import { subtract, type Vec3 } from '../../engine/math/vec3';
import type { CameraRig } from './camera-rig';

interface ViewportContext {
  rig: CameraRig;
  origin: Vec3;
}

export const Context = createContext<ViewportContext | null>(null);

/** For whatever is drawn in or over a viewport. `local` gives a point as the GPU takes it. */
export function useViewport(): ViewportContext & { local(point: Vec3): Vec3 } {
  const context = useContext(Context)!;
  return useMemo(() => ({ ...context, local: (point) => subtract(point, context.origin) }), [context]);
}

/** The rig, for an overlay that must render again whenever the view moves. */
export function useMovingRig(): CameraRig {
  const { rig } = useViewport();
  useSyncExternalStore(rig.subscribe, () => rig.version);
  return rig;
}

/** Frees what the GPU holds of a resource once it is replaced or no longer shown. */
export function useDisposed<T extends { dispose(): void } | null>(resource: T): T {
  useEffect(() => () => resource?.dispose(), [resource]);
  return resource;
}

/** The view draws on demand: this asks for a picture after each render of the calling component. */
export function useRedraw(): void {
  const invalidate = useThree((state) => state.invalidate);
  useEffect(() => invalidate());
}

/** Each attribute has as many numbers to a vertex as its length allows. */
export function geometryOf(
  attributes: { position: Float32Array } & Record<string, TypedArray>,
  index?: Uint32Array,
): BufferGeometry {
  const geometry = new BufferGeometry();
  const count = attributes.position.length / 3;
  for (const [name, array] of Object.entries(attributes)) {
    geometry.setAttribute(name, new BufferAttribute(array, array.length / count || 3));
  }
  return index ? geometry.setIndex(new BufferAttribute(index, 1)) : geometry;
}
