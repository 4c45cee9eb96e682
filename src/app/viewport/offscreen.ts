import {
  DepthTexture,
  Matrix4,
  NearestFilter,
  Vector2,
  WebGLRenderTarget,
  type BufferGeometry,
  type Material,
  type Mesh,
  type Points,
  type Texture,
  type WebGLRenderer,
} from 'three';
import type { CameraRig } from './camera-rig';

/** What every pass of one picture shares. */
export class Frame {
  readonly uniforms = { pixels: { value: new Vector2() }, unprojection: { value: new Matrix4() } };
  /** Differs whenever pictures drawn earlier are out of date. */
  view = '';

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
    const from = [view, ...inputs];
    if (from.every((input, i) => input === this.drawnFrom[i])) return;
    this.drawnFrom = from;
    this.target.setSize(uniforms.pixels.value.x, uniforms.pixels.value.y);
    renderer.setRenderTarget(this.target);
    renderer.render(this.object, rig.camera);
    renderer.setRenderTarget(null);
  }

  dispose(): void {
    this.target.dispose();
    this.object.material.dispose();
    this.drawnFrom = [];
  }
}
