import {
  BufferAttribute,
  DepthTexture,
  Matrix4,
  NearestFilter,
  Points,
  Vector2,
  WebGLRenderTarget,
  type BufferGeometry,
  type Material,
  type Mesh,
  type Texture,
  type WebGLRenderer,
} from 'three';
import type { CameraRig } from './camera-rig';

/** The most points that are drawn while the view moves. */
export const POINT_BUDGET = 1_000_000;

const thinnedIndices = new WeakMap<BufferGeometry, BufferAttribute>();

/** An even share of the points that the geometry draws; null if they are all within the budget. */
function thinnedIndexOf(geometry: BufferGeometry): BufferAttribute | null {
  const { index, attributes } = geometry;
  const step = (index ?? attributes.position).count / POINT_BUDGET;
  if (step <= 1) return null;
  if (!thinnedIndices.has(geometry)) {
    const chosen = new Uint32Array(POINT_BUDGET).map((_, i) => index?.getX(Math.floor(i * step)) ?? i * step);
    thinnedIndices.set(geometry, new BufferAttribute(chosen, 1));
  }
  return thinnedIndices.get(geometry)!;
}

/** What every pass of one picture shares. */
export class Frame {
  readonly uniforms = { pixels: { value: new Vector2() }, unprojection: { value: new Matrix4() } };
  /** Differs whenever pictures drawn earlier are out of date. */
  view = '';
  /** While the view is being moved, a large cloud is drawn in part. */
  isMoving = false;

  constructor(
    readonly renderer: WebGLRenderer,
    readonly rig: CameraRig,
  ) {}

  begin(): void {
    const { x, y } = this.renderer.getDrawingBufferSize(this.uniforms.pixels.value);
    this.uniforms.unprojection.value.copy(this.rig.camera.projectionMatrixInverse);
    this.view = `${this.rig.version} ${x} ${y}`;
  }
}

/** A picture of one object, with its depths, which is drawn again only when the view or its inputs change. */
export class Offscreen {
  readonly depths = new DepthTexture(1, 1);
  private readonly target = new WebGLRenderTarget(1, 1, {
    depthTexture: this.depths,
    minFilter: NearestFilter,
    magFilter: NearestFilter,
  });
  readonly colours: Texture = this.target.texture;
  private drawnFrom: unknown[] = [];

  constructor(
    private readonly frame: Frame,
    private readonly object: Mesh<BufferGeometry, Material> | Points<BufferGeometry, Material>,
  ) {
    object.frustumCulled = false;
  }

  draw(...inputs: unknown[]): void {
    const { renderer, rig, view, uniforms } = this.frame;
    const { geometry } = this.object;
    const thinned = this.frame.isMoving && this.object instanceof Points ? thinnedIndexOf(geometry) : null;
    const from = [view, thinned, ...inputs];
    if (from.every((input, i) => input === this.drawnFrom[i])) return;
    this.drawnFrom = from;
    this.target.setSize(uniforms.pixels.value.x, uniforms.pixels.value.y);
    renderer.setRenderTarget(this.target);
    const { index } = geometry;
    geometry.setIndex(thinned ?? index);
    renderer.render(this.object, rig.camera);
    geometry.setIndex(index);
    renderer.setRenderTarget(null);
  }

  dispose(): void {
    this.target.dispose();
    this.object.material.dispose();
    this.drawnFrom = [];
  }
}
